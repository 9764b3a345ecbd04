package org.dielmc.cli.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;

/** Runs of {@code duan} that differ only in k, the field updates before each move. */
record UpdateSeries(String label, List<Trial> trials) {
    static final Axis AXIS = Axis.counting("field updates before each move, k");

    private static final int[] UPDATES = {0, 1, 2, 4, 8, 16};

    static UpdateSeries of(String label, IntFunction<Trial> trialAtK) {
        return new UpdateSeries(label, Arrays.stream(UPDATES).mapToObj(trialAtK).toList());
    }

    Dataset measured(Findings findings, String panel, String observable) {
        return findings.points(
                        panel, label, Arrays.stream(UPDATES).asDoubleStream().toArray(), trials, observable)
                .styled(Dataset.Style.JOINED_POINTS);
    }
}
