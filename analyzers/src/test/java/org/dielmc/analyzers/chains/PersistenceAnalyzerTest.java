package org.dielmc.analyzers.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.junit.jupiter.api.Test;

class PersistenceAnalyzerTest {
    private static final double KEPT = 0.8;

    /** Each bond lies along an axis. It keeps the last one's direction with the chance c, or else takes any, so bonds s apart have the correlation c^s. */
    @Test
    void shortChainsOfUnlikeLengthsGiveThePersistenceLengthOfEndlessOnes() {
        TestRun run = new TestRun(64, 64, 64);
        List<Integer> lengths = List.of(2, 5, 9, 12);
        lengths.forEach(length ->
                run.chain(IntStream.range(0, length).map(bead -> TestRun.A).toArray()));
        Random random = new Random(1);
        List<Snapshot> snapshots = IntStream.rangeClosed(1, 20_000)
                .mapToObj(sequence -> {
                    Snapshot.Builder snapshot = run.header(0, sequence);
                    for (int length : lengths) {
                        int[] at = new int[3];
                        for (int bead = 0, step = random.nextInt(6); bead < length; bead++) {
                            step = random.nextDouble() < KEPT ? step : random.nextInt(6);
                            at[step / 2] += 2 * (step % 2) - 1;
                            IntStream.of(at).forEach(snapshot::addPositions);
                        }
                    }
                    return snapshot.build();
                })
                .toList();
        RungResults results = run.analyze("persistence", snapshots);
        for (String name : List.of("persistence_length.A", "local_persistence_length.A")) {
            Estimate found = TestRun.estimate(results, name);
            assertThat(found.getError()).isLessThan(0.03);
            assertThat(found.getMean()).isCloseTo((1 + KEPT) / (2 * (1 - KEPT)), within(4.5 * found.getError()));
        }
        assertThat(TestRun.curve(results, "bond_correlation", "A").getMean(3))
                .isCloseTo(KEPT * KEPT * KEPT, within(0.01));
    }

    @Test
    void aRingHasOnlyTheLocalOne() {
        TestRun run = new TestRun(8, 8, 8).chain(TestRun.A, TestRun.A, TestRun.A, TestRun.A);
        run.manifest.getBodiesBuilder().addAllBonds(List.of(0, 1, 1, 2, 2, 3, 0, 3));
        RungResults square = run.analyze("persistence", List.of(run.at(0, 0, 0, 1, 1, 0, 2, 0, 0, 1, -1, 0)));
        assertThat(square.getObservablesList())
                .map(Observable::getName)
                .containsExactly("bond_length.A", "local_persistence_length.A");
        assertThat(TestRun.estimate(square, "local_persistence_length.A").getMean())
                .isCloseTo(Math.sqrt(2) / 2, within(1e-9));
    }

    @Test
    void thatOfACombHasACaveat() {
        TestRun run = new TestRun(8, 8, 8)
                .chain(IntStream.range(0, 7).map(bead -> TestRun.A).toArray());
        run.manifest.getBodiesBuilder().addAllBonds(List.of(0, 1, 1, 2, 2, 3, 3, 4, 1, 5, 3, 6));
        RungResults comb = run.analyze(
                "persistence", List.of(run.at(0, 0, 0, 1, 0, 0, 2, 1, 0, 3, 0, 0, 4, 0, 0, 1, 0, 1, 3, 0, 1)));
        assertThat(comb.getCaveatsList()).singleElement().asString().contains("side chains included");
    }
}
