package org.dielmc.engine.crystal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrystalTest {
    /** Rock salt, layers and ReO₃. The smallest spread takes the way of trying crystals, and must find the same. */
    @ParameterizedTest
    @CsvSource({"1, 0.083333", "2, 0.333333", "3, 0.75"})
    void theUsualSaltsHaveTheirKnownGroundStates(int valence, double energy) {
        for (double anionAngstrom : new double[] {0, 0.8817}) {
            SystemSpec salt = Systems.open(Systems.water(Box.cube(8)), valence, anionAngstrom, 0)
                    .build();
            assertThat(Crystal.leastEnergy(salt)).isCloseTo(energy, within(1e-3));
            assertThat(Crystal.of(salt).energy()).isCloseTo(energy, within(1e-3));
        }
    }

    /** A cell of 2 × 4 × 4 is known to cost 29.00 kT. The energy of the cell that is found is checked by a dense solve. */
    @Test
    void aSaltOfHighValencesFindsACheapCrystal() {
        SystemSpec salt = Systems.water(Box.cube(8))
                .add(new Ions("cation", 3, 0).withBornRadius(1.08))
                .add(new Ions("anion", -2, 0).withBornRadius(1.08))
                .build();
        Crystal crystal = Crystal.of(salt);
        assertThat(crystal.energy() * salt.kappa() / 80).isLessThanOrEqualTo(29.005);

        Box box = new Box(2 * crystal.cell()[0], 2 * crystal.cell()[1], 2 * crystal.cell()[2]);
        Grid grid = new Grid(box);
        double[] charges = new double[box.sites()];
        int ions = 0;
        for (int site = 0; site < box.sites(); site++) {
            Point at = box.point(site);
            int kind = crystal.kindAt(at.x(), at.y(), at.z());
            if (kind != Crystal.VACANT) {
                salt.cloudOf(salt.ions().get(kind))
                        .deposit(salt.ions().get(kind).charge(), grid, grid.cellOfSite(site), charges);
                ions++;
            }
        }
        double[] uniform = new double[box.sites()];
        Arrays.fill(uniform, 1);
        assertThat(Arrays.stream(charges).sum()).isCloseTo(0, within(1e-9));
        assertThat(new DenseMedium(box, uniform).energyKt(1, charges) / (ions / 5.0))
                .isCloseTo(crystal.energy(), within(1e-4));
    }

    private static Simulation slit(int planes, double wallKt, double levelKt, long seed) {
        Box box = new Box(12, 12, planes + 4);
        return Simulation.of(
                Systems.open(SystemSpec.builder(box, new Species("solvent", 20)), 1, 0, levelKt)
                        .add(new Species("wall", 20))
                        .add(Systems.block("wall", new Point(0, 0, 0), new Point(11, 11, 3)))
                        .add(new Contact("cation", "wall", wallKt))
                        .add(new Contact("anion", "wall", wallKt))
                        .build(),
                SamplerSpec.of(Method.EXACT),
                seed);
    }

    /** Rock salt costs 10.48 kT a pair in the bulk, and less than each of these levels in its slit. */
    @ParameterizedTest
    @CsvSource({"4, -1, 10.3", "3, -1.5, 9.4", "2, -2, 8"})
    void everyOtherCopyStartsWithASlitFullOfSaltAndOneCopyAloneIsTrapped(int planes, double wallKt, double levelKt) {
        for (long seed = 1; seed <= 5; seed++) {
            Simulation simulation = slit(planes, wallKt, levelKt, seed);
            assertThat(simulation
                            .start(1, simulation.rung(1), simulation.startOf(1))
                            .saltUnits())
                    .isGreaterThan(65 * planes);
        }
        Simulation simulation = slit(planes, wallKt, levelKt, 1);
        assertThat(simulation.traps(List.of(simulation.rung(1)), false))
                .singleElement()
                .asString()
                .contains("may crystallise");
        assertThat(simulation.traps(List.of(simulation.rung(1)), true)).isEmpty();
    }

    @Test
    void noCopyStartsFullWhereTheSolidIsFarFromStable() {
        Simulation simulation = slit(4, -1, 7, 1);
        assertThat(simulation
                        .start(1, simulation.rung(1), simulation.startOf(1))
                        .saltUnits())
                .isLessThan(3);
        assertThat(simulation.traps(List.of(simulation.rung(1)), false)).isEmpty();
    }
}
