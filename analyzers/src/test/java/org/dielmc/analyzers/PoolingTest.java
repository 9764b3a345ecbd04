package org.dielmc.analyzers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Floats;
import org.junit.jupiter.api.Test;

/** Analyzers on two copies that each keep one configuration, so that every pooled value is known. */
class PoolingTest {
    private final TestRun run = new TestRun(8, 2, 2).chain(TestRun.A, TestRun.A);

    /** Copy 0's beads are 2 apart and its flux is 1. Copy 1's are 4 apart and its flux is 3. */
    private RungResults pooled(String name) {
        run.manifest.setCopies(2).setFieldEvery(10);
        List<Snapshot> snapshots = IntStream.range(0, 120)
                .mapToObj(i -> {
                    float[] field = new float[3 * run.sites()];
                    Arrays.fill(field, 1 + 2 * (i % 2));
                    return run.at(0, 0, 0, 2 + 2 * (i % 2), 0, 0).toBuilder()
                            .setSweeps(10L * (i / 2 + 1))
                            .setCopy(i % 2)
                            .setField(Floats.pack(field))
                            .build();
                })
                .toList();
        return run.analyze(name, snapshots);
    }

    @Test
    void aRootIsTakenOfEachCopyToo() {
        Observable radius = pooled("gyration").getObservables(1);
        assertThat(radius.getEstimate().getMean()).isCloseTo(Math.sqrt(2.5), within(1e-12));
        assertThat(radius.getEstimate().getCopiesList()).map(Estimate::getMean).containsExactly(1.0, 2.0);
        assertThat(radius.getTrace().getValuesList()).containsOnly(Math.sqrt(2.5));
        assertThat(radius.getCopyTraces(1).getValuesList()).containsOnly(2.0);
    }

    @Test
    void curvesAndLinksCarryTheScatterBetweenCopies() {
        RungResults results = pooled("field");
        Curve profile = TestRun.curve(results, "field_profile", "x");
        assertThat(profile.getMeanList()).containsOnly(2.0);
        assertThat(profile.getErrorList()).containsOnly(1.0);
        assertThat(Floats.unpack(results.getField().getMean())).containsOnly(2);
        assertThat(Floats.unpack(results.getField().getError())).containsOnly(1);
        assertThat(results.getField().getSamples()).isEqualTo(120);
    }

    /** The first tenth of the run is a third of the noise off, which only the average of the copies shows. */
    @Test
    void curvesLeaveOutATransientThatTheCopiesShare() {
        Measurements measurements = new Measurements(64);
        Random random = new Random(1);
        FrameDecoder frames = new FrameDecoder(run.manifest.build());
        for (int i = 0; i < 64_000; i++) {
            measurements.begin(frames.decode(run.header(0, i / 64 + 1).build()), i % 64);
            measurements.observe("x", "", random.nextGaussian() + (i < 6400 ? 1 / 3.0 : 0));
        }
        assertThat(IntStream.range(0, 64).mapToLong(measurements::equilibrationSweeps))
                .allMatch(cut -> cut >= 1000);
    }

    private static class Plain extends MeasuringAnalyzer {
        Plain() {
            super("plain");
        }

        @Override
        protected Measurer measurer(Manifest manifest) {
            return (snapshot, into) -> into.observe("one", "", 1);
        }
    }

    private static class Deriving extends Plain {
        @Override
        protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
            results.getObservablesBuilder(0).getEstimateBuilder().setMean(2);
        }
    }

    @Test
    void aSubclassThatDoesMoreThanMeasureGetsCopyZeroAlone() {
        Manifest manifest = run.manifest.setCopies(4).build();
        assertThat(Analyzer.copiesFor(new Plain(), manifest)).isEqualTo(4);
        assertThat(Analyzer.copiesFor(new Deriving(), manifest)).isOne();
        assertThat(Analyzer.copiesFor(new Deriving() {}, manifest)).isOne();
    }
}
