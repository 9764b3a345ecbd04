package org.dielmc.engine.testing;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.engine.system.Topology;

/** A system's bonds, read straight from its lists, without the engine's graphs. */
public final class Bonds {
    private Bonds() {}

    /** Returns the beads that one is bonded to. */
    public static IntStream of(Topology topology, int bead) {
        int chain = topology.chainOf(bead);
        int first = topology.chainStart(chain);
        List<Integer> ends = topology.architecture(chain).bonds();
        return ends.isEmpty()
                ? IntStream.of(bead - 1, bead + 1)
                        .filter(other -> other >= first && other < topology.chainStart(chain + 1))
                : IntStream.range(0, ends.size())
                        .filter(end -> first + ends.get(end) == bead)
                        .map(end -> first + ends.get(end ^ 1));
    }

    /** Returns the fewest bonds between two beads of one chain. */
    public static int between(Topology topology, int bead, int other) {
        int bonds = 0;
        for (Set<Integer> front = Set.of(bead); !front.contains(other); bonds++) {
            front = front.stream().flatMap(each -> of(topology, each).boxed()).collect(Collectors.toSet());
        }
        return bonds;
    }
}
