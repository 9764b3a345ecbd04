package org.dielmc.analyzers.phases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Observable;
import org.dielmc.streaming.Composition;

/** Derives the observables of the two phases from one rung's gathered profiles. */
final class Compositions {
    /** The planes beside a plateau differ from it if they do so by this many errors. */
    private static final double SIGNIFICANT = 3;

    /** A phase that reaches fewer Debye lengths from its middle is not known to be neutral there, however flat its profile. */
    private static final double FEWEST_DEBYE_LENGTHS = 2;

    private final SlabLayout layout;
    private final Dielectric medium;
    private final Phases phases;

    /** By profile, as {@link SlabLayout#squaredCharge}. */
    private final double[] squaredCharges;

    private final List<Plateau> plateaus;

    /** Each profile's mean on the dense plateau and on the dilute, and then beside each of them. */
    private final Derived zones;

    private final List<Observable.Builder> observables = new ArrayList<>();
    private final List<String> unseen = new ArrayList<>();

    /** The factor by which the double layer needs a longer box, or 0 if it fits. */
    private double shortfall;

    private interface Quantity {
        double of(IntToDoubleFunction dense, IntToDoubleFunction dilute);
    }

    Compositions(SlabLayout layout, int rung, Derived profiles) {
        this.layout = layout;
        medium = SolvedField.medium(layout.manifest(), rung);
        phases = Phases.of(Arrays.copyOf(profiles.means(), layout.planes()));
        plateaus = List.of(phases.dense(), phases.dilute());
        int count = layout.profiles();
        squaredCharges = IntStream.range(0, count)
                .mapToDouble(profile -> profile < SlabLayout.FIRST_SPECIES ? 0 : layout.squaredCharge(profile))
                .toArray();
        zones = profiles.reduced(all -> IntStream.range(0, 4 * count)
                .mapToDouble(i -> i / count < 2
                        ? plateaus.get(i / count).mean(all, i % count)
                        : plateaus.get(i / count - 2).meanBeside(all, i % count))
                .toArray());
        for (int profile = SlabLayout.FIRST_SPECIES; profile < count; profile++) {
            addShares(profile, "dense." + layout.name(profile), "dilute." + layout.name(profile));
        }
        for (int profile = layout.firstIon(); profile < count; profile++) {
            int own = profile;
            add("ion_partition." + layout.name(own), "", true, 0, (dense, dilute) -> ratio(own, dense, dilute));
        }
        addShares(SlabLayout.SLAB, CoexistenceAnalyzer.FRACTION + "dense", CoexistenceAnalyzer.FRACTION + "dilute");
        if (observables.get(observables.size() - 1).getEstimate().hasUpperBound()) {
            // The solvent fills what those few molecules leave, so its share rests on the same rare events.
            String solvent =
                    layout.manifest().getSpecies(layout.manifest().getSolvent()).getName();
            observables.stream()
                    .filter(each -> each.getName().equals("dilute." + solvent))
                    .forEach(each -> each.setIncidental(true));
        }
        layout.saltProfiles().ifPresent(this::addSalt);
        add(
                "galvani_potential",
                "kT/e",
                true,
                0,
                (dense, dilute) ->
                        dense.applyAsDouble(SlabLayout.POTENTIAL) - dilute.applyAsDouble(SlabLayout.POTENTIAL));
    }

    List<Observable.Builder> observables() {
        return observables;
    }

    boolean haveBulk() {
        return phases.haveBulk();
    }

    /** Returns whether the double layer reaches the middle of a phase. */
    boolean isUnscreened() {
        return shortfall > 0;
    }

    /** Returns the factor by which the box must be lengthened for both phases to have a bulk, and to be neutral there. */
    double shortfall() {
        return haveBulk() ? shortfall : phases.shortfall();
    }

    /** Returns the shares that have stayed at zero, and have no upper bound. */
    List<String> unseen() {
        return unseen;
    }

    private void addShares(int profile, String denseName, String diluteName) {
        boolean ions = layout.isIonic(profile);
        double oneSite =
                (double) layout.planes() / Lattice.box(layout.manifest()).sites();
        Observable.Builder inDense = add(denseName, "", ions, oneSite, (dense, dilute) -> dense.applyAsDouble(profile));
        Observable.Builder inDilute =
                add(diluteName, "", ions, oneSite, (dense, dilute) -> dilute.applyAsDouble(profile));
        if (layout.largestMolecule(profile) > 0) {
            Scarcity.bound(
                    inDilute,
                    inDense.getEstimate(),
                    oneSite * layout.largestMolecule(profile) / phases.dilute().planes());
        }
        Stream.of(inDense, inDilute)
                .filter(share -> share.getIncidental()
                        && share.getEstimate().hasMean()
                        && share.getEstimate().getMean() == 0)
                .forEach(share -> unseen.add(share.getName()));
    }

    /** It is not known while either phase has never held such an ion. */
    private static double ratio(int profile, IntToDoubleFunction dense, IntToDoubleFunction dilute) {
        return dense.applyAsDouble(profile) > 0
                ? dense.applyAsDouble(profile) / dilute.applyAsDouble(profile)
                : Double.NaN;
    }

    /** The partition coefficient is the geometric mean over a formula unit's ions, in which the potential cancels. */
    private void addSalt(int[] ions) {
        add(
                "partition.salt",
                "",
                false,
                0,
                (dense, dilute) -> StrictMath.exp(IntStream.of(ions)
                                .mapToDouble(ion -> StrictMath.log(ratio(ion, dense, dilute)))
                                .sum()
                        / ions.length));
        double oneIon = layout.planes() / Composition.countPerMolar(layout.manifest());
        add(
                CoexistenceAnalyzer.SALT + "dense",
                "mol/L",
                false,
                oneIon,
                (dense, dilute) -> layout.saltMolar(ions, dense));
        add(
                CoexistenceAnalyzer.SALT + "dilute",
                "mol/L",
                false,
                oneIon,
                (dense, dilute) -> layout.saltMolar(ions, dilute));
    }

    private double value(Quantity quantity, double[] means, int denseZone, int diluteZone) {
        int count = layout.profiles();
        return quantity.of(
                profile -> means[denseZone * count + profile], profile -> means[diluteZone * count + profile]);
    }

    /**
     * Widens the error by what the interface's tails add on each plateau.
     *
     * @param followsPotential whether the tails may be as long as the Debye length
     * @param event at most what one more body adds. A share that has never changed is not known to be constant.
     */
    private Observable.Builder add(
            String name, String unit, boolean followsPotential, double event, Quantity quantity) {
        Observable.Builder observable = zones.observable(name, unit, means -> value(quantity, means, 0, 1));
        boolean varies = Pool.fluctuates(observable.getEstimate())
                && !(event > 0 && observable.getEstimate().getMean() == 0);
        if (!varies) {
            observable.setEstimate(Pool.withUnseenEvents(observable.getEstimate(), event));
        }
        if (!observable.getEstimate().hasMean() || (event > 0 && !varies)) {
            observable.setIncidental(true); // No run may be long enough to see it change.
        }
        Means steps = zones.curve(means -> new double[] {
            value(quantity, means, 2, 1) - value(quantity, means, 0, 1),
            value(quantity, means, 0, 3) - value(quantity, means, 0, 1)
        });
        for (int phase = 0; phase < 2 && observable.getEstimate().hasError(); phase++) {
            Plateau plateau = plateaus.get(phase);
            double length = Math.max(phases.decayLength(), followsPotential ? debyeLength(phase) : 0);
            double step = Double.isNaN(steps.mean()[phase]) ? 0 : Math.abs(steps.mean()[phase]);
            observable
                    .getEstimateBuilder()
                    .setError(Math.hypot(observable.getEstimate().getError(), plateau.reach(length) * step));
            boolean seen = plateau.halfWidth() < Phases.FEWEST_DECAY_LENGTHS * length
                    && step > SIGNIFICANT * steps.error()[phase]
                    && plateau.reach(length) * step > observable.getEstimate().getError() / 2;
            // A share of the other phase does not rest on this one's potential.
            boolean expected = Arrays.stream(squaredCharges).sum() > 0
                    && plateau.halfWidth() < FEWEST_DEBYE_LENGTHS * length
                    && !name.startsWith(phase == 0 ? "dilute." : "dense.")
                    && !observable.getIncidental();
            if (followsPotential && (seen || expected)) {
                Verdict.limit(observable.getEstimateBuilder(), Convergence.CONVERGENCE_NO_SLAB);
                shortfall = Math.max(
                        shortfall,
                        (seen ? Phases.FEWEST_DECAY_LENGTHS : FEWEST_DEBYE_LENGTHS) * length / plateau.halfWidth());
            }
        }
        observables.add(observable);
        return observable;
    }

    /** Takes the phase's mean permittivity, and counts only ions and particles as screening. Both err on the long side. */
    private double debyeLength(int phase) {
        double[] shares = Arrays.copyOfRange(zones.means(), phase * layout.profiles(), (phase + 1) * layout.profiles());
        double permittivity = 0;
        for (int i = 0; i < layout.species().size(); i++) {
            permittivity += shares[SlabLayout.FIRST_SPECIES + i]
                    * medium.site(layout.species().get(i));
        }
        double squares = 0;
        for (int profile = 0; profile < shares.length; profile++) {
            squares += squaredCharges[profile] * shares[profile];
        }
        return 1 / medium.screening(squares, permittivity);
    }
}
