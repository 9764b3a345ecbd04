package org.dielmc.analyzers.pressure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/**
 * The pressure between two boxes that differ by one plane: ln Z of the longer, less ln Z of the shorter, over the sites of that plane.
 *
 * @param sites those of the shorter box
 * @param plane those of the added plane
 * @param osmotic above the pressure of the pure solvent
 * @param swelling above that of the reservoir. With no reservoir it is the same as {@code osmotic}.
 */
public record Pressure(int sites, int plane, Estimate osmotic, Estimate swelling, List<String> caveats) {
    public static final String UNIT = "kT/u^3";

    private static final String NO_RESERVOIR =
            "There is no swelling pressure, because the reservoir's pressure is measured only when a run begins with pressure in analysis.extra.";

    /** Takes the results of {@link PressureAnalyzer} in two such boxes, which must hold the same matter under the same conditions. */
    public static Optional<Pressure> between(
            RungResults shorter, RungResults longer, int sites, int plane, boolean hasReservoir) {
        Optional<Observable> reservoir = Observables.named(shorter, PressureAnalyzer.RESERVOIR);
        boolean lacking = hasReservoir && reservoir.isEmpty();
        return Observables.named(shorter, PressureAnalyzer.SPLIT)
                .flatMap(split -> Observables.named(longer, PressureAnalyzer.MERGE)
                        .map(merge -> {
                            Estimate osmotic = difference(split.getEstimate(), merge.getEstimate(), plane);
                            return new Pressure(
                                    sites,
                                    plane,
                                    osmotic,
                                    reservoir
                                            .map(outside -> difference(osmotic, outside.getEstimate(), 1))
                                            .orElse(lacking ? Verdict.UNKNOWN : osmotic),
                                    Stream.of(
                                                    split.getCaveatsList(),
                                                    merge.getCaveatsList(),
                                                    lacking ? List.of(NO_RESERVOIR) : List.<String>of())
                                            .flatMap(List::stream)
                                            .distinct()
                                            .toList());
                        }));
    }

    /** The two are from independent runs. */
    private static Estimate difference(Estimate first, Estimate second, int divisor) {
        Estimate.Builder difference = Estimate.newBuilder();
        if (first.hasMean() && second.hasMean()) {
            difference.setMean((first.getMean() - second.getMean()) / divisor);
        }
        if (first.hasError() && second.hasError()) {
            difference.setError(Math.hypot(first.getError(), second.getError()) / divisor);
        }
        return Verdict.limit(Verdict.limit(difference, first.getConvergence()), second.getConvergence())
                .build();
    }

    /** Returns the volume that the pressure belongs to, in sites. */
    public double volume() {
        return sites + plane / 2.0;
    }

    /** Returns the part of the swelling pressure's error that is the reservoir's, and so is the same in every box. */
    double sharedError() {
        return Math.sqrt(Math.max(0, Math.pow(swelling.getError(), 2) - Math.pow(osmotic.getError(), 2)));
    }
}
