package org.dielmc.analyzers.salt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.analyzers.TestRun.A;
import static org.dielmc.analyzers.TestRun.B;
import static org.dielmc.analyzers.TestRun.MINUS;
import static org.dielmc.analyzers.TestRun.PLUS;
import static org.dielmc.analyzers.TestRun.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.TestRun;
import org.dielmc.analyzers.lattice.Scene;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.IonContactEnergy;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsertionTest {
    private static final int[] POSITIONS = {0, 0, 0, 1, 0, 0, 1, 1, 1, 2, 2, 1, 0, 2, 0, 2, 1, 0, 0, 1, 1};

    /** Two sites of A, two of B, and one formula unit or more. Cations bind to A, and may sit on B. */
    private static TestRun withUnits(int units, boolean uniform, double anionAngstrom) {
        TestRun run = new TestRun(3, 3, 2)
                .particles(A, 2)
                .particles(B, 2)
                .ions(PLUS, 1)
                .ions(MINUS, 2)
                .ions(PLUS, units - 1)
                .ions(MINUS, 2 * (units - 1));
        run.manifest
                .setKappa(600)
                .putAnalysisOptions("insertions", "20")
                .addIonContacts(IonContactEnergy.newBuilder()
                        .setIonKind(PLUS)
                        .setSpecies(A)
                        .setEnergyKt(-0.6));
        if (uniform) {
            run.manifest.getSpeciesBuilderList().forEach(species -> species.setPermittivity(80));
        }
        run.manifest
                .getIonKindsBuilder(MINUS)
                .setBornRadiusAngstrom(anionAngstrom)
                .setSpread(anionAngstrom > 0 ? 0.1 : 0);
        return run;
    }

    private static double energyKt(TestRun run, int[] positions) {
        Scene scene = new Scene(run.manifest.build());
        SolvedField field = new SolvedField(run.manifest.build());
        scene.show(run.at(positions));
        field.solve(0, scene.species(), scene.charges());
        return field.energyKt();
    }

    private static int site(int body) {
        return (POSITIONS[3 * body] * 3 + POSITIONS[3 * body + 1]) * 2 + POSITIONS[3 * body + 2];
    }

    /** Along z both neighbours are the same site. */
    private static int contactsWithA(int[] at) {
        return IntStream.range(0, 2)
                .map(body -> {
                    int[] apart = IntStream.range(0, 3)
                            .map(axis -> at[axis] == POSITIONS[3 * body + axis] ? 0 : 1)
                            .toArray();
                    return Arrays.stream(apart).sum() == 1 ? 1 + apart[2] : 0;
                })
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "false, 1.80379", "true, 1.80379"})
    void theMeanWeightIsTheSumOverAllPlaces(boolean uniform, double anionAngstrom) {
        TestRun run = withUnits(1, uniform, anionAngstrom);
        TestRun fuller = withUnits(2, uniform, anionAngstrom);
        double beforeKt = energyKt(run, POSITIONS);
        int[] water = IntStream.range(0, 18)
                .filter(site -> IntStream.range(0, 7).noneMatch(body -> site(body) == site))
                .toArray();
        double sum = 0;
        for (int cation : IntStream.concat(IntStream.of(water), IntStream.of(site(2), site(3)))
                .toArray()) {
            for (int first : water) {
                for (int second : water) {
                    if (first != second && first != cation && second != cation) {
                        int[] positions = IntStream.concat(
                                        IntStream.of(POSITIONS),
                                        IntStream.of(cation, first, second)
                                                .flatMap(site -> IntStream.of(run.coordinates(site))))
                                .toArray();
                        sum += Math.exp(
                                beforeKt - energyKt(fuller, positions) + 0.6 * contactsWithA(run.coordinates(cation)));
                    }
                }
            }
        }

        Estimate found = estimate(
                run.analyze(
                        "chemical-potential",
                        IntStream.rangeClosed(1, 1000)
                                .mapToObj(i -> run.header(0, i)
                                        .addAllPositions(
                                                IntStream.of(POSITIONS).boxed().toList())
                                        .build())
                                .toList()),
                "chemical_potential.salt");
        assertThat(found.getError()).isLessThan(0.01);
        assertThat(found.getMean()).isCloseTo(-Math.log(sum / (2 * 3 * 4)), within(4 * found.getError()));

        Estimate frozen = withFixedParticles(run);
        assertThat(frozen.getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(frozen.getError()).isLessThan(0.01);
        assertThat(frozen.getMean()).isCloseTo(-Math.log(sum / (2 * 3 * 4)), within(4 * frozen.getError()));
    }

    /** Particles that could move might form a cage that no snapshot holds. Fixed sites cannot, so with those μ must converge. */
    private static Estimate withFixedParticles(TestRun run) {
        Bodies bodies = run.manifest.getBodies();
        IntStream.range(0, 4)
                .boxed()
                .sorted(Comparator.comparing(InsertionTest::site))
                .forEach(body -> run.manifest.addFixedSites(FixedSites.newBuilder()
                        .setSpecies(bodies.getSpecies(body))
                        .setFirstSite(site(body))
                        .setCount(1)));
        run.manifest.setBodies(Bodies.newBuilder()
                .setIons(3)
                .addAllSpecies(bodies.getSpeciesList().subList(4, 7))
                .addAllCharge(bodies.getChargeList().subList(4, 7))
                .addAllIonKind(bodies.getIonKindList().subList(4, 7)));
        List<Integer> ions = IntStream.of(POSITIONS).skip(12).boxed().toList();
        return estimate(
                run.analyze(
                        "chemical-potential",
                        IntStream.rangeClosed(1, 1000)
                                .mapToObj(i ->
                                        run.header(0, i).addAllPositions(ions).build())
                                .toList()),
                "chemical_potential.salt");
    }

    /** Ions at random are far from equilibrium at this coupling, so a few snapshots have far deeper holes than the rest. */
    @Test
    void rareInsertionsAreNotConverged() {
        TestRun run = new TestRun(4, 4, 4).ions(PLUS, 3).ions(MINUS, 6);
        run.manifest.setKappa(20_000);
        RungResults results = run.analyze("chemical-potential", run.random(2000));
        assertThat(estimate(results, "chemical_potential.salt").getConvergence())
                .isNotEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(estimate(results, "activity_coefficient.salt").getConvergence())
                .isNotEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(results.getWarningsList()).singleElement().asString().contains("rare insertions");
    }

    /** Sites with four binding neighbours carry two fifths of the true weight, and come once in some 8,000 snapshots. */
    @ParameterizedTest
    @CsvSource({"-5, false", "-0.5, true"})
    void norIsACationWhoseBestSitesHaveNotBeenSeen(double contactKt, boolean converges) {
        TestRun run = new TestRun(10, 10, 10).particles(A, 10);
        run.manifest.getSpeciesBuilderList().forEach(species -> species.setPermittivity(80));
        run.manifest.getIonKindsBuilder(PLUS).setCharge(1);
        run.manifest.addIonContacts(
                IonContactEnergy.newBuilder().setIonKind(PLUS).setSpecies(A).setEnergyKt(contactKt));
        RungResults results = run.analyze("chemical-potential", run.random(6000));
        Estimate found = estimate(results, "chemical_potential.salt");
        assertThat(found.getError()).isLessThan(0.1);
        assertThat(found.getConvergence() == Convergence.CONVERGENCE_CONVERGED).isEqualTo(converges);
        assertThat(results.getWarningsList()).hasSize(converges ? 0 : 1);
    }

    /** An ideal 1:1 salt holds n units with the weight x^n / n!². At x = 0.1 the box is nearly always empty. */
    @Test
    void anIdealReservoirHasTheActivityOneHoweverDilute() {
        TestRun run = new TestRun(8, 8, 8);
        run.manifest.setKappa(1e-9).getIonKindsBuilder(PLUS).setCharge(1);
        run.manifest.getSaltBuilder().setCation(PLUS).setAnion(MINUS).addChemicalPotentialKt(Math.log(0.1 / 512 / 512));
        Random random = new Random(1);
        List<Snapshot> snapshots = new ArrayList<>();
        for (int i = 1; i <= 4000; i++) {
            double drawn = 1.1025 * random.nextDouble();
            int units = drawn < 1 ? 0 : drawn < 1.1 ? 1 : 2;
            Snapshot.Builder snapshot = run.header(0, i).addSaltIons(units).addSaltIons(units);
            IntStream.range(0, 2 * units).forEach(ion -> snapshot.addAllPositions(List.of(ion, 0, 0)));
            snapshots.add(snapshot.build());
        }
        assertThat(estimate(run.analyze("chemical-potential", snapshots), "activity_coefficient.salt")
                        .getMean())
                .isCloseTo(1, within(0.02));
    }

    /** Without a field, only the sites that ions take from each other count. */
    @Test
    void anIdealSaltHasTheActivityOfItsFreeSites() {
        TestRun run = new TestRun(4, 4, 4).ions(PLUS, 3).ions(MINUS, 6);
        run.manifest.setKappa(1e-9);
        assertThat(estimate(run.analyze("chemical-potential", run.random(10)), "activity_coefficient.salt")
                        .getMean())
                .isCloseTo(64 / Math.cbrt(55 * 54 * 53), within(1e-6));
    }
}
