package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sweep.AcceptorFactory;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

/** A new constraint is one class, which starts and every move then obey. */
class OwnConstraintTest {
    /** No two charges lie within a cube of this half-width of each other. */
    private record Core(int reach) implements Constraint {
        @Override
        public boolean admits(SiteContents others, int site, BodyKind kind) {
            Grid grid = others.grid();
            int cell = grid.cellOfSite(site);
            int width = 2 * reach + 1;
            return kind.charge() == 0
                    || IntStream.range(0, width * width * width)
                            .noneMatch(i -> others.holdsCharge(grid.site(
                                    cell, i / width / width - reach, i / width % width - reach, i % width - reach)));
        }
    }

    private static int distance(Box box, Point one, Point other) {
        return IntStream.range(0, 3)
                .map(axis -> (int) Math.abs(Math.IEEEremainder(one.along(axis) - other.along(axis), box.edge(axis))))
                .max()
                .orElseThrow();
    }

    private static int closestCharges(Replica replica) {
        Topology topology = replica.rung().topology();
        int[] p = replica.positions();
        int[] kinds = replica.kinds();
        List<Point> charges = IntStream.range(0, kinds.length)
                .filter(body -> topology.kinds().get(kinds[body]).charge() != 0)
                .mapToObj(body -> new Point(p[3 * body], p[3 * body + 1], p[3 * body + 2]))
                .toList();
        return IntStream.range(0, charges.size())
                .flatMap(a -> IntStream.range(0, a).map(b -> distance(topology.box(), charges.get(a), charges.get(b))))
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    @Test
    void aPairWithCoresMatchesEnumeration() {
        Box box = new Box(4, 5, 6);
        SystemSpec system =
                Systems.salted(Systems.water(box), 1).temperatureKelvin(30).build();
        double[] uniform = new double[box.sites()];
        Arrays.fill(uniform, 80);
        DenseMedium water = new DenseMedium(box, uniform);
        double weights = 0;
        double energies = 0;
        for (int site = 1; site < box.sites(); site++) {
            double[] charges = new double[box.sites()];
            charges[0] = 1;
            charges[site] = -1;
            double energyKt = water.energyKt(system.kappa(), charges);
            double weight = distance(box, box.point(0), box.point(site)) > 1 ? Math.exp(-energyKt) : 0;
            weights += weight;
            energies += weight * energyKt;
        }
        Simulation simulation = Sampling.simulation(system, Method.EXACT).withConstraint(new Core(1));
        Sampling.run(simulation.start(0, 1), simulation.topology(), 20_000, 1, Observable.ENERGY)
                .get(Observable.ENERGY)
                .agreesWith(energies / weights, 0)
                .differsFrom(1.002 * energies / weights);
        assertThatThrownBy(() -> simulation.start(0, 1, new int[] {0, 0, 0, 1, 1, 1}))
                .hasMessageContaining("closed to it");
    }

    @Test
    void startsAndEveryMoveKeepTheChargesApart() {
        SystemSpec system = Systems.open(Systems.oilInWater(8), 1, 0, -1)
                .add(new Chains(List.of(new Block("oil", 1, 1), new Block("oil", 3), new Block("oil", 1, -1)), 4, null))
                .build();
        Simulation simulation = Sampling.simulation(system, Method.EXACT).withConstraint(new Core(1));
        List<Move> moves = Moves.every(simulation.topology()).stream()
                .map(move -> move.name().startsWith("ion-") ? new OfAnyIon(move, 4) : move)
                .toList();
        Replica replica = simulation.start(0, simulation.rung(1).withMoves(moves));
        for (int sweep = 0; sweep < 300; sweep++) {
            assertThat(closestCharges(replica)).isGreaterThan(1);
            replica.sweep(1);
        }
        assertThat(replica.tallies())
                .filteredOn(tally -> tally.accepted() > 0)
                .extracting(MoveTally::move)
                .contains("bead-step", "reptation", "pivot", "ion-hop", "ion-jump", "salt-exchange");
    }

    @Test
    void theHaloFollowsTheLongestReach() {
        Topology topology = Topology.of(Systems.tiny());
        AcceptorFactory acceptors = AcceptorFactory.serial((proposal, flux, test) -> true, List.of());
        assertThat(acceptors.halo(topology, true)).isEqualTo(2);
        assertThat(acceptors.halo(topology.with(List.of(new Core(7))), true)).isEqualTo(4);
    }

    /** No site of a species lies beside another along z. */
    private record Apart(int species) implements Constraint {
        @Override
        public int reach() {
            return 1;
        }

        @Override
        public boolean admits(SiteContents others, int site, BodyKind kind) {
            int cell = others.grid().cellOfSite(site);
            return kind.species() != species
                    || IntStream.rangeClosed(-1, 1)
                            .noneMatch(dz -> others.species(others.grid().site(cell, 0, 0, dz)) == species);
        }
    }

    @Test
    void aBodyDoesNotSeeItsOwnSpecies() {
        Replica replica = Sampling.simulation(Systems.tiny(), Method.EXACT)
                .withConstraint(new Apart(1))
                .start(0, 1);
        replica.sweep(20);
        assertThat(MoveTally.find(replica.tallies(), "particle-hop").accepted()).isPositive();
    }
}
