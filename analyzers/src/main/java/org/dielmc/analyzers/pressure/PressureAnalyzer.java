package org.dielmc.analyzers.pressure;

import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Salt;

/**
 * The two halves of the osmotic pressure, by {@link VolumeTrials}. A {@link Pressure} joins the one from this box to the other from a box that
 * is one plane longer or shorter.
 */
public final class PressureAnalyzer extends AveragingAnalyzer {
    public static final String NAME = "pressure";
    public static final String SPLIT = "log_split_weight";
    public static final String NEEDS_TWO_BOXES =
            "The pressure follows from the weights of two boxes that differ by one plane. dielmc scan with --vary box.added_planes=0,1 runs both, and writes it to pressure.csv.";
    static final String MERGE = "log_merge_weight";
    static final String RESERVOIR = "reservoir_pressure";

    private static final int DEFAULT_TRIALS = 1;

    /** The shorter box must have four planes, or a bond could not be told from one the other way round the box. */
    private static final int SHORTEST_EDGE = 5;

    /** Each mean weight must rest on this many snapshots, by Kish's measure. */
    private static final double FEWEST_CARRYING = 100;

    /** With this many snapshots, a lack of those is no longer for want of snapshots alone. */
    private static final int MANY_SNAPSHOTS = 2000;

    private Manifest manifest = Manifest.getDefaultInstance();
    private boolean merges;

    public PressureAnalyzer() {
        super(NAME);
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        manifest = run.manifest();
        Box box = Lattice.box(manifest);
        if (manifest.getFixedSitesCount() + manifest.getFixedChargesCount() > 0 || Physics.hasAppliedField(manifest)) {
            throw new IllegalArgumentException(
                    "pressure needs a box with no fixed region, fixed charge or applied field, because it stretches the box.");
        } else if (box.shortestEdge() < SHORTEST_EDGE || box.stretched().isEmpty()) {
            throw new IllegalArgumentException("pressure needs box edges of at least " + SHORTEST_EDGE
                    + ", and a box that could be one site longer.");
        }
        VolumeTrials trials =
                new VolumeTrials(run, (int) AnalysisOptions.number(manifest, AnalysisOptions.INSERTIONS, 1, 10_000)
                        .orElse(DEFAULT_TRIALS));
        merges = trials.merges();
        return (frame, into) -> {
            double[] weights = trials.weights(frame);
            into.gather(NAME, new double[] {weights[0], weights[1], weights[0] * weights[0], weights[1] * weights[1]});
        };
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        measurements.derived(NAME).ifPresent(weights -> {
            addLogarithm(SPLIT, 0, weights, results);
            if (merges) {
                addLogarithm(MERGE, 1, weights, results);
            }
        });
        if (rung == 0) {
            results.addFindings(NEEDS_TWO_BOXES);
        }
        Salt salt = manifest.getSalt();
        if (salt.getPressureCount() > 0) {
            results.addObservablesBuilder()
                    .setName(RESERVOIR)
                    .setUnit(Pressure.UNIT)
                    .setFixed(true)
                    .setEstimate(
                            Verdict.exact(salt.getPressure(rung)).toBuilder().setError(salt.getPressureError(rung)));
        }
    }

    /** @param place that of the weight among what is gathered. Its square lies two further on. */
    private static void addLogarithm(String name, int place, Derived weights, RungResults.Builder results) {
        Observable.Builder logarithm = weights.observable(name, "", means -> FastMath.log(means[place]));
        double[] means = weights.means();
        if (!(logarithm.getEstimate().getSamples() * means[place] * means[place] / means[place + 2]
                >= FEWEST_CARRYING)) {
            Verdict.limit(logarithm.getEstimateBuilder(), Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
            if (weights.samples() >= MANY_SNAPSHOTS) {
                results.addWarnings(
                        "A few rare trials dominate " + name
                                + ". Take more snapshots, by lowering run.measure_every. If that does not help, each plane holds too many bodies: use a box with a smaller cross-section, which may be longer instead. A network should be one cell wide.");
            }
        }
        results.addObservables(logarithm);
    }
}
