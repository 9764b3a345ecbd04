package org.dielmc.engine.sampler;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.mix.Job;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.IdealSalt;
import org.dielmc.engine.system.Ions;

/** Gives a start about the salt that its reservoir would, under a surrogate alone and with the other matter held still. */
public final class Filling {
    private static final Set<Job> OF_IONS =
            EnumSet.of(Job.ION_TRAVEL, Job.ION_REARRANGING, Job.ION_TRADING, Job.SALT_EXCHANGE);

    private static final int EXCHANGES_PER_ION = 4;
    /** A guess, for a system that no pilot can be laid out for. It sets only the length of a sweep. */
    private static final int IONS_WITHOUT_PILOT = 500;

    private static final int MOST_ROUNDS = 30;
    private static final int FEWEST_TURNS = 2000;

    /** A turn costs a sum over the ions, so a round in a large box that is full of them is cut short. */
    private static final int MOST_PAIRS = 2_000_000_000;

    /** The amount has settled once it has turned from rising to falling, or back, this often. */
    private static final int TURNS_OF_THE_TREND = 3;

    /** A fit needs this many formula units to learn from. Each step raises μ by the second, until the third is reached. */
    private static final int FEWEST_UNITS = 3;

    private static final double STEP_KT = 1;
    private static final double MOST_RAISED_KT = 400;

    private Filling() {}

    /** Does nothing where there is no reservoir. */
    public static void fill(Rung rung, Configuration matter, Rng rng) {
        if (rung.topology().exchanged().isPresent()) {
            Surrogate surrogate = new Surrogate(matter, rung.commons.green, rung.surrogate());
            fill(
                    rung,
                    matter,
                    rng,
                    new Estimator(matter, surrogate, rung),
                    rung.topology().box().sites() / 4);
        }
    }

    /** As {@link #fill(Rung, Configuration, Rng)}, but a start that asks for it is first packed with solid salt. */
    public static void fill(Rung rung, Configuration matter, Rng rng, Start start) {
        if (start.hasSolidSalt() && SolidSalt.isPossible(rung)) {
            SolidSalt.pack(rung, matter, rng);
        }
        fill(rung, matter, rng);
    }

    /** Returns whether a pilot that starts with solid salt keeps several times as much as one that starts with none. */
    static boolean dependsOnStart(Rung rung) {
        Optional<Workspace> made =
                SolidSalt.isPossible(rung) ? Pilot.workspace(rung.topology(), Start.GATHERED) : Optional.empty();
        if (made.isEmpty()) {
            return false;
        }
        Configuration packed = made.get().matter();
        Configuration empty = packed.copy();
        if (!SolidSalt.pack(rung, packed, made.get().rng())) {
            return false;
        }
        fill(rung, packed, made.get().rng());
        fill(rung, empty, made.get().rng());
        return packed.units() > 2 * empty.units() + 5 * Math.sqrt(empty.units() + 1.0);
    }

    /** Stops at {@code mostIons}, since a poor surrogate could fill the box, and that would take long. */
    private static void fill(Rung rung, Configuration matter, Rng rng, Estimator estimator, int mostIons) {
        Sweeper sweeper = new Sweeper(matter, rng, new Tallies());
        int trend = 0;
        for (int round = 0, turned = 0; round < MOST_ROUNDS && turned < TURNS_OF_THE_TREND; round++) {
            int before = matter.ions();
            sweeper.setMix(mix(rung, allowedFor(matter)));
            sweeper.attemptRandom(
                    Math.max(FEWEST_TURNS, Math.min(sweeper.turns(), MOST_PAIRS / Math.max(1, before))), estimator);
            int now = Integer.signum(matter.ions() - before);
            turned += now * trend <= 0 ? 1 : 0;
            trend = now;
            if (now > 0 && matter.ions() > mostIons) {
                return;
            }
        }
    }

    /** Fills a pilot for a surrogate that is yet to be fitted. It raises the estimator's μ until there is some salt. */
    static void fillWithSome(Rung rung, Configuration matter, Rng rng, Estimator estimator) {
        int ideal = IdealSalt.ionsOf(rung.topology().spec()).stream()
                .mapToInt(Ions::count)
                .sum();
        for (double raisedKt = 0; raisedKt <= MOST_RAISED_KT; raisedKt += STEP_KT) {
            estimator.setChemicalPotential(rung.chemicalPotentialKt() + raisedKt);
            fill(rung, matter, rng, estimator, 3 * ideal + rung.topology().box().shortestEdge() * FEWEST_UNITS);
            if (matter.units() >= FEWEST_UNITS) {
                return;
            }
        }
    }

    /** Returns the moves of ions, which are mostly exchanges. */
    static List<Dose> mix(Rung rung, int ions) {
        return rung.candidates(ions).withoutField().stream()
                .filter(candidate -> OF_IONS.contains(candidate.job()))
                .map(candidate -> candidate
                        .least()
                        .withTurns(candidate.job() == Job.SALT_EXCHANGE ? EXCHANGES_PER_ION * ions : ions))
                .toList();
    }

    /** Returns the ions that a sweep is to have turns for, given those now present. A reservoir's fluctuate by their root. */
    static int allowedFor(Configuration matter) {
        return matter.ions() + (matter.topology().exchanged().isEmpty() ? 0 : 4 + (int) (2 * Math.sqrt(matter.ions())));
    }

    /** Returns {@link #allowedFor} on a pilot, whose other matter has had some time to take the salt up. */
    static int usualIons(Rung rung) {
        if (rung.topology().exchanged().isEmpty()) {
            return rung.topology().ions();
        }
        return Pilot.workspace(rung, Start.RANDOM)
                .map(work -> {
                    work.sweeper().setMix(Pilot.mix(rung, work.matter()));
                    Pilot.settle(work, Pilot.estimator(rung, work, rung.surrogate()));
                    return allowedFor(work.matter());
                })
                .orElse(rung.topology().ions() + IONS_WITHOUT_PILOT);
    }
}
