package org.dielmc.engine.testing;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.FixedCharge;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;

/** The systems that tests share. "oil" is the second species, of permittivity 10.5, in water. */
public final class Systems {
    private Systems() {}

    public static SystemSpec.Builder water(Box box) {
        return SystemSpec.builder(box, new Species("water", 80));
    }

    public static SystemSpec.Builder oilInWater(int edge) {
        return water(Box.cube(edge)).add(new Species("oil", 10.5));
    }

    public static SystemSpec.Builder salted(SystemSpec.Builder system, int pairs) {
        return system.add(new Ions("cation", 1, pairs)).add(new Ions("anion", -1, pairs));
    }

    /** Adds a salt of a cation and a monovalent anion, which a reservoir gives. */
    public static SystemSpec.Builder open(
            SystemSpec.Builder system, int valence, double anionAngstrom, double levelKt) {
        return system.add(new Ions("cation", valence, 0))
                .add(new Ions("anion", -1, 0).withBornRadius(anionAngstrom))
                .salt(new Salt("cation", "anion", Salt.Supply.CHEMICAL_POTENTIAL_KT, levelKt));
    }

    /** Adds the species "acid" and "base", of pKa 4 and 6. */
    public static SystemSpec.Builder acidAndBase(SystemSpec.Builder system) {
        return system.add(new Species("acid", 10.5, Optional.of(new AcidBase(4, -1))))
                .add(new Species("base", 30, Optional.of(new AcidBase(6, 1))));
    }

    public static SystemSpec atPh(double ph, SystemSpec.Builder system) {
        return system.build().withPh(ph);
    }

    /** Chains of acids and bases that are crowded enough to be rewired, with particles and a surface that titrate too. In the smallest box, the salt may be 2:1. */
    public static SystemSpec titrating(int edge, Rng rng) {
        Box box = new Box(edge, edge + rng.nextInt(2), edge);
        int each = box.sites() / 48;
        List<Block> pair = List.of(new Block("acid", 1), new Block("base", 1));
        boolean divalent = edge == 4 && rng.nextInt(3) == 0;
        return atPh(
                5,
                acidAndBase(water(box))
                        .add(block("base", new Point(0, 0, 0), new Point(1, 0, 0)))
                        .add(new Chains(
                                Stream.of(pair, pair).flatMap(List::stream).toList(), each, null))
                        .add(Chains.of("acid", 4, each + 1))
                        .add(new Chains(
                                List.of(new Block("acid", 2), new Block("base", 1), new Block("acid", 2)), each, null))
                        .add(new Particles("acid", 2))
                        .add(new Ions("cation", divalent ? 2 : 1, 0, List.of("acid")))
                        .add(new Ions("anion", -1, 0).withBornRadius(edge > 4 ? 2 : 0))
                        .salt(
                                divalent
                                        ? new Salt("cation", "anion", Salt.Supply.RESERVOIR_MOLAR, 0.5)
                                        : new Salt("cation", "anion", Salt.Supply.CHEMICAL_POTENTIAL_KT, -3)));
    }

    /** A chain with a charge in each repeat, in a box that is wider than the reach of a counterion. A slide by a repeat moves one charge. */
    public static SystemSpec polyelectrolyte(int period) {
        List<Block> beads = IntStream.range(0, 6)
                .mapToObj(bead -> new Block("oil", 1, bead % period == 0 ? -1 : 0))
                .toList();
        return oilInWater(10)
                .add(new Chains(beads, 1, null))
                .add(new Ions("cation", 1, 6 / period + 2, List.of("oil")))
                .add(new Ions("anion", -1, 2))
                .build();
    }

    public static FixedRegion block(String species, Point from, Point to) {
        return new FixedRegion(species, new Shape.Cuboid(from, to));
    }

    public static SystemSpec.Builder dipole(SystemSpec.Builder system, Point plus, Point minus) {
        return system.add(new FixedCharge(plus, 1)).add(new FixedCharge(minus, -1));
    }

    public static SystemSpec tiny() {
        return salted(oilInWater(4).add(new Particles("oil", 3)), 1).build();
    }

    public static SystemSpec mixture() {
        return oilInWater(10).add(new Particles("oil", 300)).build();
    }

    public static SystemSpec mixtureSalt() {
        return salted(oilInWater(8).add(new Particles("oil", 150)), 7).build();
    }

    public static SystemSpec chain(int length, int edge) {
        return oilInWater(edge).add(Chains.of("oil", length, 1)).build();
    }

    public static SystemSpec polymerSalt(int edge, int length, int chains, int pairs) {
        return salted(oilInWater(edge).add(Chains.of("oil", length, chains)), pairs)
                .add(new Contact("oil", "oil", -0.5))
                .build();
    }

    /** A slab of low permittivity with a fixed charge on each side. */
    public static SystemSpec slab(Box box) {
        SystemSpec.Builder system = water(box)
                .add(new Species("wall", 6.3))
                .add(block("wall", new Point(0, 0, 0), new Point(box.nx() / 3 - 1, box.ny() - 1, box.nz() - 1)));
        return dipole(system, new Point(box.nx() / 3, 2, 2), new Point(box.nx() * 2 / 3, box.ny() - 3, box.nz() - 3))
                .build();
    }

    /** A wall one site thick, across the z axis. */
    public static FixedRegion wall(String species, Box box, int z, double charge) {
        Shape plane = new Shape.Cuboid(new Point(0, 0, z), new Point(box.nx() - 1, box.ny() - 1, z));
        return new FixedRegion("wall at " + z, species, plane, charge);
    }

    /** Water in an 8 × 8 × 16 box, which walls at z = 0 and at another height cut in two. */
    public static SystemSpec.Builder slits(double wallPermittivity, int z, double firstCharge, double secondCharge) {
        Box box = new Box(8, 8, 16);
        return water(box)
                .add(new Species("wall", wallPermittivity))
                .add(wall("wall", box, 0, firstCharge))
                .add(wall("wall", box, z, secondCharge));
    }

    /** Particles of water in an oil of permittivity 2, with nothing to make them attract. */
    public static SystemSpec polarMinority(int edge, int particles) {
        return SystemSpec.builder(Box.cube(edge), new Species("oil", 2))
                .add(new Species("water", 80))
                .add(new Particles("water", particles))
                .build();
    }

    /** Every ingredient at once, in a box of random shape with edges from {@code shortest} up. */
    public static SystemSpec everything(int shortest, Rng rng) {
        Box box = new Box(shortest + rng.nextInt(4), shortest + rng.nextInt(4), shortest + rng.nextInt(4));
        Shape floor = new Shape.Cuboid(new Point(0, 0, 0), new Point(box.nx() - 1, box.ny() - 1, 0));
        return water(box)
                .add(new Species("a", 10.5))
                .add(new Species("b", 30))
                .add(new Species("wall", 4))
                .add(new FixedRegion("floor", "wall", floor, -1))
                .add(new FixedCharge(new Point(1, 1, 2), 1))
                .add(new Chains(List.of(new Block("a", 3), new Block("b", 2, -1), new Block("b", 2)), 2, null))
                .add(new Chains(List.of(new Block("b", 3), new Block("a", 2)), 2, "floor"))
                .add(Chains.of("a", 6, 1))
                .add(new Particles("a", 4))
                .add(new Particles("b", 3))
                .add(new Ions("divalent", 2, 3, List.of("b")))
                .add(new Ions("anion", -1, 2).withBornRadius(box.sites() % 2 == 0 ? 2.5 : 0))
                .add(new Contact("divalent", "a", -0.3))
                .add(new Contact("a", "b", 0.3))
                .add(new Contact("a", "wall", -0.4))
                .bondCrossing(rng.nextInt(4) == 0)
                .build();
    }

    /** Chains with repeats of two and three beads, and palindromes, that are crowded enough to be rewired. In half of the
     * systems some are grafted. */
    public static SystemSpec tangle(int edge, Rng rng) {
        Box box = new Box(edge, edge + rng.nextInt(2), edge);
        int each = box.sites() / 32;
        List<Block> pair = List.of(new Block("a", 1, 1), new Block("b", 1, -1));
        SystemSpec.Builder system =
                salted(water(box), 1).add(new Species("a", 10.5)).add(new Species("b", 30));
        boolean grafted = rng.nextInt(2) == 0;
        if (grafted) {
            system.add(wall("a", box, 0, 0));
        }
        return system.add(new Chains(Stream.of(pair, pair).flatMap(List::stream).toList(), each, null))
                .add(new Chains(List.of(new Block("a", 2), new Block("b", 1), new Block("a", 2)), each, null))
                .add(new Chains(List.of(new Block("b", 4)), each, grafted ? "wall at 0" : null))
                .add(new Contact("a", "b", 0.3))
                .bondCrossing(rng.nextInt(4) == 0)
                .build();
    }

    /**
     * Charged chains among ions of their own charges: a homopolymer, a grafted one, and one whose blocks differ in species and in charge.
     * The cations are spread unlike the beads, and may sit on the uncharged ones.
     */
    public static SystemSpec saltedPolyions(int edge, Rng rng) {
        Box box = new Box(edge, edge + rng.nextInt(2), edge + 1);
        int each = box.sites() / 80;
        return water(box)
                .add(new Species("a", 10.5))
                .add(new Species("b", 30))
                .add(wall("a", box, 0, 0))
                .add(new Chains(List.of(new Block("a", 6, 1)), each, null))
                .add(new Chains(List.of(new Block("b", 4, -1)), each, "wall at 0"))
                .add(new Chains(
                        List.of(new Block("a", 2, -1), new Block("b", 2, -1), new Block("b", 1), new Block("a", 2, 1)),
                        each,
                        null))
                .add(new Ions("cation", 1, 3 * each, List.of("b")).withBornRadius(2.5))
                .add(new Ions("anion", -1, 3 * each))
                .add(new Contact("anion", "a", -0.3))
                .add(new Contact("a", "b", 0.3))
                .bondCrossing(rng.nextInt(4) == 0)
                .build();
    }

    /** A stiff ring, a charged star, a grafted ring with a tail and a small comb. In half of the systems a network takes the place of the graft. */
    public static SystemSpec architectures(int edge, Rng rng) {
        Box box = new Box(edge + 1, edge + 1, edge + 1 + rng.nextInt(2));
        SystemSpec.Builder system = water(box).add(new Species("a", 10.5)).add(new Species("b", 30));
        if (rng.nextInt(2) == 0) {
            system.add(Chains.of("a", 8 + 16 * 2, 1)
                    .with(Architecture.network(new Point(1, 1, 1), 2))
                    .withBending(0.3));
        } else {
            system.add(wall("a", box, 0, 0))
                    .add(new Chains(List.of(new Block("b", 5)), 1, "wall at 0")
                            .with(Architecture.ofBonds(5, 0, 1, 1, 2, 2, 3, 3, 0, 2, 4)));
        }
        return system.add(new Chains(List.of(new Block("a", 2), new Block("b", 3)), 1, null)
                        .with(Architecture.ring(5))
                        .withBending(0.7))
                .add(new Chains(List.of(new Block("a", 4), new Block("b", 3, -1)), 1, null)
                        .with(Architecture.comb(1, 3, 2))
                        .withBending(0.4))
                .add(Chains.of("b", 5, 1).with(Architecture.comb(3, 2, 1)))
                .add(new Ions("cation", 1, 3, List.of("a")))
                .add(new Contact("a", "b", 0.3))
                .bondCrossing(rng.nextInt(4) == 0)
                .build();
    }

    /** Charged chains and neutral particles, so dense that the surrogate keeps their potential on the lattice. */
    public static SystemSpec.Builder denseCharges(Box box) {
        int chains = box.sites() / 48;
        return water(box)
                .add(new Species("a", 20))
                .add(new Species("b", 40))
                .add(new Chains(List.of(new Block("a", 5, 1)), chains, null))
                .add(new Chains(List.of(new Block("b", 5, -1)), chains, null))
                .add(new Particles("a", chains))
                .add(new Particles("b", chains));
    }

    /** As {@link #denseCharges}, with a salt whose anions are spread. */
    public static SystemSpec denseSalted(Box box) {
        return denseCharges(box)
                .add(new Ions("cation", 1, 6))
                .add(new Ions("anion", -1, 6).withBornRadius(2.5))
                .build();
    }

    /** An electrode of the species "metal", which the system must have. */
    public static FixedRegion electrode(String name, Shape shape, double volts) {
        return new FixedRegion(name, "metal", shape, 0).at(volts);
    }

    public static SystemSpec.Builder withMetal(SystemSpec.Builder system) {
        return system.add(new Species("metal", Double.POSITIVE_INFINITY));
    }

    /** Water in the two gaps between an anode at z = 0 and a grounded cathode half way up. */
    public static SystemSpec.Builder capacitor(Box box, double volts) {
        return withMetal(water(box))
                .add(wall("metal", box, 0, 0).at(volts))
                .add(wall("metal", box, box.nz() / 2, 0).at(0));
    }
}
