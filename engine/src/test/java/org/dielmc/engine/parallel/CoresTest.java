package org.dielmc.engine.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoresTest {
    /** The three tasks end only if they all run at once. */
    @Test
    void spareThreadsHelpEachInASeatOfItsOwn() {
        Cores cores = new Cores(3);
        Set<Integer> seats = ConcurrentHashMap.newKeySet();
        Phaser meeting = new Phaser(3);
        cores.run(() -> Team.current().run(3, (number, seat) -> {
            seats.add(seat);
            meeting.arriveAndAwaitAdvance();
        }));
        assertThat(seats).containsExactlyInAnyOrder(0, 1, 2);
        assertThat(Team.current()).isSameAs(Team.ALONE);
    }

    @Test
    void noneHelpsWhileOtherWorkHoldsTheThreads() {
        Cores cores = new Cores(2);
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        Runnable other = () -> cores.run(() -> Team.current().run(2_000, (number, seat) -> {
            workers.add(Thread.currentThread());
            TaskRound.pause(Integer.MAX_VALUE);
        }));
        cores.run(() -> CompletableFuture.runAsync(other, work -> new Thread(work).start())
                .join());
        assertThat(workers).hasSize(1);
    }

    @Test
    void everyTaskRunsOnceAndAfterThoseThatItClashesWith() {
        int tasks = 3_000;
        AtomicIntegerArray runs = new AtomicIntegerArray(tasks);
        new Cores(4)
                .run(() -> Team.current().run(tasks, (earlier, later) -> later - earlier == 2, (number, seat) -> {
                    assertThat(number < 2 || runs.get(number - 2) == 1).isTrue();
                    TaskRound.pause(Integer.MAX_VALUE);
                    runs.incrementAndGet(number);
                }));
        assertThat(IntStream.range(0, tasks).map(runs::get)).containsOnly(1);
    }

    @Test
    void aHelpersFailureReachesTheLeader() {
        Phaser meeting = new Phaser(2);
        Team.Task failsOnAHelper = (number, seat) -> {
            meeting.arriveAndAwaitAdvance();
            if (seat > 0) {
                throw new OutOfMemoryError("in a helper");
            }
        };
        assertThatThrownBy(() -> new Cores(2).run(() -> Team.current().run(2, failsOnAHelper)))
                .isInstanceOf(OutOfMemoryError.class)
                .hasMessage("in a helper");
    }
}
