package org.dielmc.engine.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundaryTest {
    private static final double THERMAL_VOLTS = 0.025692579;

    private static Shape ball(double x, double y, double z, double radius) {
        return new Shape.Sphere(x, y, z, radius);
    }

    /** The reference takes conductors for a huge permittivity, and finds the least U − Q V over the charge that it moves between them. */
    @Test
    void electrodesOfAnyShapeMatchADenseSolve() {
        Rng rng = new Rng(Sampling.SEED);
        for (int trial = 0; trial < 5; trial++) {
            Box box = new Box(6 + rng.nextInt(2), 5 + rng.nextInt(2), 8);
            double volts = rng.nextDouble() - 0.3;
            SystemSpec system = Systems.dipole(
                            Systems.withMetal(Systems.water(box)), new Point(3, 3, 2), new Point(1, 2, 6))
                    .add(new Species("oil", 3))
                    .add(Systems.block("oil", new Point(0, 0, 2), new Point(2, 1, 3)))
                    .add(Systems.electrode("ball", ball(rng.nextDouble(), 0, 0, 1.3), 7 + volts))
                    .add(Systems.electrode("wire", new Shape.Cylinder(0, 0, 3, 4.5, 1), 7))
                    .build();
            Topology topology = Topology.of(system);
            byte[] species = topology.backgroundSpecies();
            DenseMedium dense = new DenseMedium(
                    box,
                    IntStream.range(0, box.sites())
                            .mapToDouble(site -> Math.min(1e10, system.permittivities(1)[species[site]]))
                            .toArray());
            DoubleUnaryOperator energyKt = moved -> {
                double[] charge = new double[box.sites()];
                topology.fixedCharges().forEach((site, q) -> charge[site] = q);
                charge[0] += moved;
                charge[box.index(0, 3, 4)] -= moved;
                return dense.energyKt(system.kappa(), charge) - moved * volts / THERMAL_VOLTS;
            };
            double curvature = energyKt.applyAsDouble(1) + energyKt.applyAsDouble(-1) - 2 * energyKt.applyAsDouble(0);
            double least = (energyKt.applyAsDouble(-1) - energyKt.applyAsDouble(1)) / 2 / curvature;
            Electrostatics solved = Electrostatics.ofFixed(system);
            assertThat(solved.energyKt()).isCloseTo(energyKt.applyAsDouble(least), within(1e-4));
            assertThat(solved.electrodeCharges()).containsExactly(new double[] {least, -least}, within(1e-5));
            assertThat(solved.capacitances())
                    .containsExactly(
                            new double[] {1 / curvature / THERMAL_VOLTS, 1 / curvature / THERMAL_VOLTS}, within(1e-4));
            assertThat(solved.potentialKt()[0]).isCloseTo((7 + volts) / THERMAL_VOLTS, within(1e-4));
        }
    }

    @Test
    void anEmptyCapacitorHasItsKnownEnergyAndCharge() {
        Electrostatics solved =
                Electrostatics.ofFixed(Systems.capacitor(new Box(8, 8, 12), 0.1).build());
        assertThat(solved.energyKt()).isCloseTo(-6.167208, within(1e-6));
        assertThat(solved.electrodeCharges()).containsExactly(new double[] {3.169030, -3.169030}, within(1e-6));
    }

    private static double permittivity(SystemSpec.Builder system, double x, double z) {
        SystemSpec spec = system.fieldVoltsPerNm(x, 0, z).build();
        double dropKt = Math.hypot(x, z) * 0.28 / THERMAL_VOLTS;
        return -2
                * spec.kappa()
                * Electrostatics.ofFixed(spec).energyKt()
                / (spec.box().sites() * dropKt * dropKt);
    }

    @Test
    void layersAreInSeriesAcrossAFieldAndInParallelAlongIt() {
        SystemSpec.Builder layers =
                Systems.oilInWater(8).add(Systems.block("oil", new Point(0, 0, 0), new Point(7, 7, 3)));
        assertThat(permittivity(layers, 0, 0.3)).isCloseTo(18.563536, within(1e-5));
        assertThat(permittivity(layers, -0.3, 0)).isCloseTo(45.25, within(1e-5));
    }

    /** The ball lies across the box's faces. */
    @Test
    void aConductorInAFieldIsTheLimitOfAHighPermittivity() {
        Shape ball = ball(0, 0.5, 1, 2.4);
        double metal = permittivity(
                Systems.withMetal(Systems.water(Box.cube(8))).add(Systems.electrode("ball", ball, 3)), 0.1, 0.2);
        double high = permittivity(
                Systems.water(Box.cube(8)).add(new Species("high", 8e5)).add(new FixedRegion("high", ball)), 0.1, 0.2);
        assertThat(metal).isGreaterThan(high).isCloseTo(high, withinPercentage(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls", "balls", "points"})
    void theIterationsHardlyGrowWithTheBox(String shapes) {
        int[] iterations = IntStream.of(16, 32, 96)
                .map(edge -> {
                    Box box = Box.cube(edge);
                    double radius = shapes.equals("balls") ? edge / 6.0 : 0.5;
                    SystemSpec.Builder system = shapes.equals("walls")
                            ? Systems.capacitor(box, 1)
                            : Systems.withMetal(Systems.water(box))
                                    .add(Systems.electrode("a", ball(0, 0, 0, radius), 1))
                                    .add(Systems.electrode("b", ball(0, 0, edge / 2.0, radius), 0));
                    return Electrostatics.ofFixed(
                                    Systems.dipole(system, new Point(edge / 2, 5, 3), new Point(edge / 2, 9, 13))
                                            .build())
                            .iterations();
                })
                .toArray();
        assertThat(IntStream.of(iterations).max().orElseThrow())
                .isLessThanOrEqualTo(iterations[0] + 5)
                .isLessThan(25);
    }

    private static void assertRefused(SystemSpec.Builder system, String words) {
        assertThatThrownBy(() -> Topology.of(system.build()))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContaining(words);
    }

    @Test
    void whatHasNoEquilibriumIsRefused() {
        Box box = new Box(4, 4, 8);
        assertRefused(
                Systems.capacitor(box, 0.1).add(Systems.wall("metal", box, 7, 0).at(0)),
                "touch and have different potentials");
        assertRefused(Systems.capacitor(box, 0.1).fieldVoltsPerNm(1, 0, 0), "short-circuit the applied field");
        assertRefused(
                Systems.salted(Systems.water(box), 1).fieldVoltsPerNm(0, 0, 1), "no equilibrium in an open field");
        assertRefused(
                Systems.salted(Systems.water(box).add(Systems.wall("water", box, 0, 0)), 1)
                        .fieldVoltsPerNm(0, 0, 1),
                "open field");
        assertRefused(Systems.salted(Systems.slits(5, 8, 0, 0), 1).fieldVoltsPerNm(0, 0, 1), "2 walls across z");
        assertRefused(Systems.capacitor(box, 0.1).fieldVoltsPerNm(0, 0, 1), "no definite potential");
        assertRefused(
                Systems.oilInWater(4)
                        .add(Systems.wall("oil", Box.cube(4), 2, -1))
                        .add(new Ions("cation", 1, 1))
                        .fieldVoltsPerNm(0, 0, 1),
                "two planes thick");
        assertRefused(Systems.capacitor(box, 0.1).add(Chains.of("metal", 2, 1)), "is a conductor");
        assertRefused(
                Systems.dipole(Systems.capacitor(box, 0.1), new Point(0, 0, 0), new Point(0, 0, 1)),
                "inside an electrode");
    }
}
