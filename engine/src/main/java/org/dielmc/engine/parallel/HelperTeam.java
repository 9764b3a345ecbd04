package org.dielmc.engine.parallel;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A leader and the helpers that its {@link Cores} can spare.
 *
 * <p>A solve has hundreds of rounds, each about as short as the waking of a pool's thread. So between rounds a helper spins, and
 * leaves only when none has come for a while.
 */
final class HelperTeam implements Team {
    private static final long LINGER_NANOS = 2_000_000;
    private static final int LEADER = 0;

    private final Cores cores;
    private final BitSet helpers = new BitSet();
    private volatile @Nullable TaskRound round;
    private volatile boolean disbanded;

    /** Whether the leader is in a task. Any tasks within that one are its own to do, as they are a helper's. */
    private boolean inRound;

    /** Whether the system has refused a thread. */
    private boolean refused;

    HelperTeam(Cores cores) {
        this.cores = cores;
    }

    @Override
    public int seats() {
        return cores.threads();
    }

    @Override
    public void run(int tasks, Clashes clashes, Task task) {
        if (tasks < 2 || inRound) {
            ALONE.run(tasks, task);
            return;
        }
        TaskRound next = new TaskRound(tasks, clashes, task);
        round = next;
        recruit(Math.min(tasks, seats()));
        inRound = true;
        next.work(LEADER);
        inRound = false;
        next.finish();
    }

    private synchronized void recruit(int seats) {
        for (int free = helpers.nextClearBit(LEADER + 1);
                !refused && free < seats && cores.take();
                free = helpers.nextClearBit(free)) {
            int seat = free;
            helpers.set(seat);
            try {
                Cores.start(() -> help(seat));
            } catch (OutOfMemoryError noThread) { // as under a limit on processes: the others do its share
                helpers.clear(seat);
                cores.giveBack();
                refused = true;
            }
        }
    }

    private void help(int seat) {
        TaskRound last = null;
        long idleSince = System.nanoTime();
        for (int spins = 0; !cores.giveWay(); spins++) {
            TaskRound now = round;
            if (now != null && now != last) {
                now.work(seat);
                last = now;
                idleSince = System.nanoTime();
                spins = 0;
            } else if (disbanded || System.nanoTime() - idleSince > LINGER_NANOS) {
                cores.giveBack();
                break;
            }
            TaskRound.pause(spins);
        }
        vacate(seat);
    }

    private synchronized void vacate(int seat) {
        helpers.clear(seat);
    }

    void disband() {
        disbanded = true;
        round = null;
    }
}
