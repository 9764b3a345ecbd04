package org.dielmc.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrystalTest {
    /** Rock salt, layers and ReO₃. The smallest spread takes the way of trying crystals, and must find the same. */
    @ParameterizedTest
    @CsvSource({"1, 0.083333", "2, 0.333333", "3, 0.75"})
    void theUsualSaltsHaveTheirKnownGroundStates(int valence, double energy) {
        for (double anionAngstrom : new double[] {0, 0.8817}) {
            assertThat(Crystal.of(Systems.open(Systems.water(Box.cube(8)), valence, anionAngstrom, 0)
                                    .build())
                            .energy())
                    .isCloseTo(energy, within(1e-3));
        }
    }
}
