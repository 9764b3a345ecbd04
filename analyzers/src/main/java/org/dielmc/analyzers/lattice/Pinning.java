package org.dielmc.analyzers.lattice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.Manifest;

/** Tells where a mean in the box's frame can hold a signal. Whatever nothing fixed holds in place drifts, and averages away. */
public final class Pinning {
    private Pinning() {}

    /** Returns the axes along which the mean field need not vanish: there is charge, and what is fixed varies along them. */
    public static List<Integer> fieldAxes(Manifest manifest) {
        if (manifest.getFixedSitesCount() + manifest.getFixedChargesCount() == 0
                || !Physics.hasFieldSources(manifest)) {
            return List.of();
        }
        Box box = Lattice.box(manifest);
        byte[] regions = new byte[box.sites()];
        manifest.getFixedSitesList()
                .forEach(run -> Arrays.fill(regions, run.getFirstSite(), run.getFirstSite() + run.getCount(), (byte)
                        (1 + run.getSpecies())));
        Map<Integer, Double> charges = new HashMap<>();
        manifest.getFixedChargesList().forEach(fixed -> charges.put(fixed.getSite(), fixed.getCharge()));
        boolean[] varies = new boolean[3];
        box.forEachLink((axis, from, to) -> varies[axis] |= regions[from] != regions[to]);
        return IntStream.range(0, 3)
                .filter(axis -> varies[axis]
                        || charges.entrySet().stream()
                                .anyMatch(fixed ->
                                        !fixed.getValue().equals(charges.get(box.neighbour(fixed.getKey(), axis, 1)))))
                .boxed()
                .toList();
    }
}
