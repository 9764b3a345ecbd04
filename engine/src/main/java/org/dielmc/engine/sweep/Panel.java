package org.dielmc.engine.sweep;

import org.dielmc.engine.move.Judge;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;

/** The judges of a sweep that is made region by region: one for each thread. */
public interface Panel {
    /** Covers the counter-term, which is the furthest that a change of species is felt. */
    int LEAST_HALO = 2;

    /** Returns a judge for one thread and one sweep. */
    Member member();

    /**
     * Returns the halo of a change. Changes whose halos do not overlap leave each other's cost and state alone.
     *
     * @param charged whether charges may move
     */
    default int halo(boolean charged) {
        return LEAST_HALO;
    }

    default Team team() {
        return Team.current();
    }

    /** A judge with scratch space of its own. */
    @FunctionalInterface
    interface Member extends Judge {
        /** Starts any noise of its own afresh. */
        default void reseed(Rng rng) {}

        /** Is told which rows along z the next proposals will read, and may fetch them into the cache. */
        default void approach(int x, int firstY, int rows) {}
    }

    /** Returns the panel of a judge that feels changes at any distance, and so must work alone. */
    static Panel ofOnly(Judge judge) {
        return new Panel() {
            @Override
            public Member member() {
                return judge::accepts;
            }

            @Override
            public Team team() {
                return Team.ALONE;
            }
        };
    }
}
