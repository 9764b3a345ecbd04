package org.dielmc.engine.sweep;

import java.util.function.IntConsumer;
import org.dielmc.engine.energy.Bending;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Wiring;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.system.Topology;

/** Makes a quota of double bridges tile by tile, on a {@link Wiring}. No site changes, so the {@link Bending} is the only energy that does. */
final class Bridges {
    private static final int PARTS = 64;

    private final Configuration matter;
    private final Wiring wiring;
    private final Bins bins = new Bins();

    Bridges(Configuration matter) {
        this.matter = matter;
        wiring = new Wiring(matter);
    }

    /** Beads are drawn at random, since an order by their numbers would depend on the wiring. */
    void take(SweepContext sweep, Tiles tiles, int place) {
        MoveQuota quota = sweep.mix.get(place);
        Footprint.Bridge footprint = (Footprint.Bridge) quota.move().footprint();
        Topology topology = matter.topology();
        forEachChain(
                sweep,
                footprint,
                chain -> wiring.read(chain, footprint.reversible().test(chain)));
        bins.sort(
                topology.beads(),
                tiles.count() + 1,
                bead -> footprint.takes().test(topology.chainOf(bead)) ? tiles.of(matter.cell(bead)) : tiles.count(),
                sweep.team);
        double perBead = (double) quota.turns() / (topology.beads() - bins.size(tiles.count()));
        double[] stiffnessKt = sweep.acceptors.terms().stream()
                .filter(Bending.class::isInstance)
                .map(term -> ((Bending) term).stiffnessKt())
                .findFirst()
                .orElseGet(() -> new double[topology.spec().chains().size()]);
        boolean stiff = topology.hasBending();
        long key = sweep.rng.nextLong();
        tiles.forEach(sweep.team, (tile, seat) -> {
            ThreadContext thread = sweep.thread(seat);
            thread.begin(key, tile, Bounds.NONE);
            int[] beads = thread.turns(bins.size(tile));
            int count = bins.copy(tile, beads, 0);
            int attempts = thread.rng.roundAtRandom(perBead * count);
            int successes = 0;
            for (int i = 0; i < attempts; i++) {
                int bead = beads[thread.rng.nextInt(count)];
                double ownKt = stiff ? stiffnessKt[topology.chainGroup(topology.chainOf(bead))] : 0;
                successes += wiring.bridge(bead, thread.rng.nextInt(Steps.ALL), ownKt, thread.rng) ? 1 : 0;
            }
            thread.count(place, attempts, successes);
        });
        forEachChain(sweep, footprint, wiring::write);
    }

    private static void forEachChain(SweepContext sweep, Footprint.Bridge footprint, IntConsumer work) {
        int chains = sweep.matter.topology().chains();
        int each = chains / PARTS + 1;
        sweep.team.run(PARTS, (part, seat) -> {
            for (int chain = part * each; chain < Math.min(chains, (part + 1) * each); chain++) {
                if (footprint.takes().test(chain)) {
                    work.accept(chain);
                }
            }
        });
    }
}
