package org.dielmc.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Picture;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** One replica goes on with the surrogate that it has put back, and the other reads it anew for each batch. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSurrogateThatIsTakenBackDecidesAsAFreshOne(boolean dense) {
        SystemSpec system =
                dense ? Systems.denseSalted(new Box(5, 6, 7)) : Systems.everything(8, new Rng(Sampling.SEED));
        Rung rung = Sampling.simulation(system, Method.EXACT).rung(1);
        assertThat(rung.surrogate().isRefined()).isEqualTo(dense);
        assertThat(positionsAfterBatches(rung, false)).isEqualTo(positionsAfterBatches(rung, true));
    }

    private static int[] positionsAfterBatches(Rung rung, boolean readAnew) {
        Rng rng = new Rng(Sampling.SEED);
        Workspace work = Workspace.of(RandomStart.draw(rung.topology(), 0, rng), rng, Kernel.fastest());
        SolvedBatches batches = new SolvedBatches(work, work.sweeper(), rung, true);
        batches.setRung(rung, Moves.inRuns(rung.topology(), Flux.FIXED));
        batches.settle();
        int takenBack = 0;
        for (int trial = 0; trial < 40; trial++) {
            if (readAnew) {
                batches.setRung(rung, Moves.inRuns(rung.topology(), Flux.FIXED));
            }
            takenBack += batches.run(1000) == SolvedBatches.Outcome.TAKEN_BACK ? 1 : 0;
        }
        assertThat(takenBack).isBetween(3, 37);
        return work.matter().positions();
    }
}
