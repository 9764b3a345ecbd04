package org.dielmc.analyzers.lattice;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.engine.system.Architecture;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;

/** What a manifest says of a run's chains and their bonds. */
public final class Molecules {
    private Molecules() {}

    /** Returns the chains of each {@code [[chains]]} table that has any, by its number. */
    public static SortedMap<Integer, List<ChainInfo>> byTable(Manifest manifest) {
        return manifest.getBodies().getChainsList().stream()
                .collect(Collectors.groupingBy(ChainInfo::getGroup, TreeMap::new, Collectors.toList()));
    }

    public static IntStream beads(ChainInfo chain) {
        return IntStream.range(chain.getFirstBody(), chain.getFirstBody() + chain.getLength());
    }

    /** Returns the names of a chain's species, each once, in the order in which they first occur. */
    public static List<String> species(Manifest manifest, ChainInfo chain) {
        return beads(chain)
                .map(manifest.getBodies()::getSpecies)
                .distinct()
                .mapToObj(species -> manifest.getSpecies(species).getName())
                .toList();
    }

    public static boolean isLinear(ChainInfo chain) {
        return chain.getShape().isEmpty();
    }

    /** Returns whether a chain is bonded to its own periodic images, and so has no size. */
    public static boolean isNetwork(ChainInfo chain) {
        return chain.getShape().equals(Architecture.Kind.NETWORK.key());
    }

    public static boolean hasNetwork(Manifest manifest) {
        return manifest.getBodies().getChainsList().stream().anyMatch(Molecules::isNetwork);
    }

    /** Returns the two beads of each bond, one bond after another. */
    static int[] bonds(Bodies bodies) {
        if (bodies.getBondsCount() > 0) {
            return bodies.getBondsList().stream().mapToInt(bead -> bead).toArray();
        }
        return bodies.getChainsList().stream()
                .flatMapToInt(chain -> beads(chain).skip(1))
                .flatMap(bead -> IntStream.of(bead - 1, bead))
                .toArray();
    }
}
