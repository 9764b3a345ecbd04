package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Charges;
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
        return draw(topology, graftSeed, rng, start, Layering.USUAL);
    }

    /** As {@link #draw(Topology, long, Rng, Start)}, with layers of other sizes. */
    public static Configuration draw(Topology topology, long graftSeed, Rng rng, Start start, Layering layering) {
        if (start == Start.LAMELLAE && !Lamellae.arePossible(topology.spec())) {
            throw new InvalidSystemException("Lamellae need free chains of at least two species.");
        }
        Lamellae lamellae = start == Start.LAMELLAE ? new Lamellae(topology, layering.periods()) : null;
        boolean charged = !Charges.ofMatter(topology.spec()).isEmpty();
        boolean grafted = IntStream.range(0, topology.chains()).anyMatch(topology::grafted);
        Slab slab = Slab.of(topology, start, layering.slabDensity());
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
                ChainGrowth growth = new ChainGrowth(matter, rng, style, sites, slab, lamellae);
                try {
                    Inflation.layOut(matter, growth, rng);
                } catch (InvalidSystemException jammed) {
                    if (start != Start.GATHERED) {
                        throw jammed;
                    }
                    return draw(topology, graftSeed, rng, Start.RANDOM, layering); // Hard cores can jam in a drop.
                }
                BitSet placed = new BitSet();
                if (gathered && charged) {
                    rng.shuffle(chains); // Or else chains of one sign would form a core, and the others a shell.
                    placed = placeCounterions(matter, sites, rng);
                }
                if ((combed ? new BrushGrowth(matter, rng).growAll() : growth.growAll(chains, true))
                        && growth.growAll(chains, false)) {

                    int[] particles = unplaced(topology.beads(), topology.firstSurfaceGroup(), placed);
                    if (topology.spec().hasChargedParticles()) {
                        rng.shuffle(particles);
                    }
                    boolean fitted = scatter(matter, particles, sites, placed);
                    rng.shuffle(sites);
                    if (charged) {
                        slab.sort(sites);
                    }
                    if (!fitted || !scatter(matter, largestFirst(topology, placed), sites, placed)) {
                        if (topology.cores().isEmpty()) {
                            throw noRoom(topology, placed, fitted);
                        }
                        pack(matter, placed, rng);
                    }
                    return matter;
                }
            }
        }
        throw new InvalidSystemException(
                "The chains could not be packed into the free sites. Use fewer or shorter chains, "
                        + (topology.cores().isPresent() ? "smaller hard radii, " : "") + "or a larger box.");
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

    /** Spreads the counterions of the free chains and particles over the drop that those are about to form, and returns them. */
    private static BitSet placeCounterions(Configuration matter, int[] outward, Rng rng) {
        Topology topology = matter.topology();
        int[] free = IntStream.range(0, topology.firstSurfaceGroup())
                .filter(body -> body < topology.beads()
                        ? !topology.grafted(topology.chainOf(body)) && !topology.spansBox(topology.chainOf(body))
                        : topology.charge(body) != 0)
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

    private static int[] unplaced(int from, int to, BitSet placed) {
        return IntStream.range(from, to).filter(body -> !placed.get(body)).toArray();
    }

    private static int[] unplacedAndUnbonded(Topology topology, BitSet placed) {
        return IntStream.concat(
                        IntStream.of(unplaced(topology.beads(), topology.firstSurfaceGroup(), placed)),
                        IntStream.of(unplaced(topology.firstIon(), topology.bodies(), placed)))
                .toArray();
    }

    /** Returns the ions that are yet to be placed. Small ones can fill the gaps between large ones, and not the reverse. */
    private static int[] largestFirst(Topology topology, BitSet placed) {
        return IntStream.of(unplaced(topology.firstIon(), topology.bodies(), placed))
                .boxed()
                .sorted(Comparator.comparingDouble(ion -> -topology.kind(ion).hardRadius()))
                .mapToInt(ion -> ion)
                .toArray();
    }

    /** Puts each body on the next site that admits it, and returns whether all found one. */
    private static boolean scatter(Configuration matter, int[] bodies, int[] sites, BitSet placed) {
        int next = 0;
        for (int body : bodies) {
            for (int tried = 0; !matter.mayPlace(sites[next], body); tried++) {
                if (tried == sites.length) {
                    return false;
                }
                next = (next + 1) % sites.length;
            }
            dropOn(matter, body, sites[next]);
            placed.set(body);
        }
        return true;
    }

    private static InvalidSystemException noRoom(Topology topology, BitSet placed, boolean particlesFitted) {
        return new InvalidSystemException(
                particlesFitted
                        ? "There are more ions than sites that they may sit on: only "
                                + (placed.cardinality() - topology.particles()) + " of " + topology.ions()
                                + " found room."
                        : "There are more particles than sites that they may sit on.");
    }

    /** Places the particles and ions again, row by row. Hard cores then pack far more densely than they do at random. */
    private static void pack(Configuration matter, BitSet placed, Rng rng) {
        Topology topology = matter.topology();
        placed.stream().forEach(matter::lift);
        placed.clear();
        int[] sites = IntStream.range(0, topology.box().sites()).toArray();
        int[] bodies = unplacedAndUnbonded(topology, placed);
        rng.shuffle(bodies);
        int[] charged =
                IntStream.of(bodies).filter(body -> topology.charge(body) != 0).toArray();
        boolean fitted = scatter(matter, charged, sites, placed);
        rng.shuffle(sites);
        if (!fitted || !scatter(matter, unplacedAndUnbonded(topology, placed), sites, placed)) {
            throw new InvalidSystemException(String.format(
                    Locale.ROOT,
                    "The charges are too dense to pack: only %d of %d ions and particles found room, and their hard cores would fill %.0f%% of the box. Lower the concentration or the hard radii. A ratio of salt counts one segment a site, unless the species has a segment volume.",
                    placed.cardinality(),
                    bodies.length,
                    100 * topology.spec().packingFraction()));
        }
    }

    static void dropOn(Configuration matter, int body, int site) {
        Point at = matter.topology().box().point(site);
        matter.locate(body, at.x(), at.y(), at.z());
        matter.drop(body);
    }
}
