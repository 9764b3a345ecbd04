package org.dielmc.analyzers.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.proto.Convergence.CONVERGENCE_CONVERGED;
import static org.dielmc.proto.Convergence.CONVERGENCE_TOO_FEW_SAMPLES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.SwapCount;
import org.junit.jupiter.api.Test;

/** What a run's verdict rests on, and what the user is told. */
class VerdictsTest {
    private final Summary sound = TestSummaries.ofEnergies(1000, 0, 0, 0);

    private RungResults withFreeEnergy(Convergence verdict) {
        return sound.rung(0).toBuilder()
                .setFreeEnergyKt(Estimate.newBuilder().setConvergence(verdict))
                .build();
    }

    @Test
    void aSoundRunGetsNoWordAndAShortOneIsToldToGoOn() {
        assertThat(sound.converged()).isTrue();
        assertThat(sound.warnings()).isEmpty();
        assertThat(sound.advice()).isEmpty();
        assertThat(TestSummaries.ofEnergies(30, 0, 0, 0).advice()).containsExactly("More sweeps are needed.");
    }

    @Test
    void copiesThatHaveSettledApartAreNamedAndNotToldToGoOn() throws IOException {
        Summary summary = TestSummaries.ofEnergies(2000, 0, 5, 0);
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings())
                .singleElement()
                .asString()
                .contains("energy.electrostatic", "copy 1 stands apart");
        assertThat(summary.advice())
                .singleElement()
                .asString()
                .contains("unlikely")
                .doesNotContain("More sweeps");
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        SummaryJson.write(summary, json);
        assertThat(json.toString(StandardCharsets.UTF_8))
                .contains("\"verdict\" : \"copies disagree\"", "\"r_hat\" : 1.6", "\"stands_apart\" : true");
    }

    @Test
    void theVerdictIncludesTheFreeEnergyButNotTheUniformField() {
        assertThat(Summary.converged(withFreeEnergy(CONVERGENCE_CONVERGED))).isTrue();
        assertThat(Summary.converged(withFreeEnergy(CONVERGENCE_TOO_FEW_SAMPLES)))
                .isFalse();

        TestRun run = TestRun.mixed();
        RungResults field = run.analyze("field", run.random(20));
        assertThat(Summary.converged(field)).as("with nothing else to go by").isFalse();
        assertThat(Summary.converged(sound.rung(0).toBuilder().mergeFrom(field).build()))
                .isTrue();
    }

    @Test
    void aFreeEnergyPastAGapNeedsRungsAndNotSweeps() {
        Summary ladder = TestSummaries.of(
                sound.manifest().toBuilder().addEta(0.1).build(),
                List.of(sound.rung(0), withFreeEnergy(CONVERGENCE_TOO_FEW_SAMPLES)));
        Progress gap = Progress.newBuilder()
                .addSwaps(SwapCount.newBuilder().setAttempted(100))
                .build();
        assertThat(new Summary(ladder.manifest(), gap, null, ladder.results()).advice())
                .singleElement()
                .asString()
                .contains("rungs inside the gap");
    }

    @Test
    void resultsOfCopyZeroAloneDoNotMakeARunOfCopiesConverge() {
        Summary single = TestSummaries.ofEnergies(2000, 0);
        Summary ofFour = new Summary(
                single.manifest().toBuilder().setCopies(4).build(), single.progress(), null, single.results());
        assertThat(single.converged()).isTrue();
        assertThat(ofFour.converged()).isFalse();
        assertThat(ofFour.warnings()).singleElement().asString().contains("mine reads copy 0 alone");
    }

    @Test
    void aTrapHoldsBackTheResultsOfAnAnalyzerThatKnowsOfNone() {
        Summary single = TestSummaries.ofEnergies(2000, 0);
        Summary trapped = new Summary(
                single.manifest().toBuilder().addTraps("Walled in.").build(),
                single.progress(),
                null,
                List.of(single.results().get(0).toBuilder()
                        .clearCopies()
                        .setRungs(0, unfixed(single.rung(0)))
                        .build()));
        assertThat(trapped.converged()).isFalse();
        assertThat(trapped.rung(0).getObservablesList())
                .allMatch(each -> each.getEstimate().getConvergence() == Convergence.CONVERGENCE_STUCK);
    }

    private static RungResults.Builder unfixed(RungResults rung) {
        RungResults.Builder builder = rung.toBuilder();
        builder.getObservablesBuilderList().forEach(each -> each.clearFixed());
        return builder;
    }
}
