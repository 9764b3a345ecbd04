package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/** A legal starting configuration, drawn at random. It is not at equilibrium. */
public final class RandomStart {
    /** About the share of a drop's sites that chains fill as they grow at random. */
    private static final double DROP_DENSITY = 0.8;

    private RandomStart() {}

    /**
     * Places every body.
     *
     * @param graftSeed chooses where grafted chains are pinned, which all replicas of a run must agree on
     * @throws InvalidSystemException if there is no room
     */
    public static Configuration draw(Topology topology, long graftSeed, Rng rng, Start start) {
        boolean charged = topology.spec().hasChargedBeads();
        boolean grafted = IntStream.range(0, topology.chains()).anyMatch(topology::grafted);
        Slab slab = Slab.of(topology, start);
        for (ChainGrowth.Style style : ChainGrowth.Style.values()) {
            // The denser styles leave no room for counterions, without which a drop holds more flux than a field can
            // represent.
            boolean gathered = start == Start.GATHERED && (!charged || style == ChainGrowth.Style.RANDOM);
            for (boolean combed : grafted ? new boolean[] {false, true} : new boolean[] {false}) {
                Configuration matter = new Configuration(topology);
                GraftSites.pin(matter, new Rng(graftSeed, -1));
                int[] sites = IntStream.range(0, topology.box().sites()).toArray();
                rng.shuffle(sites);
                if (gathered) {
                    sortOutward(sites, topology.box());
                }
                slab.sort(sites);
                int[] chains = IntStream.range(0, topology.chains()).toArray();
                BitSet placed = new BitSet();
                if (gathered && charged) {
                    rng.shuffle(chains); // Or else chains of one sign would form a core, and the others a shell.
                    placed = placeCounterions(matter, sites, rng);
                }
                ChainGrowth growth = new ChainGrowth(matter, rng, style, sites, slab);
                if ((combed ? new BrushGrowth(matter, rng).growAll() : growth.growAll(chains, true))
                        && growth.growAll(chains, false)) {

                    scatter(matter, topology.beads(), topology.firstIon(), sites, placed);
                    rng.shuffle(sites);
                    if (charged) {
                        slab.sort(sites);
                    }
                    scatter(matter, topology.firstIon(), topology.bodies(), sites, placed);
                    return matter;
                }
            }
        }
        throw new InvalidSystemException(
                "The chains could not be packed into the free sites. Use fewer or shorter chains, or a larger box.");
    }

    /** As {@link #draw(Topology, long, Rng, Start)}, scattered. */
    public static Configuration draw(Topology topology, long graftSeed, Rng rng) {
        return draw(topology, graftSeed, rng, Start.RANDOM);
    }

    /** Sorts the sites by their distance from the first. */
    private static void sortOutward(int[] sites, Box box) {
        Point centre = box.point(sites[0]);
        long[] keyed = new long[sites.length];
        for (int site = 0; site < keyed.length; site++) {
            Point at = box.point(site);
            long squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                long apart = Math.abs(at.along(axis) - centre.along(axis));
                squared += Math.min(apart, box.edge(axis) - apart) * Math.min(apart, box.edge(axis) - apart);
            }
            keyed[site] = squared << Integer.SIZE | site;
        }
        Arrays.sort(keyed);
        Arrays.setAll(sites, i -> (int) keyed[i]);
    }

    /** Spreads the free chains' counterions over the drop that those are about to form, and returns them. */
    private static BitSet placeCounterions(Configuration matter, int[] outward, Rng rng) {
        Topology topology = matter.topology();
        int[] free = IntStream.range(0, topology.beads())
                .filter(bead -> !topology.grafted(topology.chainOf(bead)))
                .toArray();
        int net = IntStream.of(free).map(topology::charge).sum();
        BitSet counterions = new BitSet();
        for (int ion = topology.firstIon(); ion < topology.bodies(); ion++) {
            if (topology.charge(ion) * Integer.signum(net) < 0) {
                counterions.set(ion);
                net += topology.charge(ion);
            }
        }
        int[] drop = IntStream.of(outward)
                .filter(site -> !matter.filled(site))
                .limit((long) ((free.length + counterions.cardinality()) / DROP_DENSITY))
                .toArray();
        rng.shuffle(drop);
        int next = 0;
        for (int ion : counterions.stream().toArray()) {
            while (next < drop.length && !matter.mayPlace(drop[next], ion)) {
                next++;
            }
            if (next < drop.length) {
                dropOn(matter, ion, drop[next]);
            } else {
                counterions.clear(ion);
            }
        }
        return counterions;
    }

    private static void scatter(Configuration matter, int from, int to, int[] sites, BitSet placed) {
        int next = 0;
        for (int body = placed.nextClearBit(from); body < to; body = placed.nextClearBit(body + 1)) {
            for (int tried = 0; !matter.mayPlace(sites[next], body); tried++) {
                if (tried == sites.length) {
                    throw new InvalidSystemException("There are more ions than sites that they may sit on: " + "only "
                            + (body - from) + " of " + (to - from) + " found room.");
                }
                next = (next + 1) % sites.length;
            }
            dropOn(matter, body, sites[next]);
        }
    }

    static void dropOn(Configuration matter, int body, int site) {
        Point at = matter.topology().box().point(site);
        matter.locate(body, at.x(), at.y(), at.z());
        matter.drop(body);
    }
}
