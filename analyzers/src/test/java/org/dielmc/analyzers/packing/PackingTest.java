package org.dielmc.analyzers.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.analyzers.TestRun.A;
import static org.dielmc.analyzers.TestRun.B;
import static org.dielmc.analyzers.TestRun.MINUS;
import static org.dielmc.analyzers.TestRun.PLUS;
import static org.dielmc.analyzers.TestRun.curve;
import static org.dielmc.analyzers.TestRun.estimate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.ContactEnergy;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackingTest {
    @Test
    void contactsReachThroughTheBoundaryAndCountFixedSites() {
        // A wall at x = 0, a particle beside it through the boundary, and one ion between those two and another far
        // away.
        TestRun run = new TestRun(6, 4, 4).fixed(A, 0, 16).particles(A, 1).ions(MINUS, 2);
        RungResults results = run.analyze("contacts", List.of(run.at(-1, 0, 0, 5, 7, 0, 3, 2, 2)));
        assertThat(estimate(results, "neighbours.A").getMean()).isEqualTo((16 * 8 + 2 * 9) / 17.0);
        assertThat(estimate(results, "ion_contacts.A").getMean()).isEqualTo(2 / 2.0);
    }

    @Test
    void aRandomMixtureHasTheCombinatorialContacts() {
        TestRun run =
                new TestRun(10, 10, 10).particles(A, 300).particles(B, 100).ions(PLUS, 5);
        RungResults results = run.analyze("contacts", run.random(2000));
        Estimate neighbours = estimate(results, "neighbours.A");
        Estimate contacts = estimate(results, "ion_contacts.B");
        assertThat(neighbours.getMean()).isCloseTo(26 * 299 / 999.0, within(4 * neighbours.getError()));
        assertThat(contacts.getMean()).isCloseTo(6 * 100 / 999.0, within(4 * contacts.getError()));
    }

    @Test
    void nothingThatFluctuatesHasConvergedWhileTheEnergyDrifts() {
        TestRun run = new TestRun(6, 6, 6).particles(A, 30).fixed(B, 0, 36);
        var sinking = run.random(1000).stream()
                .map(each -> each.toBuilder()
                        .setContactEnergyKt(-0.01 * each.getSweeps())
                        .build())
                .toList();
        RungResults results = run.analyze("contacts", sinking);
        assertThat(estimate(results, "neighbours.A").getConvergence()).isEqualTo(Convergence.CONVERGENCE_DRIFTING);
        assertThat(estimate(results, "neighbours.A").getEquilibrationSweeps()).isEqualTo(5000);
        assertThat(estimate(results, "neighbours.B").getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
    }

    @Test
    void profilesGiveEachPlanesShare() {
        TestRun run = new TestRun(4, 2, 5).fixed(A, 0, 10).particles(A, 1).ions(PLUS, 2);
        RungResults results = run.analyze("density", List.of(run.at(-1, 0, 0, 2, 0, 9, 2, 1, 4)));
        assertThat(curve(results, "density_profile", "A.x").getMeanList()).containsExactly(1.0, 0.0, 0.0, 0.1);
        assertThat(curve(results, "ion_profile", "plus.z").getMeanList()).containsExactly(0.0, 0.0, 0.0, 0.0, 0.25);
    }

    @Test
    void anIdealLatticeGasHasNoPairCorrelationOutToTheCornerOfTheBox() {
        TestRun run = new TestRun(4, 5, 6).ions(PLUS, 10).ions(MINUS, 20);
        RungResults results = run.analyze("pair-correlation", run.random(2000));
        assertThat(results.getCurvesList())
                .extracting(Curve::getSeries)
                .containsExactly("plus-plus", "plus-minus", "minus-minus");
        for (Curve g : results.getCurvesList()) {
            assertThat(g.getXList()).startsWith(1.0, Math.sqrt(2)).endsWith(Math.sqrt(4 + 4 + 9));
            for (int i = 0; i < g.getXCount(); i++) {
                assertThat(g.getMean(i)).isCloseTo(1, within(4 * g.getError(i)));
            }
        }
    }

    @Test
    void oneIonPairShowsAtItsDistanceAlone() {
        TestRun run = new TestRun(10, 10, 10).ions(PLUS, 1).ions(MINUS, 1);
        run.manifest.putAnalysisOptions("r_max", "2");
        RungResults results = run.analyze("pair-correlation", List.of(run.at(0, 0, 0, 9, 11, 0)));
        assertThat(curve(results, "pair_correlation", "plus-minus").getMeanList())
                .containsExactly(0.0, 999 / 12.0, 0.0, 0.0);
    }

    @Test
    void clustersJoinThroughTheBoundaryAndWithinTheReach() {
        TestRun run = new TestRun(6, 6, 6).particles(A, 4).ions(PLUS, 1).ions(MINUS, 1);
        var snapshot = List.of(run.at(0, 0, 0, 5, 0, 0, 5, 1, 0, 4, 2, 0, 3, 3, 3, 3, 3, 4));
        RungResults results = run.analyze("clusters", snapshot);
        assertThat(curve(results, "cluster_sizes", "A").getMeanList()).containsExactly(1.0, 0.0, 1.0, 0.0);
        assertThat(estimate(results, "cluster_size.A").getMean()).isEqualTo((1 + 9) / 4.0);
        assertThat(curve(results, "ion_cluster_sizes", "all").getMeanList()).containsExactly(0.0, 1.0);
        run.manifest.putAnalysisOptions("cluster_reach", "1.5");
        assertThat(estimate(run.analyze("clusters", snapshot), "cluster_size.A").getMean())
                .isEqualTo(4);
    }

    @Test
    void aLargeClusterIsSpreadOverItsBin() {
        TestRun run = new TestRun(5, 4, 8).particles(A, 70);
        int[] filled = IntStream.range(0, 70)
                .flatMap(site -> IntStream.of(run.coordinates(site)))
                .toArray();
        Curve sizes = curve(run.analyze("clusters", List.of(run.at(filled))), "cluster_sizes", "A");
        assertThat(sizes.getXList()).endsWith(64.0, 67.5);
        assertThat(sizes.getMeanList()).endsWith(0.0, 1 / 6.0);
    }

    /** The beads + − + lie in a row, so only unlike ones touch. */
    @Test
    void aPolyampholytesSignsAreAlsoReportedApart() {
        TestRun run = new TestRun(8, 8, 8).chain(A, A, A).ions(TestRun.MINUS, 2);
        run.manifest.getBodiesBuilder().setCharge(0, 1).setCharge(1, -1).setCharge(2, 1);
        RungResults results =
                run.analyze("pair-correlation", List.of(run.at(0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 1, 0, 5, 5, 5)));
        double oneOfSix = 511 / 6.0;
        Map.of(
                        "A-A",
                        oneOfSix * 2 / 3,
                        "A(+)-A(-)",
                        oneOfSix,
                        "A(+)-A(+)",
                        0.0,
                        "minus-A(+)",
                        0.0,
                        "minus-A(-)",
                        oneOfSix / 2)
                .forEach((pair, g) -> assertThat(
                                TestRun.curve(results, "pair_correlation", pair).getMean(0))
                        .as(pair)
                        .isCloseTo(g, within(1e-9)));
    }

    @Test
    void contactsThatWereNeverSeenAreNotKnownToBeZero() {
        TestRun run = new TestRun(8, 8, 8).particles(A, 1).ions(TestRun.MINUS, 2);
        RungResults results = run.analyze(
                "contacts",
                IntStream.rangeClosed(1, 500)
                        .mapToObj(t -> run.at(0, 0, t, 3, 3, t, 5, 5, t).toBuilder()
                                .setSweeps(10L * t)
                                .build())
                        .toList());
        Estimate unseen = TestRun.estimate(results, "ion_contacts.A");
        assertThat(unseen.getConvergence()).isEqualTo(Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        assertThat(2 * unseen.getError()).as("three contacts in all").isCloseTo(3 / 1000.0, within(1e-12));
        assertThat(TestRun.estimate(results, "neighbours.A").getConvergence())
                .as("a lone particle has no neighbours")
                .isEqualTo(Convergence.CONVERGENCE_CONVERGED);
    }

    @ParameterizedTest
    @CsvSource({"-3, 0, 0.009", "2, 0, 0.006", "30, 0, 0", "-3, 1, 0.012", "1, 1, 0"})
    void aContactEnergyThatWasNeverFeltIsNoConstantUnlessItForbidsOrCancels(
            double energyKt, double withWaterKt, double twoErrors) {
        TestRun run = new TestRun(8, 8, 8).particles(A, 1).particles(TestRun.B, 1);
        run.manifest
                .addContacts(ContactEnergy.newBuilder()
                        .setFirst(A)
                        .setSecond(TestRun.B)
                        .setEnergyKt(energyKt))
                .addContacts(ContactEnergy.newBuilder().setFirst(A).setEnergyKt(withWaterKt));
        RungResults results = run.analyze(
                "contacts",
                IntStream.rangeClosed(1, 1000)
                        .mapToObj(t -> run.at(0, 0, t, 3, 3, t).toBuilder()
                                .setContactEnergyKt(6 * withWaterKt)
                                .setSweeps(10L * t)
                                .build())
                        .toList());
        Estimate energy = TestRun.estimate(results, "energy.contact");
        assertThat(2 * energy.getError()).isCloseTo(twoErrors, within(1e-12));
        assertThat(energy.getConvergence() == Convergence.CONVERGENCE_CONVERGED).isEqualTo(twoErrors == 0);
    }
}
