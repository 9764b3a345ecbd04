package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "CONVERGED, TOO_FEW_SAMPLES",
        "TOO_FEW_SAMPLES, DRIFTING",
        "DRIFTING, COPIES_DISAGREE",
        "COPIES_DISAGREE, NO_SLAB",
        "NO_SLAB, STUCK"
    })
    void theGraverVerdictStandsInEitherOrder(String milderName, String graverName) {
        Convergence milder = Convergence.valueOf("CONVERGENCE_" + milderName);
        Convergence graver = Convergence.valueOf("CONVERGENCE_" + graverName);
        assertThat(Verdict.limit(Verdict.limit(Estimate.newBuilder(), milder), graver)
                        .getConvergence())
                .isEqualTo(graver);
        assertThat(Verdict.limit(Verdict.limit(Estimate.newBuilder(), graver), milder)
                        .getConvergence())
                .isEqualTo(graver);
    }
}
