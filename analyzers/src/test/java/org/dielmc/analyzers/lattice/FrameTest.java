package org.dielmc.analyzers.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.reading.RunReader;
import org.junit.jupiter.api.Test;

class FrameTest {
    private final TestRun run = new TestRun(4, 4, 4).chain(TestRun.A, TestRun.A, TestRun.B);

    private Snapshot.Builder straightChain() {
        run.manifest.getBodiesBuilder().setBeads(3);
        return run.header(0, 1).addAllPositions(List.of(0, 0, 0, 0, 0, 1, 4, 0, 2));
    }

    private Frame decode(Snapshot.Builder snapshot) {
        assertThat(RunReader.fits(snapshot.build(), run.manifest.build())).isTrue();
        return new FrameDecoder(run.manifest.build()).decode(snapshot.build());
    }

    @Test
    void aSnapshotsOwnChargesAndSaltReplaceTheManifests() {
        run.manifest
                .getSaltBuilder()
                .setCation(TestRun.PLUS)
                .setAnion(TestRun.MINUS)
                .addChemicalPotentialKt(0);
        Frame frame = decode(straightChain()
                .addAllCharges(List.of(0, 0, 1))
                .addSaltIons(0)
                .addSaltIons(1)
                .addAllPositions(List.of(0, 0, -1)));
        assertThat(Arrays.copyOf(frame.charges(), 5)).containsExactly(0, 0, 1, -1, 0);
        assertThat(IntStream.range(0, 64).filter(frame::holdsCharge)).containsExactly(2, 3);
        assertThat(IntStream.range(0, 4).map(frame::species)).containsExactly(TestRun.A, TestRun.A, TestRun.B, 0);
        assertThat(frame.ions()).extracting(Component::size).containsExactly(0, 1);
        assertThat(RunReader.fits(frame.snapshot().toBuilder().addCharges(0).build(), run.manifest.build()))
                .isFalse();
    }

    @Test
    void bondsFollowTheChainsUnlessTheManifestListsThem() {
        assertThat(decode(straightChain()).bonds()).containsExactly(0, 1, 1, 2);
        run.manifest.getBodiesBuilder().addAllBonds(List.of(0, 1, 0, 2));
        assertThat(decode(straightChain()).bonds()).containsExactly(0, 1, 0, 2);
    }

    @Test
    void aNamedEnergyBecomesAnObservable() {
        Analyzer contacts = run.start("contacts");
        contacts.accept(decode(straightChain().putOtherEnergiesKt("force", 2.5)));
        assertThat(TestRun.estimate(contacts.results().get(0), "energy.force").getMean())
                .isEqualTo(2.5);
    }

    @Test
    void aComponentIsTransformedOnce() {
        Frame frame = decode(straightChain());
        double[] spectrum =
                frame.spectrum(Component.species(run.manifest.build()).get(0));
        assertThat(spectrum[0]).isEqualTo(2);
        assertThat(frame.spectrum(Component.species(run.manifest.build()).get(0)))
                .isSameAs(spectrum);
        assertThat(frame.spectrum(Component.species(run.manifest.build()).get(1))[0])
                .isEqualTo(1);
    }

    @Test
    void aSceneShowsWhatTheFrameHolds() {
        Scene scene = new Scene(run.manifest.build());
        byte[] species = scene.species();
        Frame frame = decode(straightChain().addAllCharges(List.of(-1, 0, 1)));
        scene.show(frame.snapshot());
        assertThat(species).isEqualTo(frame.species());
        assertThat(scene.charges()).isEqualTo(frame.charges());
        assertThat(IntStream.range(0, 64).filter(scene::isClosed)).containsExactly(0, 2);
    }
}
