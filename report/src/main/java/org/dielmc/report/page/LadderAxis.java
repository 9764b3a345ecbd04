package org.dielmc.report.page;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.RungNames;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/** Where each rung lies on a plot: at its η, or at its value of the first varied key that runs one way, or else at its number. */
record LadderAxis(String label, List<Double> positions) {
    static LadderAxis of(Manifest manifest) {
        if (!Rungs.areVaried(manifest)) {
            return new LadderAxis("contrast η (dimensionless)", manifest.getEtaList());
        }
        return new RungNames(manifest)
                .axes().entrySet().stream()
                        .filter(axis -> runsOneWay(axis.getValue()))
                        .map(axis -> new LadderAxis(axis.getKey(), axis.getValue()))
                        .findFirst()
                        .orElseGet(() -> new LadderAxis(
                                "rung (number)",
                                IntStream.range(0, manifest.getEtaCount())
                                        .asDoubleStream()
                                        .boxed()
                                        .toList()));
    }

    private static boolean runsOneWay(List<Double> values) {
        return Math.abs(IntStream.range(1, values.size())
                        .mapToDouble(i -> Math.signum(values.get(i) - values.get(i - 1)))
                        .sum())
                == values.size() - 1;
    }
}
