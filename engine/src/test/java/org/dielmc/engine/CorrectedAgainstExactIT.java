package org.dielmc.engine;

import static org.dielmc.engine.testing.Observable.CONTACT_ENERGY;
import static org.dielmc.engine.testing.Observable.ENERGY;
import static org.dielmc.engine.testing.Observable.GYRATION_SQUARED;
import static org.dielmc.engine.testing.Observable.ION_CONTACTS;
import static org.dielmc.engine.testing.Observable.NEIGHBOURS;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each ingredient under {@code corrected} against {@code exact}, sharply enough that {@code maggs} fails. */
class CorrectedAgainstExactIT {
    private static final Observable[] ALL = {ENERGY, CONTACT_ENERGY, NEIGHBOURS, ION_CONTACTS, GYRATION_SQUARED};

    static Stream<Named<SystemSpec>> systems() {
        Shape wall = new Shape.Cuboid(new Point(0, 0, 0), new Point(7, 7, 1));
        return Stream.of(
                Named.of(
                        "four permittivities",
                        Systems.salted(Systems.oilInWater(8), 3)
                                .add(new Species("wax", 4))
                                .add(new Species("alcohol", 30))
                                .add(new Particles("oil", 40))
                                .add(new Particles("wax", 30))
                                .add(new Particles("alcohol", 40))
                                .add(new Contact("oil", "wax", 0.1))
                                .build()),
                Named.of(
                        "large ions that bind to particles",
                        Systems.oilInWater(8)
                                .add(new Particles("oil", 120))
                                .add(new Ions("cation", 2, 2).withBornRadius(2))
                                .add(new Ions("anion", -1, 4, List.of("oil")).withBornRadius(3.8))
                                .add(new Contact("cation", "oil", -0.4))
                                .add(new Contact("oil", "oil", -0.5))
                                .build()),
                Named.of(
                        "an ionic liquid with Born radii and cores",
                        Systems.oilInWater(8)
                                .add(new Particles("oil", 8, 1, 2, 2))
                                .add(new Particles("oil", 8, -1, 3, 2.5))
                                .add(new Particles("oil", 100))
                                .build()),
                Named.of(
                        "a polyelectrolyte",
                        Systems.oilInWater(8)
                                .add(new Chains(
                                        List.of(
                                                new Block("oil", 2),
                                                new Block("oil", 1, -1),
                                                new Block("oil", 3),
                                                new Block("oil", 1, -1)),
                                        4,
                                        null))
                                .add(new Ions("counter", 1, 8))
                                .build()),
                Named.of(
                        "a brush on a charged wall",
                        Systems.water(new Box(8, 8, 9))
                                .add(new Species("oil", 10.5))
                                .add(new FixedRegion("wall", "oil", wall, -4))
                                .add(new Chains(List.of(new Block("oil", 6)), 8, "wall"))
                                .add(new Ions("counter", 1, 4))
                                .build()),
                Named.of(
                        "a charged sphere and a cylinder among particles",
                        Systems.oilInWater(9)
                                .add(new FixedRegion("ball", "oil", new Shape.Sphere(2, 2, 2, 1.5), 2))
                                .add(new FixedRegion("rod", "oil", new Shape.Cylinder(0, 0, 6.5, 6.5, 1.6), 0))
                                .add(new Particles("oil", 80))
                                .add(new Ions("counter", -1, 2))
                                .build()),
                Named.of(
                        "salt in a diblock melt",
                        SystemSpec.builder(Box.cube(8), new Species("vacancy", 4))
                                .add(new Species("PS", 2.5))
                                .add(new Species("PEO", 7.5))
                                .add(new Chains(List.of(new Block("PS", 2), new Block("PEO", 4)), 60, null))
                                .add(new Ions("cation", 1, 1, List.of("PEO")))
                                .add(new Ions("anion", -1, 1, List.of("PEO")))
                                .add(new Contact("PS", "PEO", 0.1))
                                .build()));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void agree(SystemSpec system) {
        Map<Observable, Estimate> exact = Sampling.run(system, Method.EXACT, 3000, 4, ALL);
        Sampling.run(system, Method.CORRECTED, 3000, 6, ALL)
                .forEach((observable, estimate) -> estimate.agreesWith(exact.get(observable)));
        Observable telling = system.contacts().isEmpty() ? NEIGHBOURS : CONTACT_ENERGY;
        Sampling.run(system, Method.MAGGS, 1000, 10, telling).get(telling).differsFrom(exact.get(telling));
    }
}
