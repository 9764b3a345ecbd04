package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How much salt a reservoir gives. */
class ReservoirIT {
    private static Estimate units(SystemSpec system, Method method, int samples) {
        Replica replica = Sampling.simulation(system, method).start(0, 1);
        replica.sweep(samples / 5);
        double[] units = new double[samples];
        for (int i = 0; i < samples; i++) {
            replica.sweep(2);
            units[i] = replica.saltUnits();
        }
        assertThat(replica.gaussResidual()).isZero();
        return Estimate.of(units);
    }

    @Test
    void waterHoldsTheKnownNumberOfPairs() {
        units(Systems.open(Systems.water(Box.cube(10)), 1, 0, -3).build(), Method.EXACT, 30_000)
                .agreesWith(7.769, 0.007)
                .differsFrom(7.9);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, -2, 6000", "1, 3, -5, 12000", "2, 0, 7, 6000"})
    void correctedAndExactAgreeAmongMobileDielectrics(int valence, double anionAngstrom, double levelKt, int samples) {
        SystemSpec system = Systems.open(
                        Systems.oilInWater(8).add(new Particles("oil", 100)), valence, anionAngstrom, levelKt)
                .add(new Contact("cation", "oil", -0.3))
                .build();
        Estimate exact = units(system, Method.EXACT, 4000 * valence * valence);
        units(system, Method.CORRECTED, samples).agreesWith(exact).differsFrom(1.15 * exact.mean());
    }

    /** The box is not the one in which μ was found. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void thePureSolventHoldsTheReservoirsConcentration(int valence) {
        SystemSpec system = Systems.open(Systems.water(new Box(14, 15, 18)), valence, 2, 0)
                .add(new Contact("anion", "water", -0.1))
                .salt(new Salt("cation", "anion", Salt.Supply.RESERVOIR_MOLAR, 0.5))
                .build();
        double expected = 0.5 * 6.02214e-4 * Math.pow(2.8, 3) * 14 * 15 * 18;
        units(system, Method.EXACT, 5000).agreesWith(expected, 0.002 * expected).differsFrom(1.04 * expected);
    }

    /** Point charges that could touch would crystallise here, far below this μ. */
    @Test
    void aSaltWithCoresDissolvesAtItsReservoirsConcentration() {
        SystemSpec system = SystemSpec.builder(new Box(15, 16, 17), new Species("PEO", 7.5))
                .spacingAngstrom(4)
                .temperatureKelvin(363)
                .add(new Ions("Li", 1, 0).withHardRadius(3.5))
                .add(new Ions("TFSI", -1, 0).withHardRadius(3.5))
                .salt(new Salt("Li", "TFSI", Salt.Supply.RESERVOIR_MOLAR, 0.3))
                .build();
        double expected = 0.3 * 6.02214e-4 * 64 * 15 * 16 * 17;
        units(system, Method.EXACT, 3000).agreesWith(expected, 0.002 * expected).differsFrom(1.06 * expected);
    }

    /** Rock salt in water costs 2.62 kT a pair. With charges too weak to matter, μ = −0.5 fills 61% of the sites. */
    @ParameterizedTest
    @CsvSource({
        "80, CHEMICAL_POTENTIAL_KT, 2.7, as little as 2.62",
        "8000, CHEMICAL_POTENTIAL_KT, -0.5, ions would take",
        "80, RESERVOIR_MOLAR, 19, half of the sites"
    })
    void oneThatWouldFillTheBoxIsRefused(double permittivity, Salt.Supply supply, double level, String reason) {
        SystemSpec system = Systems.open(SystemSpec.builder(Box.cube(8), new Species("water", permittivity)), 1, 0, 0)
                .salt(new Salt("cation", "anion", supply, level))
                .build();
        assertThatThrownBy(
                        () -> Sampling.simulation(system, Method.EXACT).rung(1).chemicalPotentialKt())
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContainingAll("would fill the box", reason);
    }
}
