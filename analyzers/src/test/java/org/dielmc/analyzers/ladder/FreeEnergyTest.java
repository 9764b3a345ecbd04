package org.dielmc.analyzers.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.ContactEnergy;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeEnergyTest {
    /** U = x² / 2η, so the free energy at η is −½ ln η above that at 1. The first samples are far too wide. */
    @Test
    void freeEnergyLeavesOutEquilibrationAndRowsWithAMissedSnapshot() {
        TestRun run = new TestRun(2, 2, 2);
        run.manifest.addEta(0.5);
        Analyzer analyzer = run.start("free-energy");
        Random random = new Random(1);
        for (int sequence = 1; sequence <= 5000; sequence++) {
            for (int rung = sequence % 100 == 0 ? 1 : 0; rung < 2; rung++) {
                double x = Math.sqrt(run.manifest.getEta(rung)) * random.nextGaussian() * (sequence < 300 ? 10 : 1);
                analyzer.accept(run.header(rung, sequence)
                        .addLadderEnergiesKt(x * x / 2)
                        .addLadderEnergiesKt(x * x)
                        .build());
            }
        }
        Estimate second = analyzer.results().get(1).getFreeEnergyKt();
        assertThat(second.getMean()).isCloseTo(-0.5 * Math.log(0.5), within(4 * second.getError()));
        assertThat(second.getError()).isLessThan(0.01);
        assertThat(second.getEquilibrationSweeps()).isBetween(2900L, 6000L);
        assertThat(second.getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(analyzer.results().get(0).getFreeEnergyKt().getMean()).isZero();
    }

    @Test
    void theNewestConfigurationAndABoundedPathAreKept() {
        TestRun run = TestRun.mixed();
        List<Snapshot> snapshots = run.random(1000);
        RungResults first = run.analyze("configuration", snapshots);
        assertThat(first.getConfiguration())
                .isEqualTo(snapshots.get(1998).toBuilder().clearField().build());
        assertThat(first.getReplicas().getValuesCount()).isBetween(128, 256);
        for (int i = 0; i < first.getReplicas().getValuesCount(); i++) {
            int sequence = (int) first.getReplicas().getSweeps(i) / 10;
            assertThat(first.getReplicas().getValues(i))
                    .isEqualTo(snapshots.get(2 * (sequence - 1)).getReplica());
        }
    }

    /** Rung k is a unit spring at centres[k], raised by k. A copy's samples are moved by its offset. */
    private static List<Estimate> freeEnergies(double[] centres, double... offsets) {
        TestRun run = new TestRun(2, 2, 2);
        IntStream.range(1, centres.length).forEach(rung -> run.manifest.addEta(1.0 / (1 + rung)));
        run.manifest.setCopies(offsets.length);
        Analyzer analyzer = run.start("free-energy");
        Random random = new Random(1);
        for (int sequence = 1; sequence <= 1500; sequence++) {
            for (int rung = 0; rung < centres.length; rung++) {
                for (int copy = 0; copy < offsets.length; copy++) {
                    double x = centres[rung] + offsets[copy] + random.nextGaussian();
                    Snapshot.Builder snapshot = run.header(rung, sequence).setCopy(copy);
                    for (int k = 0; k < centres.length; k++) {
                        snapshot.addLadderEnergiesKt(k + (x - centres[k]) * (x - centres[k]) / 2);
                    }
                    analyzer.accept(snapshot.build());
                }
            }
        }
        return analyzer.results().stream().map(RungResults::getFreeEnergyKt).toList();
    }

    @Test
    void aGapLeavesTheFreeEnergiesBeforeIt() {
        List<Estimate> free = freeEnergies(new double[] {0, 1, 2, 40, 41}, 0);
        for (int rung = 1; rung <= 2; rung++) {
            assertThat(free.get(rung).getMean()).isCloseTo(rung, within(0.15));
            assertThat(free.get(rung).getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        }
        assertThat(free.subList(3, 5)).noneMatch(Estimate::hasMean);
    }

    @Test
    void freeEnergiesPoolTheCopiesAndCompareThem() {
        Estimate agreed = freeEnergies(new double[] {0, 1}, 0, 0, 0).get(1);
        assertThat(agreed.getMean()).isCloseTo(1, within(0.045));
        assertThat(agreed.getSamples()).isGreaterThan(4000);
        assertThat(agreed.getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);

        // Samples moved toward the second spring make it look that much cheaper.
        Estimate disputed = freeEnergies(new double[] {0, 1}, 0, 0.3, 0).get(1);
        assertThat(disputed.getConvergence()).isEqualTo(Convergence.CONVERGENCE_COPIES_DISAGREE);
        assertThat(disputed.getCopies(1).getMean()).isCloseTo(0.7, within(0.08));
        assertThat(disputed.getCopiesList()).map(Estimate::getStandsApart).containsExactly(false, true, false);
    }

    /** The two rungs differ by white noise, on top of an energy that they share, which has τ = 100. */
    @Test
    void aFreeEnergyDoesNotConvergeBeforeItsRungs() {
        TestRun run = new TestRun(2, 2, 2);
        run.manifest.addEta(0.5);
        Analyzer analyzer = run.start("free-energy");
        Random random = new Random(1);
        double slow = 0;
        for (int sequence = 1; sequence <= 2000; sequence++) {
            slow = 0.99 * slow + random.nextGaussian();
            for (int rung = 0; rung < 2; rung++) {
                double x = rung + random.nextGaussian();
                analyzer.accept(run.header(rung, sequence)
                        .addLadderEnergiesKt(slow + x * x / 2)
                        .addLadderEnergiesKt(slow + (x - 1) * (x - 1) / 2)
                        .build());
            }
        }
        Estimate free = analyzer.results().get(1).getFreeEnergyKt();
        assertThat(free.getMean()).isCloseTo(0, within(0.1));
        assertThat(free.getConvergence()).isEqualTo(Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
    }

    /** The two particles of B keep meeting and parting, under an energy that is the same on both rungs. Those of A may not. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLadderInContactsConvergesOnlyOnceTheyHaveBeenSeen(boolean meeting) {
        TestRun run = new TestRun(8, 8, 8).particles(TestRun.A, 2).particles(TestRun.B, 2);
        run.manifest.addEta(1);
        for (double energyKt : new double[] {0, -0.5}) {
            run.manifest
                    .addRungsBuilder()
                    .addContacts(ContactEnergy.newBuilder()
                            .setFirst(TestRun.B)
                            .setSecond(TestRun.B)
                            .setEnergyKt(1))
                    .addContacts(ContactEnergy.newBuilder()
                            .setFirst(TestRun.A)
                            .setSecond(TestRun.A)
                            .setEnergyKt(energyKt));
        }
        Analyzer analyzer = run.start("free-energy");
        Random random = new Random(1);
        for (int i = 0; i < 4000; i++) {
            int a = meeting ? random.nextInt(2) : 0;
            int b = random.nextInt(2);
            analyzer.accept(run.header(i % 2, i / 2 + 1)
                    .addAllPositions(List.of(0, 0, 0, 2 - a, 0, 0, 0, 4, 4, 2 - b, 4, 4))
                    .addAllLadderEnergiesKt(List.of(1.0 * b, b - 0.5 * a))
                    .build());
        }
        Estimate second = analyzer.results().get(1).getFreeEnergyKt();
        assertThat(second.getConvergence())
                .isEqualTo(meeting ? Convergence.CONVERGENCE_CONVERGED : Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        assertThat(second.getError()).isPositive();
    }
}
