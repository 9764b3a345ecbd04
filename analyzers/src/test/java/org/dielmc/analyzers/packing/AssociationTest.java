package org.dielmc.analyzers.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.analyzers.TestRun.A;
import static org.dielmc.analyzers.TestRun.MINUS;
import static org.dielmc.analyzers.TestRun.PLUS;
import static org.dielmc.analyzers.TestRun.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.IonContactEnergy;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssociationTest {
    /** Along z: a free anion beside another anion's pair; that pair, through the boundary; and a triple ion beside a site of A. */
    private static RungResults analyze(String distanceAngstrom) {
        TestRun run = new TestRun(12, 12, 20).particles(A, 1).ions(PLUS, 2).ions(MINUS, 4);
        run.manifest.putAnalysisOptions("association_distance_angstrom", distanceAngstrom);
        int[] heights = {11, 0, 10, 18, 16, 8, 12};
        return run.analyze(
                "association",
                List.of(run.at(IntStream.of(heights)
                        .flatMap(z -> IntStream.of(0, 0, z))
                        .toArray())));
    }

    @ParameterizedTest
    @CsvSource({
        "free_share.all, 1, 6",
        "paired_share.all, 2, 6",
        "clustered_share.all, 3, 6",
        "free_share.plus, 0, 2",
        "free_share.minus, 1, 4",
        "clustered_share.minus, 2, 4",
        "largest_cluster_share, 3, 6",
        "coordination.plus-minus, 3, 2",
        "coordination.minus-plus, 3, 4",
        "coordination.minus-minus, 2, 4",
        "coordination.plus-A, 1, 2",
        "association_distance, 5.6, 1"
    })
    void onlyOppositeChargesWithinTheDistanceAreJoined(String name, double part, double whole) {
        assertThat(estimate(analyze("5.6"), name).getMean()).isCloseTo(part / whole, within(1e-9));
    }

    @Test
    void aShorterDistanceFreesThemAndOneBelowTheClosestApproachIsRefused() {
        assertThat(estimate(analyze("5.5"), "free_share.all").getMean()).isCloseTo(1, within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> analyze("2.7"))
                .withMessageContaining("no closer than 2.800 Å");
    }

    @Test
    void aShareThatNeverChangesIsNotConverged() {
        TestRun run = new TestRun(4, 4, 4).ions(PLUS, 1).ions(MINUS, 1);
        RungResults results = run.analyze("association", run.random(3000));
        assertThat(estimate(results, "clustered_share.all").getConvergence())
                .isNotEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(estimate(results, "paired_share.all").getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(estimate(results, "paired_share.all").getMean())
                .isCloseTo(6 / 63.0, within(4.5 * Math.sqrt(0.09 / 3000)));
    }

    /** The shell from 7 to 8.1 Å has 789 Å³. It holds 66 sites of 2.5 Å, 78 of 2 Å and 138 of 1.8 Å. */
    @ParameterizedTest
    @CsvSource({"2.5, 31% more", "2, 21% less", "1.8, ''"})
    void aShellThatTheLatticeFillsBadlyGetsACaveat(double spacingAngstrom, String expected) {
        TestRun run = new TestRun(12, 12, 12).ions(PLUS, 1).ions(MINUS, 1);
        run.manifest
                .setSpacingAngstrom(spacingAngstrom)
                .putAnalysisOptions("association_distance_angstrom", "8.1")
                .getIonKindsBuilderList()
                .forEach(kind -> kind.setHardRadiusAngstrom(3.5));
        assertThat(run.analyze("association", run.random(1)).getCaveatsList())
                .hasSize(expected.isEmpty() ? 0 : 1)
                .allMatch(caveat -> caveat.getSentence().contains(expected));
    }

    @Test
    void ionsWithCoresFormClustersWhereTheyTouch() {
        TestRun run = new TestRun(12, 12, 12).ions(PLUS, 1).ions(MINUS, 1);
        run.manifest.getIonKindsBuilderList().forEach(kind -> kind.setHardRadiusAngstrom(3.5));
        assertThat(estimate(run.analyze("clusters", List.of(run.at(0, 0, 0, 0, 0, 3))), "ion_cluster_size.all")
                        .getMean())
                .isEqualTo(2);
        run.manifest.putAnalysisOptions("cluster_reach", "2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run.start("clusters"))
                .withMessageContaining("2.828 spacings apart");
    }

    /** A count that stays at 0 is a rare event that has not been seen, unless the cores forbid it. */
    @ParameterizedTest
    @CsvSource({"1.4, false", "1.5, true"})
    void aContactWithAWallThatTheCoresForbidIsKnownToBeZero(double radiusAngstrom, boolean forbidden) {
        TestRun run = new TestRun(6, 4, 4).fixed(A, 0, 16).ions(PLUS, 1);
        run.manifest
                .addIonContacts(IonContactEnergy.newBuilder()
                        .setIonKind(PLUS)
                        .setSpecies(A)
                        .setEnergyKt(-1))
                .getIonKindsBuilder(PLUS)
                .setHardRadiusAngstrom(radiusAngstrom);
        RungResults results = run.analyze(
                "contacts",
                IntStream.rangeClosed(1, 300)
                        .mapToObj(i -> run.header(0, i)
                                .addAllPositions(List.of(3, i % 4, 0))
                                .build())
                        .toList());
        for (String name : List.of("ion_contacts.A", "energy.contact")) {
            assertThat(estimate(results, name).getConvergence() == Convergence.CONVERGENCE_CONVERGED)
                    .isEqualTo(forbidden);
        }
        assertThat(results.getWarningsList())
                .hasSize(forbidden ? 1 : 0)
                .allMatch(warning -> warning.contains("plus and A never acts"));
    }

    @Test
    void aDistanceBeyondHalfOfTheBoxIsRefused() {
        TestRun run = new TestRun(12, 8, 12).ions(PLUS, 1).ions(MINUS, 1);
        run.manifest.setSpacingAngstrom(2).putAnalysisOptions("association_distance_angstrom", "8.1");
        assertThatThrownBy(() -> run.analyze("association", run.random(1)))
                .hasMessageContaining("half of the box's shortest edge, 8.000 Å");
    }

    /**
     * With cores of 4.8 Å on a lattice of 2 Å, ions touch out to √11 spacings. That shell has 759 Å³, and its 114 sites have 912.
     */
    @Test
    void theDefaultDistanceGetsThatCaveatToo() {
        TestRun run = new TestRun(12, 12, 12).ions(PLUS, 1).ions(MINUS, 1);
        run.manifest.setSpacingAngstrom(2).getIonKindsBuilderList().forEach(kind -> kind.setHardRadiusAngstrom(2.4));
        assertThat(run.analyze("association", run.random(1)).getCaveatsList())
                .singleElement()
                .matches(caveat -> caveat.getSentence().contains("20% more"));
    }
}
