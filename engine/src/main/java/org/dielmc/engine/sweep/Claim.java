package org.dielmc.engine.sweep;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/**
 * The blocks that no other thread may touch while a chain moves: those within a halo of its beads, {@linkplain Layers#widened widened}.
 * If a move changes a long chain only at a few places, the chain claims just a stretch of beads around each.
 *
 * <p>The order in which chains move follows from their claims, so a move that would change a claim must be rejected, or it would
 * bias the sampling. That is rare for slides. It would refuse most pivots, which therefore take the whole box.
 */
final class Claim implements Bounds {
    private static final int STRETCH = 32;
    private static final int MOST_STRETCHES = 4;
    private static final int LONGEST_CLAIMED_WHOLE = 128;

    /** For each stretch, a set of {@link Layers}. */
    final long[] sets;

    private final long[] cores;
    private final Layers layers;
    private final Configuration matter;
    private final int first;
    private final int[] stretches;

    Claim(Layers layers, Configuration matter, int chain, int[] stretches) {
        this.layers = layers;
        this.matter = matter;
        this.stretches = stretches;
        first = matter.topology().chainStart(chain);
        sets = new long[stretches.length / 2];
        cores = new long[sets.length];
        for (int i = 0; i < sets.length; i++) {
            long set = 0;
            for (int bead = first + stretches[2 * i]; bead <= first + stretches[2 * i + 1]; bead++) {
                set |= near(bead);
            }
            sets[i] = layers.widened(set);
            cores[i] = layers.core(sets[i]);
        }
    }

    /**
     * Returns the first and the last place of each stretch that a chain must claim.
     *
     * @param places those along the chain where the move can change sites. If it is empty, the whole chain is claimed.
     */
    static int[] stretches(int length, List<Integer> places) {
        int[] whole = {0, length - 1};
        if (places.isEmpty() || length <= LONGEST_CLAIMED_WHOLE) {
            return whole;
        }
        IntStream.Builder ends = IntStream.builder();
        int covered = -1;
        for (int place : places) {
            if (place > covered) {
                int from = Math.max(0, Math.min(length - STRETCH, place - STRETCH / 2));
                covered = from + STRETCH - 1;
                ends.add(from).add(covered);
            }
        }
        int[] apart = ends.build().toArray();
        return apart.length > 2 * MOST_STRETCHES ? whole : apart;
    }

    private long near(int bead) {
        return layers.near(matter.cell(bead));
    }

    @Override
    public boolean contain(int cell) {
        for (long set : sets) {
            if ((layers.near(cell) & ~set) == 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean allow(Proposal proposal) {
        if (proposal.slidBonds() == 0) {
            return true; // a rewiring, on the same sites
        }
        for (int i = 0; i < sets.length; i++) {
            if (!survivesSlide(i, proposal)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a stretch would claim the same layers after a slide. */
    private boolean survivesSlide(int stretch, Proposal proposal) {
        int sense = proposal.slideSense();
        int tail = proposal.slidingTail();
        int head = proposal.slidingHead();
        int low = first + stretches[2 * stretch];
        int high = first + stretches[2 * stretch + 1];
        int rear = sense > 0 ? Math.max(low, tail) : Math.min(high, tail);
        int front = sense > 0 ? Math.min(high, head) : Math.max(low, head);
        long gained = 0;
        long lost = 0;
        for (int i = 0; i < proposal.slidBonds(); i++) {
            int entering = front + sense * (i + 1);
            int pastHead = sense * (entering - head);
            gained |= pastHead > 0 ? layers.near(proposal.target(pastHead - 1)) : near(entering);
            lost |= near(rear + sense * i);
        }
        long missing = lost & cores[stretch] & ~gained;
        for (int bead = low; missing != 0 && bead <= high; bead++) {
            int along = sense * (bead - rear);
            missing &= along >= 0 && along < proposal.slidBonds() ? missing : ~near(bead);
        }
        return missing == 0 && (gained & ~sets[stretch]) == 0;
    }
}
