package org.dielmc.engine.matter;

import java.util.BitSet;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/** Where grafted chains are pinned. */
final class GraftSites {
    private GraftSites() {}

    /** Returns the free sites at distance 1 from the region that a chain is grafted to. */
    static BitSet beside(Topology topology, int chain) {
        String name = topology.spec().chains().get(topology.chainGroup(chain)).graftedTo();
        Box box = topology.box();
        BitSet beside = new BitSet();
        for (FixedRegion region : topology.spec().fixed()) {
            if (region.name().equals(name)) {
                region.shape().sites(box).stream().forEach(site -> {
                    for (int axis = 0; axis < 3; axis++) {
                        beside.set(box.neighbour(site, axis, 1));
                        beside.set(box.neighbour(site, axis, -1));
                    }
                });
            }
        }
        beside.andNot(topology.fixedSites());
        return beside;
    }

    /** Drops the first bead of every grafted chain on a random site beside its region. */
    static void pin(Configuration matter, Rng rng) {
        Topology topology = matter.topology();
        int[] candidates = {};
        int next = 0;
        for (int chain = 0; chain < topology.chains(); chain++) {
            if (!topology.grafted(chain)) {
                continue;
            }
            if (chain == 0 || topology.chainGroup(chain) != topology.chainGroup(chain - 1)) {
                candidates = beside(topology, chain).stream().toArray();
                rng.shuffle(candidates);
                next = 0;
            }
            int bead = topology.chainStart(chain);
            while (next < candidates.length && !matter.mayPlace(candidates[next], bead)) {
                next++;
            }
            if (next == candidates.length) {
                throw new InvalidSystemException("There are more grafted chains than the " + candidates.length
                        + " sites beside their surface can hold"
                        + (topology.cores().isPresent() ? ", with their hard cores." : "."));
            }
            RandomStart.dropOn(matter, bead, candidates[next]);
        }
    }
}
