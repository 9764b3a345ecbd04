package org.dielmc.analyzers.mobility;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.Manifest;

/**
 * Bodies that are alike, and are meant to move.
 *
 * @param name as it follows "the" in a sentence
 */
record Kind(String name, int[] bodies) {
    /** Returns the beads of each {@code [[chains]]} table, each species of particle and each kind of ion. */
    static List<Kind> of(Manifest manifest) {
        Bodies all = manifest.getBodies();
        if (haveOneArrangement(manifest)) {
            return List.of();
        }
        Map<String, IntStream.Builder> byName = new LinkedHashMap<>();
        BitSet beads = new BitSet();
        boolean severalTables =
                all.getChainsList().stream().map(ChainInfo::getGroup).distinct().count() > 1;
        for (ChainInfo chain : all.getChainsList()) {
            int end = chain.getFirstBody() + chain.getLength();
            beads.set(chain.getFirstBody(), end);
            String name = "beads of the \"" + String.join("-", Molecules.species(manifest, chain)) + "\" chains"
                    + (severalTables ? " in chains." + chain.getGroup() : "");
            IntStream.range(chain.getFirstBody() + (chain.getGrafted() ? 1 : 0), end)
                    .forEach(bead -> byName.computeIfAbsent(name, key -> IntStream.builder())
                            .add(bead));
        }
        for (int body = beads.nextClearBit(0); body < all.getSpeciesCount(); body = beads.nextClearBit(body + 1)) {
            String name = all.getIonKind(body) >= 0
                    ? ofIons(all.getIonKind(body), manifest)
                    : "\"" + manifest.getSpecies(all.getSpecies(body)).getName() + "\" particles";
            byName.computeIfAbsent(name, key -> IntStream.builder()).add(body);
        }
        List<Kind> kinds = new ArrayList<>();
        byName.forEach((name, bodies) -> kinds.add(new Kind(name, bodies.build().toArray())));
        return kinds;
    }

    static String ofIons(int kind, Manifest manifest) {
        return "\"" + manifest.getIonKinds(kind).getName() + "\" ions";
    }

    /** Identical particles on every free site cannot move, and have no other configuration to reach. */
    private static boolean haveOneArrangement(Manifest manifest) {
        Bodies all = manifest.getBodies();
        long fixed = manifest.getFixedSitesList().stream()
                .mapToLong(FixedSites::getCount)
                .sum();
        return all.getChainsCount() == 0
                && all.getSpeciesCount() + fixed == Lattice.box(manifest).sites()
                && all.getIonKindList().stream().allMatch(kind -> kind < 0)
                && all.getSpeciesList().stream().distinct().count() == 1
                && all.getChargeList().stream().distinct().count() == 1;
    }
}
