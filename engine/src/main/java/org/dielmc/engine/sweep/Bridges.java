package org.dielmc.engine.sweep;

import java.util.function.IntConsumer;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Wiring;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.system.Topology;

/** Takes a dose of {@link DoubleBridge} tile by tile, on the {@link Wiring}. No site changes, so there is nothing to judge. */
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
    void take(Shift shift, Tiles tiles, int place) {
        Dose dose = shift.mix.get(place);
        DoubleBridge move = (DoubleBridge) dose.move();
        Topology topology = matter.topology();
        forEachChain(shift, move, chain -> wiring.read(chain, move.isReversible(chain)));
        bins.sort(
                topology.beads(),
                tiles.count() + 1,
                bead -> move.takes(topology.chainOf(bead)) ? tiles.of(matter.cell(bead)) : tiles.count(),
                shift.team);
        double perBead = (double) dose.turns() / (topology.beads() - bins.size(tiles.count()));
        long key = shift.rng.nextLong();
        tiles.forEach(shift.team, (tile, seat) -> {
            Hand hand = shift.hand(seat);
            hand.begin(key, tile, Bounds.NONE);
            int[] beads = hand.turns(bins.size(tile));
            int count = bins.copy(tile, beads, 0);
            int attempts = hand.rng.roundAtRandom(perBead * count);
            int successes = 0;
            for (int i = 0; i < attempts; i++) {
                successes += wiring.bridge(beads[hand.rng.nextInt(count)], hand.rng.nextInt(Steps.ALL)) ? 1 : 0;
            }
            hand.count(place, attempts, successes);
        });
        forEachChain(shift, move, wiring::write);
    }

    private static void forEachChain(Shift shift, DoubleBridge move, IntConsumer work) {
        int chains = shift.matter.topology().chains();
        int each = chains / PARTS + 1;
        shift.team.run(PARTS, (part, seat) -> {
            for (int chain = part * each; chain < Math.min(chains, (part + 1) * each); chain++) {
                if (move.takes(chain)) {
                    work.accept(chain);
                }
            }
        });
    }
}
