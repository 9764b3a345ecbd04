package org.dielmc.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Picture;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

class SolvedBatchesTest {
    @Test
    void aBatchThatIsTakenBackRestoresEveryBit() {
        Rung rung = Sampling.simulation(Systems.everything(6, new Rng(Sampling.SEED)), Method.EXACT)
                .rung(1);
        Topology topology = rung.topology();
        Rng rng = new Rng(0, 0);
        Workspace work = Workspace.of(RandomStart.draw(topology, 0, rng), rng, Kernel.fastest());
        SolvedBatches batches = new SolvedBatches(work, work.sweeper(), rung, false);
        batches.setRung(rung, Moves.inRuns(topology, Flux.FIXED));
        int takenBack = 0;
        for (int trial = 0; trial < 200; trial++) {
            Configuration before = work.matter().copy();
            if (batches.run(10) == SolvedBatches.Outcome.TAKEN_BACK) {
                takenBack++;
                assertThat(work.matter().positions()).isEqualTo(before.positions());
                assertThat(Picture.of(work.matter()).matches(Picture.of(before)))
                        .isTrue();
            }
            assertThat(work.energies().onKt(rung)).isEqualTo(work.physical().energyKt(rung.dielectric()));
        }
        assertThat(takenBack).isBetween(20, 180);
    }
}
