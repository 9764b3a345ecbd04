package org.dielmc.analyzers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.proto.Snapshot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every analyzer to what {@link Analyzer} promises. */
class AnalyzerContractTest {
    private static final Set<String> NEED_NO_WALL = Set.of("order", "chi", "coexistence");
    private static final Set<String> NEED_MATTER = Set.of(
            "order",
            "chi",
            "coexistence",
            "potential",
            "osmotic",
            "titration",
            "persistence",
            "pressure",
            "electrodes");

    private static TestRun runFor(String name) {
        if (name.equals("osmotic")) {
            return TestRun.reservoirs(-3, -2, -1);
        } else if (name.equals("titration")) {
            return TestRun.titrating();
        } else if (name.equals("electrodes")) {
            return TestRun.unpinned().electrode("anode", 0.1, 0, 24).electrode("cathode", 0, 48, 24);
        } else if (name.equals("pressure")) {
            return new TestRun(5, 5, 6)
                    .particles(TestRun.A, 9)
                    .ions(TestRun.PLUS, 1)
                    .ions(TestRun.MINUS, 2);
        }
        return NEED_NO_WALL.contains(name) ? TestRun.unpinned() : TestRun.mixed();
    }

    static List<String> names() {
        return Catalog.builtIn().names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void restoringAndAskingForResultsChangeNoBit(String name) throws IOException {
        TestRun run = runFor(name);
        List<Snapshot> snapshots = run.random(1100);
        Analyzer unbroken = run.start(name);
        Analyzer broken = run.start(name);
        for (int i = 0; i < snapshots.size(); i++) {
            if (i < 4 || i % 173 == 0) {
                assertThat(broken.results()).hasSize(run.manifest.getEtaCount());
                ByteArrayOutputStream saved = new ByteArrayOutputStream();
                broken.save(new DataOutputStream(saved));
                ByteArrayInputStream in = new ByteArrayInputStream(saved.toByteArray());
                broken = run.start(name);
                broken.restore(new DataInputStream(in));
                assertThat(in.available()).isZero();
            }
            unbroken.accept(snapshots.get(i));
            broken.accept(snapshots.get(i));
        }
        assertThat(broken.results())
                .isEqualTo(unbroken.results())
                .isNotEqualTo(run.start(name).results());
    }

    @ParameterizedTest
    @MethodSource("names")
    void theOrderBetweenRungsDoesNotMatter(String name) {
        TestRun run = runFor(name);
        Analyzer interleaved = run.start(name);
        Analyzer byRung = run.start(name);
        List<Snapshot> some = run.random(50);
        some.forEach(interleaved::accept);
        some.stream().sorted((a, b) -> b.getRung() - a.getRung()).forEach(byRung::accept);
        assertThat(byRung.results()).isEqualTo(interleaved.results());
    }

    @ParameterizedTest
    @MethodSource("names")
    void theSmallestBoxOfPureSolventIsNoTrouble(String name) {
        TestRun empty = new TestRun(2, 2, 2);
        if (NEED_MATTER.contains(name)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> empty.start(name))
                    .withMessageStartingWith(name + " needs");
        } else {
            assertThat(empty.analyze(name, empty.random(5)).getCurvesList()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyCopyIsSavedAndRestored(String name) throws IOException {
        TestRun run = runFor(name);
        run.manifest.setCopies(3);
        Analyzer unbroken = run.start(name);
        List<Snapshot> given = run.random(30).stream()
                .filter(snapshot -> unbroken.poolsCopies() || snapshot.getCopy() == 0)
                .toList();
        given.subList(0, 41).forEach(unbroken::accept);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        unbroken.save(new DataOutputStream(saved));
        Analyzer restored = run.start(name);
        restored.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        given.subList(41, given.size()).forEach(unbroken::accept);
        given.subList(41, given.size()).forEach(restored::accept);
        assertThat(restored.results()).isEqualTo(unbroken.results());
        assertThat(unbroken.poolsCopies()).isEqualTo(!name.equals("configuration"));
    }
}
