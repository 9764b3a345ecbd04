package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Crankshaft;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.SegmentShift;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No start and no move lets one strand of a ring pass through another. That would show in the linking numbers of a melt of rings. */
class LinkingTest {
    private static final int EDGE = 12;
    private static final int BEADS = 40;
    private static final int RINGS = 16;

    private static Simulation melt(boolean crossing) {
        return Sampling.simulation(
                Systems.oilInWater(EDGE)
                        .add(Chains.of("oil", BEADS, RINGS).with(Architecture.ring(BEADS)))
                        .bondCrossing(crossing)
                        .build(),
                Method.EXACT);
    }

    static Stream<Named<Function<Topology, Move>>> moves() {
        return Stream.of(
                Named.of("bead steps", BeadStep::new),
                Named.of("segment shifts", SegmentShift::new),
                Named.of("crankshafts", Crankshaft::new));
    }

    @ParameterizedTest
    @MethodSource("moves")
    void ringsStayUnlinked(Function<Topology, Move> maker) {
        Simulation simulation = melt(false);
        Move move = maker.apply(simulation.topology());
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMix(List.of(
                                MoveQuota.of(new BeadStep(simulation.topology())),
                                MoveQuota.of(move).withTurns(BEADS * RINGS))));
        assertThat(linkedPairs(replica.positions())).isZero();
        for (int look = 0; look < 5; look++) {
            replica.sweep(600);
            assertThat(linkedPairs(replica.positions())).isZero();
        }
        assertThat(MoveTally.find(replica.tallies(), move.name()).accepted()).isGreaterThan(20_000);
    }

    @Test
    void theyBecomeLinkedIfBondsMayCross() {
        Replica replica = melt(true).start(0, 1);
        replica.sweep(2000);
        assertThat(linkedPairs(replica.positions())).isGreaterThan(3);
    }

    /** Counts over the periodic images too. */
    private static int linkedPairs(int[] positions) {
        int linked = 0;
        for (int ring = 0; ring < RINGS; ring++) {
            for (int other = 0; other < ring; other++) {
                for (int image = 0; image < 27; image++) {
                    linked += linkingNumber(
                                            projected(positions, ring, new Point(0, 0, 0)),
                                            projected(positions, other, Surroundings.vector(image)))
                                    == 0
                            ? 0
                            : 1;
                }
            }
        }
        return linked;
    }

    /** Returns a ring's beads seen from an irrational direction, with the depth last. Its first bead is in one of the boxes around the origin's. */
    private static double[][] projected(int[] positions, int ring, Point image) {
        double[][] seen = new double[BEADS + 1][];
        for (int bead = 0; bead <= BEADS; bead++) {
            double[] at = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                at[axis] = positions[3 * (BEADS * ring + bead % BEADS) + axis]
                        + EDGE * (image.along(axis) - Math.floorDiv(positions[3 * BEADS * ring + axis], EDGE));
            }
            seen[bead] = projected(at[0], at[1], at[2]);
        }
        return seen;
    }

    /** Adds up the signs of the crossings at which one ring passes over the other. */
    private static int linkingNumber(double[][] a, double[][] b) {
        int sum = 0;
        for (int i = 0; i + 1 < a.length; i++) {
            for (int j = 0; j + 1 < b.length; j++) {
                double turn = cross(a[i], a[i + 1], b[j], b[j + 1]);
                double alongA = cross(a[i], b[j], b[j], b[j + 1]) / turn;
                double alongB = cross(a[i], b[j], a[i], a[i + 1]) / turn;
                boolean over = a[i][2] + alongA * (a[i + 1][2] - a[i][2]) > b[j][2] + alongB * (b[j + 1][2] - b[j][2]);
                sum += Math.abs(turn) > 1e-9 && alongA > 0 && alongA < 1 && alongB > 0 && alongB < 1 && over
                        ? (int) Math.signum(turn)
                        : 0;
            }
        }
        return sum;
    }

    private static double cross(double[] from, double[] to, double[] otherFrom, double[] otherTo) {
        return (to[0] - from[0]) * (otherTo[1] - otherFrom[1]) - (to[1] - from[1]) * (otherTo[0] - otherFrom[0]);
    }

    @Test
    void theRingsOfOneMoleculeStartUnlinked() {
        int large = 28;
        for (int linkers = 1; linkers <= 2; linkers++) {
            int[] bonds = IntStream.concat(
                            IntStream.range(0, BEADS)
                                    .flatMap(bead -> IntStream.of(
                                            bead, bead == large - 1 ? 0 : bead == BEADS - 1 ? large : bead + 1)),
                            IntStream.of(0, large, 2, large + 2).limit(2L * linkers))
                    .toArray();
            Topology topology = Sampling.simulation(
                            Systems.oilInWater(32)
                                    .add(Chains.of("oil", BEADS, 200).with(Architecture.ofBonds(BEADS, bonds)))
                                    .build(),
                            Method.EXACT)
                    .topology();
            int[] positions = RandomStart.draw(topology, 1, new Rng(1)).positions();
            for (int first = 0; first < topology.beads(); first += BEADS) {
                assertThat(linkingNumber(
                                projected(positions, first, large), projected(positions, first + large, BEADS - large)))
                        .isZero();
            }
        }
    }

    private static double[][] projected(int[] positions, int first, int beads) {
        return IntStream.rangeClosed(0, beads)
                .map(bead -> 3 * (first + bead % beads))
                .mapToObj(at -> projected(positions[at], positions[at + 1], positions[at + 2]))
                .toArray(double[][]::new);
    }

    private static double[] projected(double x, double y, double z) {
        return new double[] {x + z / Math.E, y + z / Math.PI, z};
    }
}
