package org.dielmc.analyzers.caveats;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;

/** The caveats of a box that is too small for its chains, or for the domains that they form. */
final class ChainsInBox {
    /** A random coil's ends lie √6 R_g apart. */
    private static final double SPAN_PER_RG = Math.sqrt(6);

    /** The mean square of the 26 bonds. */
    private static final double SQUARED_BOND = 54.0 / 26;

    /** Copolymers that fill this share of the box are a melt, whose S(q) peaks at the period of its domains. */
    private static final double MELT_SHARE = 0.5;

    private ChainsInBox() {}

    /** Returns the R_g that random walks as long as the chains have, unless an attraction may make the chains smaller than that. */
    static List<Observable> idealSizes(Manifest manifest) {
        if (manifest.getContactsList().stream().anyMatch(contact -> contact.getEnergyKt() < 0)) {
            return List.of();
        }
        Map<String, Integer> longest = new TreeMap<>();
        for (ChainInfo chain : manifest.getBodies().getChainsList()) {
            Set<String> species = speciesOf(manifest, chain);
            longest.merge(
                    (species.size() == 1 ? "rg." : "chain_rg.") + String.join("-", species),
                    chain.getLength(),
                    Math::max);
        }
        return longest.entrySet().stream()
                .map(each -> Evidence.expected(each.getKey(), Math.sqrt(SQUARED_BOND * (each.getValue() - 1) / 6)))
                .toList();
    }

    private static Set<String> speciesOf(Manifest manifest, ChainInfo chain) {
        return IntStream.range(chain.getFirstBody(), chain.getFirstBody() + chain.getLength())
                .mapToObj(bead -> manifest.getSpecies(manifest.getBodies().getSpecies(bead))
                        .getName())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Grafted chains stretch away from their surface, along an edge that may be long enough. */
    static Stream<Caveat> ofSize(Evidence evidence) {
        Box box = evidence.box();
        boolean brush = evidence.manifest().getBodies().getChainsList().stream().allMatch(ChainInfo::getGrafted);
        int edge = brush ? box.edge(box.longestAxis()) : box.shortestEdge();
        return evidence.results().getObservablesList().stream()
                .filter(each -> each.getName().matches("(group_)?(chain_)?rg\\..*"))
                .filter(each -> SPAN_PER_RG * each.getEstimate().getMean() > edge)
                .map(each -> Caveats.of(
                        "The chains of " + each.getName() + " span the box: their R_g is about "
                                + Evidence.rough(each.getEstimate().getMean()) + ", and its edge " + edge
                                + ". Each meets its own periodic image, which changes its size. Use an edge of at least 3 R_g.",
                        each.getName(),
                        each.getName().replaceFirst("rg", "rg2")));
    }

    static Stream<Caveat> ofPeak(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        Map<Set<String>, Integer> beads = new HashMap<>();
        manifest.getBodies()
                .getChainsList()
                .forEach(chain -> beads.merge(speciesOf(manifest, chain), chain.getLength(), Integer::sum));
        beads.keySet().removeIf(species -> species.size() == 1);
        if (beads.values().stream().mapToInt(count -> count).sum()
                < MELT_SHARE * evidence.box().sites()) {
            return Stream.empty();
        }
        Set<String> blocks =
                beads.keySet().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
        boolean lowest = Stream.concat(
                        evidence.curves("structure_factor").filter(curve -> blocks.contains(curve.getSeries())),
                        evidence.curves("composition_structure_factor"))
                .anyMatch(curve -> curve.getXCount() > 1 && Evidence.peak(curve) == 0);
        if (!lowest) {
            return Stream.empty();
        }
        return Stream.of(Caveats.of(
                "S(q) of the copolymer melt is highest in the lowest shell, so the box sets the period of the domains, and the true peak may lie at a lower q. Use a box at least twice as long.",
                Stream.concat(Stream.of("chi_apparent."), blocks.stream().map(block -> "s_qmin." + block))
                        .toArray(String[]::new)));
    }
}
