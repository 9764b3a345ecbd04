package org.dielmc.analyzers.caveats;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.chains.PersistenceAnalyzer;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.streaming.Rungs;

/** The caveats of a box that is too small for its chains or their domains, and of chains that the lattice or a theory does not suit. */
final class ChainsInBox {
    /** A random coil's ends lie √6 R_g apart. */
    private static final double SPAN_PER_RG = Math.sqrt(6);

    /** The mean square of the 26 bonds. */
    private static final double SQUARED_BOND = 54.0 / 26;

    /** Copolymers that fill this share of the box are a melt, whose S(q) peaks at the period of its domains. */
    private static final double MELT_SHARE = 0.5;

    private static final int FEWEST_IN_BRUSH = 4;

    /** The persistence length is then a quarter above that of a worm-like chain of the same stiffness. */
    private static final int STIFFEST_WORM_LIKE_KT = 8;

    private final Manifest manifest;

    /** The species of the copolymers, if those are a melt, and otherwise none. */
    private final Set<String> blocks = new TreeSet<>();

    ChainsInBox(Manifest manifest) {
        this.manifest = manifest;
        long copolymers = 0;
        for (List<ChainInfo> group : Molecules.byTable(manifest).values()) {
            List<String> species = Molecules.species(manifest, group.get(0));
            if (species.size() > 1 && !Molecules.isNetwork(group.get(0))) {
                blocks.addAll(species);
                copolymers += group.stream().mapToLong(ChainInfo::getLength).sum();
            }
        }
        if (copolymers > 0 && copolymers < MELT_SHARE * Lattice.box(manifest).sites()) {
            blocks.clear();
        }
    }

    /** Returns the R_g that random walks as long as the linear chains have, unless an attraction may make the chains smaller than that. */
    static List<Observable> idealSizes(Manifest manifest) {
        if (manifest.getContactsList().stream().anyMatch(contact -> contact.getEnergyKt() < 0)) {
            return List.of();
        }
        Map<String, Integer> longest = new TreeMap<>();
        for (List<ChainInfo> group : Molecules.byTable(manifest).values()) {
            List<String> species = Molecules.species(manifest, group.get(0));
            if (Molecules.isLinear(group.get(0))) {
                longest.merge(
                        (species.size() == 1 ? "rg." : "chain_rg.") + String.join("-", species),
                        group.stream().mapToInt(ChainInfo::getLength).sum() / group.size(),
                        Math::max);
            }
        }
        return longest.entrySet().stream()
                .map(each -> Evidence.expected(each.getKey(), Math.sqrt(SQUARED_BOND * (each.getValue() - 1) / 6)))
                .toList();
    }

    /** Returns the shortest edge along which a chain can meet its image. A brush's chains stretch away from their surface instead. */
    private int openEdge() {
        Box box = Lattice.box(manifest);
        List<ChainInfo> chains = manifest.getBodies().getChainsList();
        if (chains.size() >= FEWEST_IN_BRUSH && chains.stream().allMatch(ChainInfo::getGrafted)) {
            return Integer.MAX_VALUE;
        }
        int[][] fixed = {new int[box.nx()], new int[box.ny()], new int[box.nz()]};
        for (FixedSites run : manifest.getFixedSitesList()) {
            for (int site = run.getFirstSite(); site < run.getFirstSite() + run.getCount(); site++) {
                Point at = box.point(site);
                IntStream.range(0, 3).forEach(axis -> fixed[axis][at.along(axis)]++);
            }
        }
        return IntStream.range(0, 3)
                .filter(axis -> IntStream.of(fixed[axis]).allMatch(sites -> sites < box.sites() / box.edge(axis)))
                .map(box::edge)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    Stream<Caveat> ofSize(Evidence evidence) {
        List<Observable> large = evidence.results().getObservablesList().stream()
                .filter(each -> each.getName().matches("(group_)?(chain_)?rg\\..*"))
                .filter(each -> SPAN_PER_RG * each.getEstimate().getMean()
                        > evidence.box().shortestEdge())
                .toList();
        int edge = large.isEmpty() ? 0 : openEdge();
        return large.stream()
                .filter(each -> SPAN_PER_RG * each.getEstimate().getMean() > edge)
                .map(each -> Caveats.of(
                        "The chains of " + each.getName() + " span the box: their R_g is about "
                                + Evidence.rough(each.getEstimate().getMean())
                                + " lattice spacings, and the box's edge is " + edge
                                + ". Each meets its own periodic image, which changes its size. Use an edge of at least 4 R_g.",
                        each.getName(),
                        each.getName().replaceFirst("rg", "rg2"),
                        PersistenceAnalyzer.WHOLE));
    }

    Stream<Caveat> ofNetwork(Evidence evidence) {
        boolean misleads = Molecules.hasNetwork(manifest)
                && evidence.results().getObservablesList().stream()
                        .anyMatch(each -> each.getName().startsWith("chi_apparent."));
        return misleads
                ? Stream.of(Caveats.of(
                        "The random phase approximation takes molecules to move independently, and a network is one molecule that fills the box. So the apparent χ means nothing here. Measure it on free chains.",
                        "chi_apparent."))
                : Stream.empty();
    }

    Stream<Caveat> ofStiffness(Evidence evidence) {
        return Rungs.seenFrom(manifest, evidence.rung()).getBendingKtList().stream()
                        .anyMatch(stiffness -> stiffness > STIFFEST_WORM_LIKE_KT)
                ? Stream.of(Caveats.of(
                        "A chain with a bending_kt above " + STIFFEST_WORM_LIKE_KT
                                + " is not worm-like: it is straight along the lattice's directions, between rare kinks of 35° or more. To model a stiff polymer, lower bending_kt and raise box.spacing_angstrom.",
                        PersistenceAnalyzer.WHOLE,
                        "local_" + PersistenceAnalyzer.WHOLE,
                        "rg.",
                        "rg2.",
                        "chain_rg.",
                        "chain_rg2."))
                : Stream.empty();
    }

    Stream<Caveat> ofPeak(Evidence evidence) {
        boolean lowest = Stream.concat(
                        evidence.curves("structure_factor").filter(curve -> blocks.contains(curve.getSeries())),
                        evidence.curves("composition_structure_factor"))
                .anyMatch(curve -> curve.getXCount() > 1 && Axes.peak(curve) == 0);
        if (!lowest || blocks.isEmpty()) {
            return Stream.empty();
        }
        return Stream.of(Caveats.of(
                "S(q) of the copolymer melt is highest in the lowest shell, at the smallest q that the box allows, so the box sets the period of the domains, and the true peak may lie at a lower q. Use a box at least twice as long.",
                Stream.concat(Stream.of("chi_apparent."), blocks.stream().map(block -> "s_qmin." + block))
                        .toArray(String[]::new)));
    }
}
