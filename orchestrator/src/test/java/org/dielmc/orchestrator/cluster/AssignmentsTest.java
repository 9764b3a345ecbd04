package org.dielmc.orchestrator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.dielmc.orchestrator.cluster.Assignments.Assignment;
import org.junit.jupiter.api.Test;

class AssignmentsTest {
    private final Assignments<Integer, Integer> assignments = new Assignments<>();

    private List<Integer> workersOf(int run) {
        return assignments.byRun().get(run).stream().map(Assignment::worker).toList();
    }

    @Test
    void workersAreKeptFreeWhileMoreRunsAreToComeAndThenAllJoinIn() {
        assignments.expectMore(true);
        List.of(0, 1, 2).forEach(worker -> assignments.addWorker(worker, 2));
        assignments.addRun(10, 4);
        assertThat(assignments.settle()).extracting(Assignment::threads).containsExactly(1);
        assignments.addRun(11, 12);
        assignments.settle();
        assertThat(workersOf(11)).containsExactly(1);

        assignments.expectMore(false);
        assertThat(assignments.settle()).extracting(Assignment::threads).containsExactly(2);
        assertThat(workersOf(10)).containsExactly(0);
        assertThat(workersOf(11)).as("the run with more replicas").containsExactly(1, 2);
    }

    /** Whatever comes and goes, no worker has more runs than threads, and no run waits while a thread can be had. */
    @Test
    void everyRunGetsAThreadWhileThereAreEnough() {
        Random random = new Random(1);
        Map<Integer, Integer> threads = new TreeMap<>();
        List<Integer> runs = new ArrayList<>();
        List<Assignment<Integer, Integer>> held = new ArrayList<>();
        int recalls = 0;
        for (int step = 0; step < 5000; step++) {
            int id = random.nextInt(4);
            switch (random.nextInt(4)) {
                case 0 -> {
                    if (threads.remove(id) != null) {
                        assignments.retireWorker(id);
                    } else {
                        threads.put(id, 1 + random.nextInt(3));
                        assignments.addWorker(id, threads.get(id));
                    }
                }
                case 1 -> assignments.expectMore(random.nextBoolean());
                default -> {
                    if (runs.size() > 2 * id) {
                        assignments.retireRun(runs.remove(random.nextInt(runs.size())));
                    } else {
                        runs.add(step);
                        assignments.addRun(step, 1 + random.nextInt(8));
                    }
                }
            }
            List<Assignment<Integer, Integer>> over;
            do {
                held.addAll(assignments.settle());
                over = held.stream()
                        .filter(each -> assignments.isRecalled(each) || !runs.contains(each.run()))
                        .toList();
                recalls += (int) over.stream()
                        .filter(each -> threads.containsKey(each.worker()) && runs.contains(each.run()))
                        .count();
                over.forEach(assignments::end);
                held.removeAll(over);
            } while (!over.isEmpty());

            assertThat(held).allMatch(each -> threads.containsKey(each.worker()));
            assertThat(held)
                    .extracting(each -> List.of(each.worker(), each.run()))
                    .doesNotHaveDuplicates();
            threads.forEach(
                    (worker, most) -> assertThat(assignments.ofWorker(worker)).hasSizeLessThanOrEqualTo(most));
            assertThat(held.stream().map(Assignment::run).distinct())
                    .as("step %d", step)
                    .hasSize(Math.min(runs.size(), assignments.cores()));
        }
        assertThat(recalls).as("spare workers that a run gave up for another").isGreaterThan(20);
    }
}
