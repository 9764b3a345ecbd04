package org.dielmc.analyzers.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.prometheus.client.CollectorRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.analyzers.summary.TestSummaries;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;

class SummaryMetricsTest {
    @Test
    void curvesTakeABoundedNumberOfLabelsAndUnknownValuesAreAbsent() {
        TestRun run = new TestRun(100, 4, 4).particles(TestRun.A, 10);
        IntStream.range(1, 20).forEach(rung -> run.manifest.addEta(1.0 / (1 + rung)));
        run.manifest.setFieldEvery(10);
        List<Results> results = Stream.of("field", "structure-factor")
                .map(name -> {
                    Analyzer analyzer = run.start(name);
                    run.random(1).forEach(analyzer::accept);
                    return Results.newBuilder()
                            .setAnalyzer(name)
                            .addAllRungs(analyzer.results())
                            .build();
                })
                .toList();
        Summary summary = new Summary(run.manifest.build(), Progress.getDefaultInstance(), null, results);
        CollectorRegistry registry = new CollectorRegistry();
        registry.register(new SummaryMetrics(() -> summary, Map.of(), true));

        Map<String, Integer> counts = Collections.list(registry.metricFamilySamples()).stream()
                .collect(Collectors.toMap(family -> family.name, family -> family.samples.size()));
        assertThat(counts.get("dielmc_structure_factor")).isBetween(32, 8 * 32);
        assertThat(counts.get("dielmc_field_profile")).isBetween(32, 8 * (32 + 4 + 4));
        assertThat(counts).doesNotContainKey("dielmc_observable_error");
        assertThat(registry.getSampleValue(
                        "dielmc_observable_mean",
                        new String[] {"run", "eta", "observable"},
                        new String[] {"test", "0.5", "field.x"}))
                .isEqualTo(TestRun.estimate(summary.rung(1), "field.x").getMean());
    }

    @Test
    void rungsOfOneEtaHaveSeriesOfTheirOwn() {
        Manifest.Builder manifest = Manifest.newBuilder().setRun("test");
        Progress.Builder progress = Progress.newBuilder();
        List<RungResults> rungs = new ArrayList<>();
        for (int rung = 0; rung < 3; rung++) {
            manifest.addEta(1)
                    .addRungsBuilder()
                    .addVaryBuilder()
                    .setKey("box.temperature_kelvin")
                    .setValue(300 + 50.5 * rung);
            progress.addSwapsBuilder().setAttempted(10).setAccepted(rung);
            rungs.add(RungResults.newBuilder()
                    .setFreeEnergyKt(Estimate.newBuilder().setMean(-rung))
                    .build());
        }
        Summary summary = new Summary(
                manifest.build(),
                progress.build(),
                null,
                TestSummaries.of(manifest.build(), rungs).results());
        CollectorRegistry registry = new CollectorRegistry();
        registry.register(new SummaryMetrics(() -> summary, Map.of(), true));

        assertThat(Collections.list(registry.metricFamilySamples()))
                .allSatisfy(family -> assertThat(family.samples)
                        .extracting(sample -> sample.labelValues)
                        .doesNotHaveDuplicates());
        assertThat(registry.getSampleValue("dielmc_free_energy_kt", new String[] {"run", "eta", "vary"}, new String[] {
                    "test", "1.0", "box.temperature_kelvin = 401"
                }))
                .isEqualTo(-2);
        assertThat(registry.getSampleValue(
                        "dielmc_swap_acceptance",
                        new String[] {"run", "eta", "vary", "pair"},
                        new String[] {"test", "1.0", "box.temperature_kelvin = 350.5", "rungs 1-2"}))
                .isEqualTo(0.1);
    }

    @Test
    void theGaugesNameTheCopyThatDisagrees() {
        Summary summary = TestSummaries.ofEnergies(1000, 0, 0, 5);
        CollectorRegistry registry = new CollectorRegistry();
        registry.register(new SummaryMetrics(() -> summary, Map.of(), true));
        String energy = "energy.electrostatic";
        assertThat(gauge(registry, "observable_r_hat", energy)).isGreaterThan(1.3);
        assertThat(gauge(registry, "observable_copies_disagree", energy)).isOne();
        assertThat(gauge(registry, "observable_copy_mean", energy, "2")).isBetween(4.8, 5.2);
        assertThat(gauge(registry, "observable_copy_disagrees", energy, "2")).isOne();
        assertThat(gauge(registry, "observable_copy_disagrees", energy, "1")).isZero();
        assertThat(gauge(registry, "rung_converged")).isZero();
    }

    @Test
    void aBoxWithoutASlabHasAGaugeOfItsOwn() {
        TestRun run = new TestRun(4, 4, 16).particles(TestRun.A, 100);
        Summary summary = TestSummaries.of(run.manifest.build(), List.of(run.analyze("coexistence", run.random(20))));
        CollectorRegistry registry = new CollectorRegistry();
        registry.register(new SummaryMetrics(() -> summary, Map.of(), true));
        assertThat(gauge(registry, "observable_no_slab", "dense.A")).isOne();
        assertThat(gauge(registry, "observable_no_slab", "single_slab")).isZero();
    }

    /** The dashboard takes the least verdict of all processes, and a pod with one analyzer would always give 0. */
    @Test
    void anAttachedAnalyzerJudgesItsFreeEnergyButNoRung() {
        TestRun run = TestRun.mixed();
        Analyzer analyzer = run.start("free-energy");
        run.random(1000).forEach(analyzer::accept);
        Summary summary = TestSummaries.of(run.manifest.build(), analyzer.results());
        CollectorRegistry registry = new CollectorRegistry();
        registry.register(new SummaryMetrics(() -> summary, Map.of(), false));
        assertThat(gauge(registry, "rung_converged")).isNull();
        assertThat(registry.getSampleValue(
                        "dielmc_observable_converged",
                        new String[] {"run", "eta", "observable"},
                        new String[] {"test", "0.5", "free_energy_kt"}))
                .isOne();
    }

    private static Double gauge(CollectorRegistry registry, String name, String... observableAndCopy) {
        String[] values = Stream.concat(Stream.of("test", "1.0"), Stream.of(observableAndCopy))
                .toArray(String[]::new);
        String[] labels = Arrays.copyOf(new String[] {"run", "eta", "observable", "copy"}, values.length);
        return registry.getSampleValue("dielmc_" + name, labels, values);
    }
}
