package org.dielmc.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.KinkTransport;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.RepeatReptation;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

/** What a sweep's order follows from must be what its moves leave alone, or the order would bias them. */
class RegionsTest {
    private final Rng rng = new Rng(Sampling.SEED);

    @Test
    void noBodyLeavesItsTile() {
        Topology topology = Topology.of(Systems.salted(Systems.oilInWater(12), 200)
                .add(Chains.of("oil", 6, 20))
                .add(new Particles("oil", 40))
                .build());
        Configuration matter = RandomStart.draw(topology, 0, rng);
        List<MoveQuota> mix = Moves.every(topology).stream()
                .filter(move -> move.footprint() instanceof Footprint.Step)
                .map(move -> move.name().equals("ion-hop") ? new OfAnyIon(move, 100) : move)
                .map(move -> MoveQuota.of(move).withTurns(5 * move.turns() / 2))
                .toList();
        Tallies tallies = new Tallies();
        for (int round = 0; round < 30; round++) {
            Tiles tiles = new Tiles(matter.grid(), new Cuts(12, 4, rng), new Cuts(12, 4, rng), new Cuts(12, 1, rng));
            Configuration before = matter.copy();
            SweepContext sweep = new SweepContext(
                    matter, mix, AcceptorFactory.serial((proposal, flux, test) -> true, List.of()), rng);
            new TileMoves()
                    .takeSteps(sweep, tiles, IntStream.range(0, mix.size()).toArray());
            sweep.addTo(tallies);
            for (int body = 0; body < matter.bodies(); body++) {
                assertThat(tiles.of(matter.cell(body))).isEqualTo(tiles.of(before.cell(body)));
            }
        }
        assertThat(tallies.list())
                .hasSize(6)
                .allSatisfy(tally -> assertThat(tally.accepted()).isGreaterThan(50));
        for (MoveQuota quota : mix) {
            assertThat(MoveTally.find(tallies.list(), quota.move().name()).attempted())
                    .isCloseTo(30L * quota.turns(), within(60L));
        }
    }

    /** The tiles are one or two sites wide, and stay where they are. */
    @Test
    void jumpsFillUnequalTilesEvenly() {
        Topology topology =
                Topology.of(Systems.oilInWater(6).add(new Particles("oil", 30)).build());
        Configuration matter = RandomStart.draw(topology, 0, rng);
        Tiles tiles = new Tiles(matter.grid(), new Cuts(6, 4, rng), new Cuts(6, 1, rng), new Cuts(6, 1, rng));
        List<MoveQuota> mix = List.of(MoveQuota.of(Hop.ofParticles(topology, Reach.ANYWHERE)));
        AcceptorFactory athermal =
                AcceptorFactory.serial((proposal, flux, test) -> test.passes(-proposal.logRatio()), List.of());
        double[] inFirst = new double[16_000];
        for (int i = 0; i < inFirst.length; i++) {
            new TileMoves().takeJumps(new SweepContext(matter, mix, athermal, rng), tiles, new int[] {0});
            inFirst[i] = IntStream.range(0, 30)
                    .filter(body -> tiles.of(matter.cell(body)) == 0)
                    .count();
        }
        Estimate.of(inFirst).agreesWith(30 / 6.0, 0).differsFrom(1.05 * 30 / 6);
    }

    @Test
    void tilesCoverAnyBoxAndThoseThatDoNotTouchAreTwoHalosApart() {
        for (int trial = 0; trial < 40; trial++) {
            Box box = new Box(2 + rng.nextInt(70), 2 + rng.nextInt(70), 2 + rng.nextInt(70));
            Grid grid = new Grid(box);
            int halo = 2 + rng.nextInt(4);
            Tiles tiles = Tiles.draw(grid, halo, rng);
            assertThat(IntStream.range(0, tiles.count()).map(tiles::sites).sum())
                    .isEqualTo(box.sites());
            tiles.announce(rng.nextInt(tiles.count()), new AcceptorFactory.ThreadAcceptor() {
                @Override
                public boolean accepts(Proposal proposal, Flux flux, Metropolis test) {
                    return false;
                }

                @Override
                public void approach(int x, int firstY, int rows) {
                    assertThat(x).isBetween(0, box.nx() - 1);
                    assertThat(firstY + rows).isBetween(firstY, box.ny());
                }
            });
            for (int i = 0; i < 300; i++) {
                int tile = rng.nextInt(tiles.count());
                int cell = tiles.cell(tile, rng.nextInt(tiles.sites(tile)));
                int[] step = IntStream.range(0, 3)
                        .map(axis -> 2 * halo * (rng.nextInt(3) - 1))
                        .toArray();
                int other = grid.cell(Grid.x(cell) + step[0], Grid.y(cell) + step[1], Grid.z(cell) + step[2]);
                assertThat(tiles.of(cell)).isEqualTo(tile);
                assertThat(tiles.touch(tile, tiles.of(other))).isTrue();
            }
        }
    }

    @Test
    void aClaimAllowsJustTheMovesThatLeaveItAsItIs() {
        List<Block> pair = List.of(new Block("oil", 1), new Block("polar", 1));
        Topology topology = Topology.of(Systems.oilInWater(40)
                .add(new Species("polar", 80))
                .add(Chains.of("oil", 12, 2))
                .add(new Chains(List.of(new Block("oil", 70), new Block("polar", 70)), 1, null))
                .add(new Chains(
                        Stream.of(pair, pair, pair).flatMap(List::stream).toList(), 1, null))
                .build());
        Configuration matter = RandomStart.draw(topology, 0, rng);
        Layers layers = new Layers(2, new Cuts(40, 8, rng), new Cuts(40, 4, rng), new Cuts(40, 1, rng));
        Proposal proposal = new Proposal();
        for (Move move : List.<Move>of(
                new Reptation(topology, 100),
                new RepeatReptation(topology),
                new KinkTransport(topology),
                new Backbite(topology))) {
            Footprint.Chain footprint = (Footprint.Chain) move.footprint();
            int[] verdicts = new int[2];
            for (int i = 0; i < 20_000; i++) {
                int turn = rng.nextInt(move.turns());
                int chain = footprint.chain().applyAsInt(turn);
                int[] stretches = Claim.stretches(
                        topology.chainLength(chain), footprint.places().apply(chain));
                Claim before = new Claim(layers, matter, chain, stretches);
                proposal.clear();
                if (move.propose(turn, matter, rng, proposal)) {
                    boolean allowed = before.allow(proposal);
                    for (int site = 0; allowed && site < proposal.sites(); site++) {
                        assertThat(before.contain(proposal.cell(site)))
                                .as(move.name())
                                .isTrue();
                    }
                    matter.apply(proposal);
                    assertThat(Arrays.equals(new Claim(layers, matter, chain, stretches).sets, before.sets))
                            .as(move.name())
                            .isEqualTo(allowed);
                    verdicts[allowed ? 1 : 0]++;
                }
            }
            assertThat(verdicts[1]).isGreaterThan(200);
            assertThat(verdicts[0] > 50).as(move.name()).isEqualTo(!(move instanceof Backbite));
        }
    }
}
