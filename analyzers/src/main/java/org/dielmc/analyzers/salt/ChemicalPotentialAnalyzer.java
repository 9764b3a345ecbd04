package org.dielmc.analyzers.salt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Salts;

/**
 * {@code chemical_potential.salt} is −ln(Z_{n+1} / Z_n) for n formula units, by {@link Insertion}. {@code
 * activity_coefficient.salt} is the mean ionic one, which tends to 1 at infinite dilution in the pure solvent.
 *
 * <p>With a reservoir, the mean weight is exp(−μ) times the chance that the box holds a unit, so it is divided by that.
 */
public final class ChemicalPotentialAnalyzer extends AveragingAnalyzer {
    private static final String GATHERED = "insertions";
    private static final int WEIGHT = 0;
    private static final int HOLDS_UNIT = 1;
    private static final int WAYS = 2;
    private static final int SQUARED_WEIGHT = 3;

    /** From here on, the weight by the cation's {@link Cages} and then by the anion's. */
    private static final int CAGES = 4;

    private static final int DEFAULT_INSERTIONS = 2;

    /** A larger error means that fewer than a hundred snapshots carry the mean weight. */
    private static final double LARGEST_ERROR_KT = 0.1;

    /** Rare insertions dominate if the mean weight rests on a smaller share of the snapshots than this, by Kish's measure. */
    private static final double LEAST_SHARE = 0.05;

    /** A μ that is this many errors from its reservoir's is not to be believed. */
    private static final double CONTRADICTION = 4.5;

    /** With this many snapshots, that is no longer for want of snapshots. */
    private static final int MANY_SNAPSHOTS = 400;

    private Manifest manifest = Manifest.getDefaultInstance();
    private FormulaUnit unit = new FormulaUnit(0, 1, 1, 1);
    private boolean isReservoirs;

    /** By rung, for the cation and for the anion. */
    private List<List<Cages>> cages = List.of();

    public ChemicalPotentialAnalyzer() {
        super("chemical-potential");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder decoder) {
        Manifest run = decoder.manifest();
        manifest = run;
        unit = SaltChoice.find(run)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "chemical-potential needs a salt: a [salt] table, which may have pairs = 0, or a kind of cation and a kind of anion in analysis.salt."));
        if (run.getIonKinds(unit.cation()).getHostsCount() == 0) {
            throw new IllegalArgumentException(
                    "chemical-potential needs to know where ions may go, and this run's manifest does not say.");
        }
        if (Physics.hasAppliedField(run)) {
            throw new IllegalArgumentException(
                    "chemical-potential cannot insert ions into an applied field. Apply the voltage with electrodes instead.");
        }
        isReservoirs = Salts.exchangedKinds(run).equals(List.of(unit.cation(), unit.anion()));
        int insertions = (int) AnalysisOptions.number(run, AnalysisOptions.INSERTIONS, 1, 10_000)
                .orElse(DEFAULT_INSERTIONS);
        Insertion insertion = new Insertion(decoder, unit);
        double[] scalesKt =
                IntStream.range(0, run.getEtaCount()).mapToDouble(this::scaleKt).toArray();
        cages = IntStream.range(0, run.getEtaCount())
                .mapToObj(rung -> Stream.of(unit.cation(), unit.anion())
                        .map(kind -> new Cages(run, species -> Solvation.aloneKt(manifest, rung, kind, species)))
                        .toList())
                .toList();
        return (frame, into) -> into.gather(GATHERED, gathered(frame, insertion, insertions, scalesKt[frame.rung()]));
    }

    private double[] gathered(Frame frame, Insertion insertion, int insertions, double scaleKt) {
        double[] values = new double[CAGES + 2 * Cages.CLASSES];
        for (Insertion.Attempt attempt : insertion.attempts(frame, insertions)) {
            double weight = FastMath.exp(attempt.logWeight() + scaleKt) / insertions;
            values[WEIGHT] += weight;
            for (int ion = 0; ion < unit.ions(); ion++) {
                int side = unit.kinds()[ion] == unit.cation() ? 0 : 1;
                values[
                        CAGES
                                + side * Cages.CLASSES
                                + cages.get(frame.rung()).get(side).classOf(attempt.sites()[ion], frame)] += weight;
            }
        }
        values[SQUARED_WEIGHT] = values[WEIGHT] * values[WEIGHT];
        values[HOLDS_UNIT] = !isReservoirs || Salts.units(frame.snapshot(), manifest) > 0 ? 1 : 0;
        values[WAYS] = ways(Insertion.count(frame, unit.cation()), unit.cations())
                * ways(Insertion.count(frame, unit.anion()), unit.anions());
        return values;
    }

    /**
     * Returns the ways to pick a formula unit's ions of one kind. For an ideal salt, the mean of their product over both kinds is in
     * proportion to exp(μ). In a closed box the inserted ions count.
     */
    private double ways(int count, int inUnit) {
        return IntStream.range(0, inUnit)
                .mapToDouble(picked -> isReservoirs ? count - picked : count + inUnit - picked)
                .reduce(1, (a, b) -> a * b);
    }

    /** Weights are kept times the exponential of this, about the μ of one unit in the box, so that they stay within a double's range. */
    private double scaleKt(int rung) {
        return IntStream.of(unit.kinds())
                .mapToDouble(kind -> manifest.getIonKinds(kind).getHostsList().stream()
                                .mapToDouble(host -> Solvation.aloneKt(manifest, rung, kind, host))
                                .min()
                                .orElseThrow()
                        - logSites())
                .sum();
    }

    private double logSites() {
        return FastMath.log(Lattice.box(manifest).sites());
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        Optional<Derived> gathered = measurements.derived(GATHERED);
        if (gathered.isEmpty()) {
            return;
        }
        double scaleKt = scaleKt(rung);
        double diluteKt = IntStream.of(unit.kinds())
                .mapToDouble(kind -> Solvation.aloneKt(manifest, rung, kind, manifest.getSolvent()) - logSites())
                .sum();
        ToDoubleFunction<double[]> levelKt = means -> scaleKt - FastMath.log(means[WEIGHT] / means[HOLDS_UNIT]);
        Observable.Builder level = gathered.get().observable("chemical_potential.salt", "kT", levelKt);
        Observable.Builder coefficient = gathered.get()
                .observable(
                        "activity_coefficient.salt",
                        "",
                        means -> FastMath.exp(
                                (levelKt.applyAsDouble(means) - diluteKt - FastMath.log(means[WAYS])) / unit.ions()));
        Estimate estimate = level.getEstimate();
        doubt(rung, estimate, gathered.get().means()).ifPresent(sentence -> {
            level.setEstimate(Pool.noBetterThan(Convergence.CONVERGENCE_TOO_FEW_SAMPLES, estimate));
            if (estimate.getSamples() >= MANY_SNAPSHOTS) {
                results.addWarnings(sentence);
            }
        });
        coefficient.setEstimate(Pool.noBetterThan(level.getEstimate().getConvergence(), coefficient.getEstimate()));
        results.addObservables(level).addObservables(coefficient);
    }

    /** Returns why an estimate of μ is not to be trusted, whatever its series looks like. */
    private Optional<String> doubt(int rung, Estimate level, double[] means) {
        double unseen = IntStream.range(0, 2)
                .mapToDouble(side -> (side == 0 ? unit.cations() : unit.anions())
                        * cages.get(rung)
                                .get(side)
                                .unseenShare(Arrays.copyOfRange(
                                        means, CAGES + side * Cages.CLASSES, CAGES + (side + 1) * Cages.CLASSES)))
                .sum();
        if (level.getError() > LARGEST_ERROR_KT
                || unseen > level.getError() / 2
                || means[WEIGHT] * means[WEIGHT] < LEAST_SHARE * means[SQUARED_WEIGHT]) {
            return Optional.of(
                    "A few rare insertions dominate the average of the Widom insertion, so chemical_potential.salt may be too high by more than its error. Raise analysis.insertions. If that does not help, the configurations seldom have a favourable site for an ion: run in the grand canonical ensemble instead, with a reservoir (salt.reservoir_molar).");
        } else if (isReservoirs
                && level.getError() > 0
                && Math.abs(level.getMean() - manifest.getSalt().getChemicalPotentialKt(rung))
                        > CONTRADICTION * level.getError()) {
            return Optional.of(
                    "chemical_potential.salt is not the reservoir's chemical potential. Either Widom insertion misses rare favourable sites, or the amount of salt has not equilibrated.");
        }
        return Optional.empty();
    }
}
