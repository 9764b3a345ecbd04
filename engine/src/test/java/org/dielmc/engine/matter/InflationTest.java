package org.dielmc.engine.matter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Overlaps;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Starts of molecules that are not linear. Placing the positions afresh checks every rule of the model. */
class InflationTest {
    private static Configuration draw(SystemSpec.Builder system, Start start) {
        Topology topology = Topology.of(system.build());
        Configuration drawn = RandomStart.draw(topology, 0, new Rng(Sampling.SEED), start);
        Configuration afresh = GivenPositions.place(topology, drawn.positions());
        assertThat(afresh.species()).isEqualTo(drawn.species());
        assertThat(afresh.midpoints().taken).isEqualTo(drawn.midpoints().taken);
        return drawn;
    }

    /** A block of beads, each bonded to its neighbours along the axes. */
    private static Chains grid(int nx, int ny, int nz) {
        int beads = nx * ny * nz;
        int[] bonds = IntStream.range(0, beads)
                .flatMap(bead -> Stream.of(
                                bead % nz + 1 < nz ? IntStream.of(bead, bead + 1) : IntStream.empty(),
                                bead / nz % ny + 1 < ny ? IntStream.of(bead, bead + nz) : IntStream.empty(),
                                bead + ny * nz < beads ? IntStream.of(bead, bead + ny * nz) : IntStream.empty())
                        .flatMapToInt(pair -> pair))
                .toArray();
        return Chains.of("oil", beads, 1).with(Architecture.ofBonds(beads, bonds));
    }

    private static Chains comb(int backbone, int arms, int armBeads) {
        return Chains.of("oil", backbone + arms * armBeads, 1).with(Architecture.comb(backbone, arms, armBeads));
    }

    private static Chains clique(int beads) {
        return Chains.of("oil", beads, 1)
                .with(Architecture.ofBonds(
                        beads,
                        IntStream.range(0, beads)
                                .flatMap(bead -> IntStream.range(0, bead).flatMap(other -> IntStream.of(other, bead)))
                                .toArray()));
    }

    static Stream<Arguments> melts() {
        Chains dendrimer = Chains.of("oil", 127, 1)
                .with(Architecture.ofBonds(
                        127,
                        IntStream.range(1, 127)
                                .flatMap(bead -> IntStream.of((bead - 1) / 2, bead))
                                .toArray()));
        return Stream.of(
                Arguments.of(Named.of("rings", Chains.of("oil", 100, 1).with(Architecture.ring(100))), 0.8),
                Arguments.of(Named.of("triangles", clique(3)), 0.7),
                Arguments.of(Named.of("stars", comb(1, 6, 12)), 0.8),
                Arguments.of(Named.of("stars of 18 arms", comb(1, 18, 5)), 0.5),
                Arguments.of(Named.of("a star of 26 arms", comb(1, 26, 1)), 0.007),
                Arguments.of(Named.of("bottlebrushes", comb(30, 60, 4)), 0.5),
                Arguments.of(Named.of("dendrimers", dendrimer), 0.6),
                Arguments.of(Named.of("ladders", grid(20, 2, 1)), 0.5),
                Arguments.of(Named.of("cubes", grid(2, 2, 2)), 0.3),
                Arguments.of(Named.of("tetrahedra", clique(4)), 0.5),
                Arguments.of(Named.of("sheets", grid(4, 4, 1)), 0.1));
    }

    @ParameterizedTest
    @MethodSource("melts")
    void aMeltFindsRoom(Chains molecule, double share) {

        for (Start start : List.of(Start.RANDOM, Start.GATHERED)) {
            draw(Systems.oilInWater(16).add(molecule.withCount((int) (share * 4096 / molecule.length()))), start);
        }
    }

    /** The strands are taut in the first box, and the second is three quarters full. */
    @ParameterizedTest
    @CsvSource({
        "24, 24, 24, 1, 5",
        "6, 6, 6, 1, 10",
        "9, 13, 30, 1, 7",
        "21, 21, 21, 2, 9",
        "4, 4, 4, 1, 1",
        "5, 5, 5, 1, 2",
        "5, 6, 7, 1, 3",
        "4, 4, 20, 1, 5"
    })
    void aNetworkFindsRoomAmongFreeChains(int nx, int ny, int nz, int cells, int strand) {
        int beads = cells * cells * cells * (8 + 16 * strand);
        Configuration matter = draw(
                Systems.water(new Box(nx, ny, nz))
                        .add(new Species("oil", 10.5))
                        .add(Chains.of("oil", beads, 1)
                                .with(Architecture.network(new Point(cells, cells, cells), strand)))
                        .add(Chains.of("oil", 3, 2)),
                Start.RANDOM);
        assertThat(IntStream.range(0, beads)
                        .map(matter.topology().graph(0)::degree)
                        .filter(bonds -> bonds == 4))
                .hasSize(8 * cells * cells * cells);
    }

    @Test
    void chargedMoleculesKeepTheirCoresApartAndOffAWall() {
        Box box = new Box(14, 14, 20);
        List<Block> beads = List.of(new Block("oil", 25, -1));
        Configuration matter = draw(
                Systems.water(box)
                        .add(new Species("oil", 10.5))
                        .add(Systems.wall("oil", box, 0, 0))
                        .add(new Chains(beads, 2, null, 0, 3.1).with(Architecture.ring(25)))
                        .add(new Chains(beads, 2, "wall at 0", 0, 2.2).with(Architecture.comb(1, 3, 8)))
                        .add(new Ions("cation", 1, 100).withHardRadius(1.5)),
                Start.GATHERED);
        assertThat(Overlaps.any(matter.topology(), matter.positions(), matter.kinds()))
                .isFalse();
    }

    @Test
    void starsStartAsASlabOrAsLamellaeToo() {
        Chains star = new Chains(List.of(new Block("oil", 11), new Block("polar", 10)), 60, null)
                .with(Architecture.comb(1, 4, 5));
        SystemSpec.Builder system = Systems.water(new Box(10, 10, 36))
                .add(new Species("oil", 10.5))
                .add(new Species("polar", 80))
                .add(star);
        Configuration slab = draw(system, Start.SLAB);
        assertThat(IntStream.range(0, 1260)
                        .filter(bead -> Math.abs(Math.floorMod(slab.position(bead, 2), 36) - 17.5) < 10)
                        .count())
                .isGreaterThan(1200);
        Configuration layered = draw(system, Start.LAMELLAE);
        assertThat(IntStream.range(0, 1260)
                        .filter(bead -> (bead % 21 < 11) == (Math.floorMod(layered.position(bead, 2), 12) < 6))
                        .count())
                .isGreaterThan(1000);
    }

    @Test
    void whatCannotFitIsRefusedWithItsBead() {
        assertThatThrownBy(() ->
                        draw(Systems.oilInWater(12).add(Chains.of("oil", 2, 1)).add(clique(9)), Start.RANDOM))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageMatching("The molecules of chains.1 do not fit: bead [0-8] found no free site.*");
        assertThatThrownBy(() -> draw(
                        Systems.oilInWater(13)
                                .add(Chains.of("oil", 40, 1).with(Architecture.network(new Point(1, 1, 1), 2))),
                        Start.RANDOM))
                .hasMessageContainingAll("is a crosslink", "4 to 12 sites");
    }
}
