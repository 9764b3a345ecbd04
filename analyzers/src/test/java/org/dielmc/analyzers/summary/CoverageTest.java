package org.dielmc.analyzers.summary;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RunStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
    private static final int SNAPSHOTS = 2000;
    private static final Progress FINISHED = Progress.newBuilder()
            .setStatus(RunStatus.RUN_STATUS_FINISHED)
            .setSweeps(10 * SNAPSHOTS)
            .addAnalyzers("field")
            .build();

    private final TestRun run = TestRun.mixed();

    /** Returns what an analyzer reports after some snapshots of each of the two rungs. */
    private Results after(int snapshots) {
        Analyzer analyzer = run.start("field");
        run.random(snapshots).forEach(analyzer::accept);
        return Results.newBuilder()
                .setAnalyzer("field")
                .setSnapshots(2L * snapshots)
                .setSweeps(10L * snapshots)
                .addAllRungs(analyzer.results())
                .build();
    }

    private Summary summary(Progress progress, Results results) {
        return new Summary(run.manifest.build(), progress, null, List.of(results));
    }

    private static JsonNode json(Summary summary, Path folder) throws IOException {
        ResultsFolder.summarize(folder, summary);
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    @Test
    void aRunWhoseAnalyzersHaveReadEverythingHasNoWarning() {
        Summary summary = summary(FINISHED, after(SNAPSHOTS));
        assertThat(summary.converged()).isTrue();
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void anAbsentAnalyzerAndATargetThatNothingMeasuresAreNamed(@TempDir Path folder) throws IOException {
        run.manifest.putTargetError("dense.A", 0.1).putTargetError("field.x", 0.1);
        Summary summary =
                summary(FINISHED.toBuilder().addAnalyzers("coexistence").build(), after(SNAPSHOTS));
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings())
                .satisfiesExactly(
                        absent -> assertThat(absent).endsWith("have reported nothing: coexistence."),
                        target -> assertThat(target).startsWith("run.target_error names dense.A,"));
        assertThat(json(summary, folder).get("absent_analyzers"))
                .extracting(JsonNode::asText)
                .containsExactly("coexistence");
    }

    @Test
    void anAnalyzerThatStoppedPartWayHasMissedTheRestAndItsNumbersSaySo(@TempDir Path folder) throws IOException {
        Summary summary = summary(FINISHED, after(1500));
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings()).singleElement().asString().contains("field", "up to sweep 15000 of 20000");
        assertThat(summary.rung(1).getObservablesList())
                .isNotEmpty()
                .allMatch(each -> each.getCaveatsList().equals(summary.warnings()));
        assertThat(json(summary, folder).at("/analyzers/field/missed").asLong()).isEqualTo(1000);
    }

    @Test
    void aLiveRunWarnsOnlyOfALongLag() {
        Results behind = after(100);
        Progress.Builder live =
                FINISHED.toBuilder().setStatus(RunStatus.RUN_STATUS_RUNNING).addAnalyzers("chi");
        assertThat(summary(live.setSamplingSeconds(10).build(), behind).warnings())
                .isEmpty();
        assertThat(summary(live.setSamplingSeconds(1000).build(), behind).warnings())
                .satisfiesExactly(
                        absent -> assertThat(absent).contains("nothing: chi"),
                        lag -> assertThat(lag).contains("field", "sweep 1000 of 20000"));
    }

    @Test
    void aFailedAnalyzerMakesTheResultsIncomplete() {
        Summary summary = summary(
                FINISHED, after(0).toBuilder().setFailure("field has failed.").build());
        assertThat(summary.coverage().isComplete()).isFalse();
        assertThat(summary.coverage().warnings()).containsExactly("field has failed.");
    }

    @Test
    void snapshotsThatRetentionRemovedAreNamedAndTheRestStillCount() {
        Summary summary = summary(
                FINISHED,
                after(1500).toBuilder()
                        .setSweeps(10 * SNAPSHOTS)
                        .setMissed(1000)
                        .build());
        assertThat(summary.converged()).isTrue();
        assertThat(summary.coverage().warnings()).containsExactly("field missed 1000 of 4000 snapshots.");
    }

    @Test
    void aPartialFreeEnergyIsNotConvergedAndMoreSweepsAreNotAdvised() {
        Results.Builder partial = after(1500).toBuilder();
        partial.getRungsBuilder(1).getFreeEnergyKtBuilder().setConvergence(Convergence.CONVERGENCE_CONVERGED);
        Summary summary = summary(FINISHED, partial.build());
        assertThat(summary.rung(1).getFreeEnergyKt().getConvergence())
                .isEqualTo(Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        assertThat(summary.advice()).singleElement().asString().contains("have not reported on the whole run");
    }
}
