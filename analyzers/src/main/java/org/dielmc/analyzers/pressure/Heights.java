package org.dielmc.analyzers.pressure;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.dielmc.engine.system.BondGraph;

/**
 * The plane of each body along one axis, and the two ways of changing the number of planes. Plane 0 is split in two, or plane 1 is
 * merged with it, and all the bodies above move by one site.
 *
 * <p>In a split, a bead that is bonded to the plane below stays, one that is bonded only to the plane above rises, and a coin decides for
 * every other body. A strand that runs straight up through the plane would break, so its beads <em>lag</em> behind until it bends. In a merge,
 * a coin decides for one bead after another how far such a strand lags.
 *
 * @param of by body
 * @param tosses how many coins decided the change that led here
 */
record Heights(BondGraph graph, int planes, int[] of, int tosses) {
    /** Returns the heights in the longer box. */
    Heights split(IntPredicate rises) {
        BitSet lagging = lagging(planes / 2, bead -> true);
        int[] after = new int[of.length];
        int tossed = 0;
        for (int body = 0; body < of.length; body++) {
            if (of[body] > 0) {
                after[body] = of[body] + (lagging.get(body) ? 0 : 1);
            } else if (!isBondedTo(body, planes - 1)) {
                boolean held = isBondedTo(body, 1);
                after[body] = held || rises.test(body) ? 1 : 0;
                tossed += held ? 0 : 1;
            }
        }
        return new Heights(graph, planes + 1, after, tossed);
    }

    /** Returns the heights in the shorter box. */
    Heights merged(IntPredicate lags) {
        int[] tossed = {0};
        BitSet lagging = lagging((planes - 1) / 2, bead -> {
            tossed[0]++;
            return lags.test(bead);
        });
        int[] after = new int[of.length];
        for (int body = 0; body < of.length; body++) {
            after[body] = of[body] - (of[body] == 0 || lagging.get(body) ? 0 : 1);
        }
        return new Heights(graph, planes - 1, after, tossed[0]);
    }

    private boolean isBondedTo(int body, int plane) {
        for (int bond = 0; body < graph.beads() && bond < graph.degree(body); bond++) {
            if (of[graph.neighbour(body, bond)] == plane) {
                return true;
            }
        }
        return false;
    }

    /** Follows rising bonds from the beads of plane 0 that are bonded below, up to a plane at most. It asks once about each bead that it meets. */
    private BitSet lagging(int highest, IntPredicate lags) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int body = 0; body < of.length; body++) {
            if (of[body] == 0 && isBondedTo(body, planes - 1)) {
                open.add(body);
            }
        }
        BitSet asked = new BitSet();
        BitSet lagging = new BitSet();
        while (!open.isEmpty()) {
            int bead = open.remove();
            for (int bond = 0; of[bead] < highest && bond < graph.degree(bead); bond++) {
                int next = graph.neighbour(bead, bond);
                if (of[next] == of[bead] + 1 && !asked.get(next)) {
                    asked.set(next);
                    if (lags.test(next)) {
                        lagging.set(next);
                        open.add(next);
                    }
                }
            }
        }
        return lagging;
    }

    /** Returns how far one body lies above another, by the nearest image. */
    int rise(int from, int to) {
        return Math.floorMod(of[to] - of[from] + planes / 2, planes) - planes / 2;
    }
}
