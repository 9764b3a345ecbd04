package org.dielmc.orchestrator.cluster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which workers take which runs.
 *
 * <p>Each run needs one worker, and a worker takes as many runs as it has threads. Once no more runs are to come, each idle
 * worker joins the run that has the most replicas for each thread. So a run that is alone gets every worker.
 *
 * @param <W> what tells workers apart
 * @param <R> what tells runs apart
 */
final class Assignments<W, R> {
    /**
     * One worker's part in one run.
     *
     * @param threads how many of the worker's the run may count on
     */
    record Assignment<W, R>(int number, W worker, R run, int threads) {}

    /** The threads of each worker that is staying. */
    private final Map<W, Integer> workers = new LinkedHashMap<>();

    private final Map<R, Integer> replicas = new LinkedHashMap<>();
    private final Map<Integer, Assignment<W, R>> all = new LinkedHashMap<>();
    private final Set<Integer> recalled = new HashSet<>();
    private boolean moreToCome;
    private int numbers;

    void addWorker(W worker, int threads) {
        workers.put(worker, threads);
    }

    /** Gives a worker no more runs, and asks for it back from those that it has. */
    void retireWorker(W worker) {
        workers.remove(worker);
        ofWorker(worker).forEach(each -> recalled.add(each.number));
    }

    void addRun(R run, int itsReplicas) {
        replicas.put(run, itsReplicas);
    }

    /** Gives a run no more workers. Those that it has are busy until {@link #end} is called for each. */
    void retireRun(R run) {
        replicas.remove(run);
    }

    void expectMore(boolean more) {
        moreToCome = more;
    }

    void end(Assignment<W, R> assignment) {
        all.remove(assignment.number);
        recalled.remove(assignment.number);
    }

    /** Returns whether the run should move its replicas off this worker. */
    boolean isRecalled(Assignment<W, R> assignment) {
        return recalled.contains(assignment.number);
    }

    List<Assignment<W, R>> ofWorker(W worker) {
        return all.values().stream().filter(each -> each.worker.equals(worker)).toList();
    }

    /** Returns the assignments of each run that is not retired. */
    Map<R, List<Assignment<W, R>>> byRun() {
        Map<R, List<Assignment<W, R>>> byRun = new LinkedHashMap<>();
        replicas.keySet().forEach(run -> byRun.put(run, new ArrayList<>()));
        all.values().stream()
                .filter(each -> byRun.containsKey(each.run))
                .forEach(each -> Objects.requireNonNull(byRun.get(each.run)).add(each));
        return byRun;
    }

    /** Returns the threads of all workers that are staying. */
    int cores() {
        return workers.values().stream().mapToInt(Integer::intValue).sum();
    }

    int workers() {
        return workers.size();
    }

    /** Makes the assignments that are now possible, and returns them. */
    List<Assignment<W, R>> settle() {
        Map<W, Integer> free = new LinkedHashMap<>(workers);
        all.values().forEach(each -> free.computeIfPresent(each.worker, (worker, threads) -> threads - 1));
        Map<R, List<Assignment<W, R>>> kept = byRun();
        kept.values().forEach(own -> own.removeIf(this::isRecalled));
        List<Assignment<W, R>> made = new ArrayList<>();
        int unserved = 0;
        for (Map.Entry<R, List<Assignment<W, R>>> run : kept.entrySet()) {
            if (run.getValue().isEmpty()) {
                Optional<Map.Entry<W, Integer>> freest = free.entrySet().stream()
                        .filter(worker -> worker.getValue() > 0)
                        .max(Map.Entry.comparingByValue());
                freest.ifPresent(worker -> made.add(assign(worker, run)));
                unserved += freest.isEmpty() ? 1 : 0;
            }
        }
        recallSpares(unserved, kept.values());
        for (Map.Entry<W, Integer> worker : free.entrySet()) {
            if (!moreToCome && isIdle(worker)) {
                kept.entrySet().stream()
                        .max(Comparator.comparingDouble(this::replicasPerThread))
                        .ifPresent(run -> made.add(assign(worker, run)));
            }
        }
        return made;
    }

    private boolean isIdle(Map.Entry<W, Integer> free) {
        return free.getValue().equals(workers.get(free.getKey()));
    }

    private Assignment<W, R> assign(Map.Entry<W, Integer> free, Map.Entry<R, List<Assignment<W, R>>> run) {
        int threads = !moreToCome && isIdle(free) ? free.getValue() : 1;
        Assignment<W, R> assignment = new Assignment<>(++numbers, free.getKey(), run.getKey(), threads);
        all.put(assignment.number, assignment);
        free.setValue(free.getValue() - 1);
        run.getValue().add(assignment);
        return assignment;
    }

    private double replicasPerThread(Map.Entry<R, List<Assignment<W, R>>> run) {
        return (double) replicas.getOrDefault(run.getKey(), 0)
                / run.getValue().stream().mapToInt(Assignment::threads).sum();
    }

    /** A run that has lost its only worker gets one from a run that has several. */
    private void recallSpares(int unserved, Collection<List<Assignment<W, R>>> kept) {
        long onTheirWay = all.values().stream()
                .filter(each -> isRecalled(each) && workers.containsKey(each.worker))
                .count();
        kept.stream()
                .flatMap(own -> own.stream().skip(1))
                .limit(Math.max(0, unserved - onTheirWay))
                .forEach(spare -> recalled.add(spare.number));
    }
}
