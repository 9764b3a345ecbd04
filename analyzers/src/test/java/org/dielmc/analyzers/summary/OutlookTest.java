package org.dielmc.analyzers.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.junit.jupiter.api.Test;

class OutlookTest {
    /** Returns a run whose energy has unit variance and τ = 9.5 snapshots, and which makes 100 sweeps a second. */
    private static Summary after(int snapshots, long seed, double targetError) {
        TestRun run = new TestRun(2, 2, 2);
        run.manifest.putTargetError("energy.electrostatic", targetError);
        Analyzer analyzer = run.start("contacts");
        Random random = new Random(seed);
        double energy = random.nextGaussian();
        for (int sequence = 1; sequence <= snapshots; sequence++) {
            energy = 0.9 * energy + Math.sqrt(0.19) * random.nextGaussian();
            analyzer.accept(
                    run.header(0, sequence).setElectrostaticEnergyKt(energy).build());
        }
        Results results = Results.newBuilder()
                .setAnalyzer("contacts")
                .setSweeps(10L * snapshots)
                .setSnapshots(snapshots)
                .addAllRungs(analyzer.results())
                .build();
        return new Summary(
                run.manifest.build(),
                Progress.newBuilder()
                        .setSweeps(10L * snapshots)
                        .setSamplingSeconds(snapshots / 10.0)
                        .build(),
                null,
                List.of(results));
    }

    @Test
    void aShortRunForeseesTheLengthThatConverges() {
        double[] foreseen = LongStream.range(0, 41)
                .mapToDouble(seed -> 5000
                        + Outlook.of(after(500, seed, 1)).map(Outlook::sweeps).orElse(0L))
                .sorted()
                .toArray();
        int snapshots = (int) foreseen[20] / 10;

        assertThat(LongStream.range(0, 40)
                        .filter(seed -> after(snapshots / 2, seed, 1).converged())
                        .count())
                .isLessThan(10);
        assertThat(LongStream.range(0, 40)
                        .filter(seed -> after(snapshots * 2, seed, 1).converged())
                        .count())
                .isGreaterThan(25);
    }

    /** An error of 0.01 takes 19 × 10⁴ snapshots. */
    @Test
    void aTargetErrorNeedsTheSquareOfItsShortfall() {
        Outlook outlook = Outlook.of(after(40_000, 1, 0.01)).orElseThrow();

        assertThat(outlook.observable()).isEqualTo("energy.electrostatic");
        long[] foreseen = LongStream.range(0, 15)
                .map(seed -> Outlook.of(after(40_000, seed, 0.01)).orElseThrow().sweeps())
                .sorted()
                .toArray();
        assertThat(foreseen[7]).isBetween(1_100_000L, 2_100_000L);
        assertThat(outlook.seconds()).isCloseTo(outlook.sweeps() / 100.0, within(1.0));
        assertThat(outlook.isLowerBound()).isFalse();
        assertThat(Outlook.of(after(40_000, 1, 1))).isEmpty();
    }

    @Test
    void copiesThatHaveSettledApartAreGivenNoTime() {
        Summary apart = TestSummaries.ofEnergies(2000, 0, 5);
        assertThat(Outlook.of(new Summary(
                        apart.manifest(),
                        Progress.newBuilder().setSweeps(20_000).build(),
                        null,
                        apart.results())))
                .isEmpty();
    }
}
