package org.dielmc.engine.sweep;

import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.jspecify.annotations.Nullable;

/** Attempts moves on one configuration, in either of two orders. It owns the scratch space and the random numbers. */
public final class Sweeper {
    private static final int LONGEST_BLOCK = 16;
    private static final int FEWEST_BLOCKS = 256;

    private final Rng rng;
    private final Tallies tallies;
    private final Mover mover;

    /** Null in a small box. */
    private final @Nullable RegionSweep regions;

    private Dose[] doses = {};
    private Tallies.Counter[] counters = {};
    private int turns;

    /** Creates one with no moves. */
    public Sweeper(Configuration matter, Rng rng, Tallies tallies) {
        this.rng = rng;
        this.tallies = tallies;
        regions = matter.grid().box().isLarge() ? new RegionSweep(matter) : null;
        mover = new Mover(matter);
    }

    /** Takes those of the doses that have something to move. */
    public void setMix(List<Dose> mix) {
        doses = mix.stream()
                .filter(dose -> dose.turns() > 0 && dose.move().turns() > 0)
                .toArray(Dose[]::new);
        counters =
                Arrays.stream(doses).map(dose -> tallies.of(dose.move().name())).toArray(Tallies.Counter[]::new);
        turns = Arrays.stream(doses).mapToInt(Dose::turns).sum();
    }

    /** Returns the turns in one sweep. */
    public int turns() {
        return turns;
    }

    /**
     * Takes every dose: all of its move's turns in order as often as they fit, and then turns drawn at random. Each is in
     * detailed balance, so the whole keeps the distribution.
     *
     * @param panel judges in a large box, whatever can be done there region by region
     */
    public void attemptAll(Judge judge, Panel panel) {
        if (regions != null) {
            regions.attemptAll(List.of(doses), panel, rng, tallies);
        }
        for (int m = 0; m < doses.length; m++) {
            if (regions == null || !RegionSweep.takes(doses[m].move())) {
                counters[m].add(doses[m].attempts(), attempt(doses[m], judge));
            }
        }
    }

    private int attempt(Dose dose, Judge judge) {
        int own = dose.move().turns();
        int successes = 0;
        for (int round = dose.turns() / own; round > 0; round--) {
            for (int turn = 0; turn < own; turn++) {
                successes += mover.take(dose, turn, rng, judge);
            }
        }
        for (int left = dose.turns() % own; left > 0; left--) {
            successes += mover.take(dose, rng.nextInt(own), rng, judge);
        }
        return successes;
    }

    /**
     * Takes turns drawn at random, which puts the whole sequence in detailed balance, and returns the successes. Many turns
     * come in equal blocks of one move each, since a processor is slow to change between moves. Their number is then rounded up.
     */
    public int attemptRandom(int count, Judge judge) {
        int block = Math.max(1, Math.min(LONGEST_BLOCK, count / FEWEST_BLOCKS));
        int successes = 0;
        for (int done = 0; done < count; done += block) {
            int m = 0;
            for (int turn = rng.nextInt(turns); turn >= doses[m].turns(); m++) {
                turn -= doses[m].turns();
            }
            Dose dose = doses[m];
            int own = dose.move().turns();
            int accepted = 0;
            for (int i = 0; i < block; i++) {
                accepted += mover.take(dose, rng.nextInt(own), rng, judge);
            }
            counters[m].add((long) block * dose.run(), accepted);
            successes += accepted;
        }
        return successes;
    }
}
