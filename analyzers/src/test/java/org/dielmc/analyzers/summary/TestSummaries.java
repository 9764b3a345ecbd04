package org.dielmc.analyzers.summary;

import java.util.List;
import java.util.Random;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RungResults;

/** Summaries of made-up runs. */
public final class TestSummaries {
    private TestSummaries() {}

    public static Summary of(Manifest manifest, List<RungResults> rungs) {
        Results results = Results.newBuilder()
                .setAnalyzer("mine")
                .setCopies(manifest.getCopies())
                .addAllRungs(rungs)
                .build();
        return new Summary(manifest, Progress.getDefaultInstance(), null, List.of(results));
    }

    /** Returns one rung with a copy for each mean, whose electrostatic energy is unit noise about that. */
    public static Summary ofEnergies(int snapshots, double... means) {
        TestRun run = new TestRun(2, 2, 2);
        run.manifest.setCopies(means.length);
        Analyzer analyzer = run.start("contacts");
        Random random = new Random(1);
        for (int sequence = 1; sequence <= snapshots; sequence++) {
            for (int copy = 0; copy < means.length; copy++) {
                analyzer.accept(run.header(0, sequence)
                        .setCopy(copy)
                        .setElectrostaticEnergyKt(means[copy] + random.nextGaussian())
                        .build());
            }
        }
        return of(run.manifest.build(), analyzer.results());
    }
}
