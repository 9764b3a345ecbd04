package org.dielmc.engine.mix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.system.Topology;

/** Measures the progress that some turns have made on a {@link Purpose}, from the positions before and after. 1 means achieved once. */
final class Renewal {
    /** An ion or a particle has new surroundings once it has gone about three sites. */
    private static final double NEW_PLACE_SQUARED = 9;

    /** A coil that is wholly renewed changes its beads' distances from its centre by about a third of its radius. */
    private static final double TRAVEL_PER_RESHAPING = 9;

    private static final int SHORTEST_WITH_A_SHAPE = 4;

    private final Topology topology;
    private final int groups;
    private final int[] chainsInTable;

    /** The share of the chains' charge that is not sure to be cancelled by free chains of the other sign. In a coacervate it is near 0, and the chains are coils. */
    private final double unpaired;

    private final int[] charges;

    Renewal(Topology topology) {
        this.topology = topology;
        groups = topology.titratableGroups().length;
        charges = IntStream.range(0, topology.chains())
                .map(topology::ionisedChargeOfChain)
                .toArray();
        int[] free = IntStream.range(0, charges.length)
                .filter(chain -> !topology.grafted(chain) && !topology.spec().titrates())
                .map(chain -> charges[chain])
                .toArray();
        int all = IntStream.of(charges).map(Math::abs).sum();
        int paired = IntStream.of(free).map(Math::abs).sum()
                - Math.abs(IntStream.of(free).sum());
        unpaired = 1 - (double) paired / Math.max(1, all);
        chainsInTable = new int[IntStream.of(topology.spec().tables()).max().orElse(-1) + 1];
        IntStream.range(0, topology.chains()).forEach(chain -> chainsInTable[topology.chainTable(chain)]++);
    }

    /** Returns how many parts a purpose has, such as one for each table of chains. Each part must be achieved by itself. */
    int parts(Purpose purpose) {
        return purpose == Purpose.CHAIN_TRAVEL ? chainsInTable.length : 1;
    }

    /** Adds the progress on each part to {@code done}. */
    void add(Purpose purpose, int[] before, int[] after, int accepted, double[] done) {
        switch (purpose) {
            case CHAIN_TRAVEL -> addChains(before, after, done);
            // Most rewirings are soon undone, or trade only a few beads.
            case REWIRING -> done[0] += 2.0 * accepted / topology.beads();
            case STRETCHING -> done[0] += (double) accepted / topology.beads();
            case PARTICLE_TRAVEL, PARTICLE_MIXING ->
                done[0] += moved(topology.beads(), topology.firstSurfaceGroup(), before, after);
            case ION_TRAVEL, ION_REARRANGING, ION_TRADING ->
                done[0] += moved(topology.firstIon(), before.length / 3, before, after);
            // The number of formula units makes a random walk, whose variance is about half of that number.
            case SALT_EXCHANGE -> done[0] += accepted / Math.max(2.0, after.length / 3.0 - topology.firstIon());
            // That of the ionised groups has a variance of at most a quarter of all groups.
            case TITRATION, PROTON_TRANSFER -> done[0] += accepted / Math.max(2.0, groups / 2.0);
        }
    }

    private static double moved(int from, int to, int[] before, int[] after) {
        double sum = 0;
        for (int body = from; body < to; body++) {
            double squared = 0;
            for (int at = 3 * body; at < 3 * body + 3; at++) {
                squared += (double) (after[at] - before[at]) * (after[at] - before[at]);
            }
            sum += Math.min(1, squared / NEW_PLACE_SQUARED);
        }
        return sum / Math.max(1, to - from);
    }

    /**
     * A chain is renewed when its centre has gone about its radius of gyration. The
     * travel counts only as far as the shape has changed too: a pivot beside one end just turns a globule as a whole.
     */
    private void addChains(int[] before, int[] after, double[] done) {
        for (int chain = 0; chain < topology.chains(); chain++) {
            int length = topology.chainLength(chain);
            double[] from = centre(chain, before);
            double[] to = centre(chain, after);
            double reshaped = 0;
            for (int bead = topology.chainStart(chain); bead < topology.chainStart(chain + 1); bead++) {
                double outward = distance(position(bead, after), to) - distance(position(bead, before), from);
                reshaped += outward * outward / length;
            }
            double travel = distance(from, to);
            double squared = length < SHORTEST_WITH_A_SHAPE
                    ? travel * travel
                    : Math.min(travel * travel, TRAVEL_PER_RESHAPING * reshaped);
            int table = topology.chainTable(chain);
            done[table] += Math.min(1, squared / (swelling(chain) * length / 2)) / chainsInTable[table];
        }
    }

    /** Returns a chain's R_g² over that of a coil, which is near half its length. Charges may stretch it to half of its contour, which takes longer than a pilot lasts. */
    private double swelling(int chain) {
        return Math.max(1, unpaired * Math.min(topology.chainLength(chain), Math.abs(charges[chain])) / 12);
    }

    /** Returns whether charges may stretch some chain well beyond a coil. */
    boolean hasStretchedChains() {
        return IntStream.range(0, topology.chains()).anyMatch(chain -> swelling(chain) > 1);
    }

    private double[] centre(int chain, int[] positions) {
        double[] centre = new double[3];
        for (int at = 3 * topology.chainStart(chain); at < 3 * topology.chainStart(chain + 1); at++) {
            centre[at % 3] += positions[at];
        }
        Arrays.setAll(centre, axis -> centre[axis] / topology.chainLength(chain));
        return centre;
    }

    private static double[] position(int body, int[] positions) {
        return new double[] {positions[3 * body], positions[3 * body + 1], positions[3 * body + 2]};
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]));
    }
}
