package org.dielmc.engine.testing;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;

/** A team of one thread that takes tasks in a random one of the orders that many threads could. It makes a race show every time. */
public final class Scrambler implements Team {
    private static final int SEATS = 7;

    private final Rng rng = new Rng(Sampling.SEED);

    /** How many tasks have gone before an earlier one, in rounds where some clash. */
    public long overtakings;

    @Override
    public int seats() {
        return SEATS;
    }

    @Override
    public void run(int tasks, Clashes clashes, Task task) {
        int[] awaited = new int[tasks];
        List<Integer> ready = new ArrayList<>();
        for (int later = 0; later < tasks; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                awaited[later] += clashes.between(earlier, later) ? 1 : 0;
            }
            if (awaited[later] == 0) {
                ready.add(later);
            }
        }
        for (int highest = -1; !ready.isEmpty(); ) {
            int number = ready.remove(rng.nextInt(ready.size()));
            overtakings += number < highest && clashes != Clashes.NONE ? 1 : 0;
            highest = Math.max(highest, number);
            task.run(number, rng.nextInt(SEATS));
            for (int later = number + 1; later < tasks; later++) {
                if (clashes.between(number, later) && --awaited[later] == 0) {
                    ready.add(later);
                }
            }
        }
    }
}
