package org.dielmc.analyzers.pressure;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Salt;
import org.dielmc.streaming.Salts;

/**
 * The osmotic pressure, by {@link VolumeTrials}: P = ln(⟨split⟩ / ⟨merge⟩) / A, with A the sites of a plane. The swelling pressure is what
 * it exceeds the reservoir's by.
 */
public final class PressureAnalyzer extends AveragingAnalyzer {
    public static final String NAME = "pressure";
    public static final String SWELLING = "swelling_pressure";

    private static final String OSMOTIC = "osmotic_pressure";
    private static final String UNIT = "kT/u^3";
    private static final int DEFAULT_TRIALS = 2;

    /** The shorter box must have four planes, or a bond could not be told from one the other way round the box. */
    private static final int SHORTEST_EDGE = 5;

    /** Each mean weight must rest on this many snapshots, by Kish's measure. */
    private static final double FEWEST_CARRYING = 100;

    /** With this many snapshots, a lack of those is no longer for want of snapshots alone. */
    private static final int MANY_SNAPSHOTS = 1000;

    private Manifest manifest = Manifest.getDefaultInstance();

    public PressureAnalyzer() {
        super(NAME);
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        manifest = run.manifest();
        Box box = Lattice.box(manifest);
        int longest = box.edge(box.longestAxis());
        if (manifest.getFixedSitesCount() + manifest.getFixedChargesCount() > 0) {
            throw new IllegalArgumentException(
                    "pressure needs a box with no fixed region and no fixed charge, because it stretches the box.");
        } else if (box.shortestEdge() < SHORTEST_EDGE
                || longest == Box.MAX_EDGE
                || box.sites() + box.sites() / longest > Box.MAX_SITES) {
            throw new IllegalArgumentException("pressure needs box edges of at least " + SHORTEST_EDGE
                    + ", and a box that could be one site longer.");
        }
        VolumeTrials trials =
                new VolumeTrials(manifest, (int) AnalysisOptions.number(manifest, AnalysisOptions.INSERTIONS, 1, 10_000)
                        .orElse(DEFAULT_TRIALS));
        return (frame, into) -> {
            double[] weights = trials.weights(frame);
            into.gather(NAME, new double[] {weights[0], weights[1], weights[0] * weights[0], weights[1] * weights[1]});
        };
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        measurements.derived(NAME).ifPresent(weights -> {
            results.addObservables(exceeding(OSMOTIC, 0, weights, results));
            outside(rung).ifPresent(outside -> {
                Observable.Builder swelling = exceeding(SWELLING, outside.getMean(), weights, RungResults.newBuilder());
                if (swelling.getEstimate().hasError()) {
                    swelling.getEstimateBuilder()
                            .setError(Math.hypot(swelling.getEstimate().getError(), outside.getError()));
                }
                results.addObservables(swelling);
            });
        });
    }

    /** Returns the pressure of what the box is in contact with: its reservoir or, for a network with at most its counterions, the pure solvent. */
    private Optional<Estimate> outside(int rung) {
        Salt salt = manifest.getSalt();
        if (salt.getPressureCount() > 0) {
            return Optional.of(Estimate.newBuilder()
                    .setMean(salt.getPressure(rung))
                    .setError(salt.getPressureError(rung))
                    .build());
        }
        List<Integer> charges = manifest.getBodies().getChargeList();
        boolean saltFree = !Salts.hasReservoir(manifest)
                && charges.stream()
                                .skip(manifest.getBodies().getBeads())
                                .map(Integer::signum)
                                .filter(sign -> sign != 0)
                                .distinct()
                                .count()
                        < 2;
        return saltFree && Molecules.hasNetwork(manifest)
                ? Optional.of(Estimate.getDefaultInstance())
                : Optional.empty();
    }

    private Observable.Builder exceeding(String name, double outside, Derived weights, RungResults.Builder warned) {
        Box box = Lattice.box(manifest);
        double area = (double) box.sites() / box.edge(box.longestAxis());
        Observable.Builder pressure =
                weights.observable(name, UNIT, means -> FastMath.log(means[0] / means[1]) / area - outside);
        double[] means = weights.means();
        double carrying = pressure.getEstimate().getSamples()
                * Math.min(means[0] * means[0] / means[2], means[1] * means[1] / means[3]);
        if (!(carrying >= FEWEST_CARRYING)) {
            Verdict.limit(pressure.getEstimateBuilder(), Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
            if (weights.samples() >= MANY_SNAPSHOTS) {
                warned.addWarnings(
                        "A few rare trials dominate the pressure, because each plane of the box holds too many bodies, or is crossed by too many taut strands. Use a box with a smaller cross-section, which may be longer instead. A network should be one cell wide.");
            }
        }
        return pressure;
    }
}
