package org.dielmc.engine.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Scrambler;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonSolverTest {
    private static Electrostatics pair(Point second) {
        return Electrostatics.ofFixed(Systems.dipole(Systems.water(Box.cube(10)), new Point(0, 0, 0), second)
                .build());
    }

    @Test
    void twoChargesInWater() {
        assertThat(pair(new Point(5, 5, 5)).energyKt()).isCloseTo(7.444851591, within(2e-9));
        assertThat(pair(new Point(1, 0, 0)).energyKt()).isCloseTo(5.235042126, within(2e-9));
    }

    @Test
    void twoChargesBesideASlab() {
        Box box = new Box(12, 10, 8);
        Electrostatics solved = Electrostatics.ofFixed(Systems.slab(box));
        assertThat(solved.energyKt()).isCloseTo(8.467962228, within(2e-9));
        assertThat(solved.flux()[box.index(4, 2, 2)]).isCloseTo(0.204429987, within(2e-9));
    }

    @Test
    void twoChargesAmongStripes() {
        Box box = Box.cube(30);
        SystemSpec.Builder system = Systems.water(box).add(new Species("wall", 6.3));
        for (int x = 0; x < 30; x += 10) {
            system.add(Systems.block("wall", new Point(x, 0, 0), new Point(x + 4, 29, 29)));
        }
        Electrostatics solved =
                Electrostatics.ofFixed(Systems.dipole(system, new Point(7, 15, 15), new Point(17, 15, 15))
                        .build());
        assertThat(solved.energyKt()).isCloseTo(8.928952337, within(2e-9));
        assertThat(solved.flux()[box.index(7, 15, 15)]).isCloseTo(0.165711541, within(2e-9));
    }

    /** The periodic images lower the potential by the Madelung term 2.837297 / 4πL, up to terms in 1/L³. */
    @Test
    void theSelfPotentialTendsToWatsonsIntegral() {
        Box box = Box.cube(48);
        double[] charge = new double[box.sites()];
        charge[0] = 1;
        PoissonSolver solver = new PoissonSolver(box, Kernel.VECTOR);
        solver.solve(new Dielectric(2, new double[] {1}), new byte[box.sites()], charge, 1e-8);
        assertThat(solver.energyKt() + 2.837297 / (4 * Math.PI * 48)).isCloseTo(0.252731009859, within(3e-6));
    }

    private static double[] randomCharges(Box box, Rng rng) {
        double[] charge = new double[box.sites()];
        for (int i = 0; i < 2 + box.sites() / 80; i++) {
            charge[rng.nextInt(box.sites())] += 1;
            charge[rng.nextInt(box.sites())] -= 1;
        }
        return charge;
    }

    private static byte[] randomSpecies(Box box, int kinds, Rng rng) {
        byte[] species = new byte[box.sites()];
        for (int site = 0; site < species.length; site++) {
            species[site] = (byte) rng.nextInt(kinds);
        }
        return species;
    }

    @Test
    void anyShapeAndMediumAgreesWithADenseSolve() {
        Rng rng = new Rng(Sampling.SEED);
        for (int trial = 0; trial < 60; trial++) {
            Box box = new Box(2 + rng.nextInt(6), 2 + rng.nextInt(6), 2 + rng.nextInt(6));
            double[] values = {1 + 5 * rng.nextDouble(), 80, Math.pow(1000, rng.nextDouble())};
            byte[] species = randomSpecies(box, 3, rng);
            double[] charge = randomCharges(box, rng);
            double[] permittivity = new double[box.sites()];
            Arrays.setAll(permittivity, site -> values[species[site]]);
            double expected = new DenseMedium(box, permittivity).energyKt(100, charge);
            PoissonSolver vector = new PoissonSolver(box, Kernel.VECTOR);
            PoissonSolver plain = new PoissonSolver(box, Kernel.PLAIN);
            vector.solve(new Dielectric(100, values), species, charge, 1e-8);
            plain.solve(new Dielectric(100, values), species, charge, 1e-8);
            assertThat(vector.energyKt()).as("%s", box).isCloseTo(expected, within(1e-9));
            assertThat(plain.energyKt()).isEqualTo(vector.energyKt());
            assertThat(vector.estimateEnergyKt(new Dielectric(100, values), species, charge))
                    .as("%s", box)
                    .isCloseTo(expected, withinPercentage(3e-4))
                    .isEqualTo(plain.estimateEnergyKt(new Dielectric(100, values), species, charge));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 8, 8", "17, 17, 17", "31, 31, 31", "47, 47, 47", "64, 64, 64", "4, 5, 200", "90, 60, 3"})
    void iterationsDoNotGrowWithTheBox(int nx, int ny, int nz) {
        Box box = new Box(nx, ny, nz);
        Rng rng = new Rng(Sampling.SEED);
        PoissonSolver solver = new PoissonSolver(box, Kernel.VECTOR);
        solver.solve(
                new Dielectric(1, new double[] {10, 80}), randomSpecies(box, 2, rng), randomCharges(box, rng), 1e-8);
        assertThat(solver.iterations()).isLessThanOrEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void aCheckerboardOfOneAgainstAThousandConverges(int square) {
        Box box = Box.cube(12);
        byte[] species = new byte[box.sites()];
        for (int site = 0; site < species.length; site++) {
            Point p = box.point(site);
            species[site] = (byte) ((p.x() / square + p.y() / square + p.z() / square) % 2);
        }
        Dielectric dielectric = new Dielectric(1, new double[] {1, 1000});
        double[] charge = randomCharges(box, new Rng(Sampling.SEED));
        PoissonSolver solver = new PoissonSolver(box, Kernel.VECTOR);
        solver.solve(dielectric, species, charge, 1e-10);
        assertSolved(solver, box, dielectric, species, charge);
    }

    /** The slices are of one plane, of sixteen, and of an odd number, with a short last one. */
    @ParameterizedTest
    @CsvSource({"13, 96, 96", "47, 47, 47", "67, 40, 44", "2, 250, 210"})
    void soDoesABoxInSlices(int nx, int ny, int nz) {
        Box box = new Box(nx, ny, nz);
        Rng rng = new Rng(Sampling.SEED);
        byte[] species = randomSpecies(box, 2, rng);
        double[] charge = randomCharges(box, rng);
        Dielectric dielectric = new Dielectric(1, new double[] {10, 80});
        PoissonSolver solver = new PoissonSolver(box, Kernel.VECTOR);
        new Scrambler().lead(() -> solver.solve(dielectric, species, charge, 1e-11));
        assertSolved(solver, box, dielectric, species, charge);
    }

    /** Checks Gauss's law, the energy of the flux, and the estimate of that. */
    private static void assertSolved(
            PoissonSolver solver, Box box, Dielectric dielectric, byte[] species, double[] charge) {
        double[] flux = solver.flux(dielectric, species);
        double[] left = charge.clone();
        double[] energy = {0};
        box.forEachLink((axis, from, to) -> {
            double d = flux[axis * box.sites() + from];
            left[from] -= d;
            left[to] += d;
            energy[0] += 0.5 * d * d / dielectric.link(species[from], species[to]);
        });
        assertThat(Arrays.stream(left).map(Math::abs).max().orElseThrow()).isLessThan(1e-9);
        assertThat(solver.energyKt()).isCloseTo(energy[0], withinPercentage(1e-6));
        assertThat(solver.estimateEnergyKt(dielectric, species, charge)).isCloseTo(energy[0], withinPercentage(3e-4));
    }

    @Test
    void anAccuracyOutOfReachFailsLoudly() {
        Box box = Box.cube(5);
        Rng rng = new Rng(Sampling.SEED);
        byte[] species = randomSpecies(box, 2, rng);
        double[] charge = randomCharges(box, rng);
        Dielectric dielectric = new Dielectric(1, new double[] {3, 80});
        assertThatThrownBy(() -> new PoissonSolver(box, Kernel.VECTOR).solve(dielectric, species, charge, 1e-30))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("did not converge");
    }
}
