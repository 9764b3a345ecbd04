package org.dielmc.engine.system;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;

/**
 * How the beads of one molecule are bonded. They count from 0.
 *
 * @param bonds the two beads of each bond, one bond after another. It is empty for a linear chain, in which each bead is bonded to the next.
 * @param network that of a molecule which is bonded to its own periodic images
 */
public record Architecture(Kind kind, List<Integer> bonds, Optional<Diamond> network) {
    public static final Architecture LINEAR = new Architecture(Kind.LINEAR, List.of(), Optional.empty());

    /** The short form that gave the bonds. A {@code GRAPH} was given bond by bond. */
    public enum Kind {
        LINEAR,
        RING,
        STAR,
        COMB,
        NETWORK,
        GRAPH;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Architecture {
        bonds = List.copyOf(bonds);
    }

    private static Architecture of(Kind kind, IntStream bonds) {
        return new Architecture(kind, bonds.boxed().toList(), Optional.empty());
    }

    /** Takes the two beads of each bond. Bonds that join each of so many beads to the next give {@link #LINEAR}. */
    public static Architecture ofBonds(int beads, int... bonds) {
        Architecture graph = of(Kind.GRAPH, IntStream.of(bonds));
        return graph.fault(beads).isEmpty()
                        && IntStream.range(0, bonds.length / 2)
                                .allMatch(i -> Math.abs(bonds[2 * i] - bonds[2 * i + 1]) == 1)
                ? LINEAR
                : graph;
    }

    public static Architecture ring(int beads) {
        return of(Kind.RING, IntStream.concat(path(0, beads), IntStream.of(beads - 1, 0)));
    }

    /** Returns a backbone with arms spread evenly along it, which is a star if it has one bead. Each arm follows it, from the inside outward. */
    public static Architecture comb(int backbone, int arms, int armBeads) {
        IntStream ofArms = IntStream.range(0, arms).flatMap(arm -> {
            int first = backbone + arm * armBeads;
            return IntStream.concat(IntStream.of((int) ((arm + 0.5) * backbone / arms), first), path(first, armBeads));
        });
        return of(backbone == 1 ? Kind.STAR : Kind.COMB, IntStream.concat(path(0, backbone), ofArms));
    }

    /** Returns a {@link Diamond} network with so many unit cells along each edge of the box. */
    public static Architecture network(Point cells, int strandBeads) {
        Diamond diamond = new Diamond(cells, strandBeads);
        IntStream bonds = IntStream.range(0, diamond.strands()).flatMap(strand -> {
            int first = diamond.firstBead(strand);
            return IntStream.concat(
                    IntStream.of(diamond.from(strand), first, first + strandBeads - 1, diamond.to(strand)),
                    path(first, strandBeads));
        });
        return new Architecture(Kind.NETWORK, bonds.boxed().toList(), Optional.of(diamond));
    }

    private static IntStream path(int first, int beads) {
        return IntStream.range(0, 2 * (beads - 1)).map(end -> first + (end + 1) / 2);
    }

    public boolean isLinear() {
        return kind == Kind.LINEAR;
    }

    /** Returns the bonds of a molecule of so many beads, which must have no {@link #fault}. */
    public BondGraph graph(int beads) {
        return new BondGraph(
                beads, (isLinear() ? path(0, beads) : bonds.stream().mapToInt(bead -> bead)).toArray());
    }

    /** Returns why no molecule of so many beads can have these bonds, as a sentence without its capital. */
    public Optional<String> fault(int beads) {
        if (isLinear()) {
            return Optional.empty();
        }
        Set<List<Integer>> seen = new HashSet<>();
        for (int i = 0; i < bonds.size(); i += 2) {
            int lower = Math.min(bonds.get(i), bonds.get(i + 1));
            int upper = Math.max(bonds.get(i), bonds.get(i + 1));
            if (lower < 0 || upper >= beads) {
                return Optional.of("there is no bead " + (lower < 0 ? lower : upper) + ". The molecule's " + beads
                        + " beads count from 0 to " + (beads - 1) + ".");
            } else if (lower == upper) {
                return Optional.of("bead " + lower + " is bonded to itself.");
            } else if (!seen.add(List.of(lower, upper))) {
                return Optional.of("beads " + lower + " and " + upper + " are bonded twice.");
            }
        }
        BondGraph graph = graph(beads);
        SpanningTree tree = new SpanningTree(graph, true);
        for (int bead = 0; bead < beads; bead++) {
            if (graph.degree(bead) > Steps.ALL) {
                return Optional.of("bead " + bead + " has " + graph.degree(bead) + " bonds, and a site has only "
                        + Steps.ALL + " neighbours. Share the bonds among several beads.");
            } else if (tree.size(bead) == 0) {
                return Optional.of(
                        "no path of bonds joins bead " + bead
                                + " to bead 0. A molecule must be connected, so add a bond, or give each part a table of its own.");
            }
        }
        return Optional.empty();
    }
}
