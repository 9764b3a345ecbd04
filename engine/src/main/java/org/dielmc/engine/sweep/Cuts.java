package org.dielmc.engine.sweep;

import org.dielmc.engine.random.Rng;

/** One edge of the box, cut into parts of nearly equal width. */
final class Cuts {
    final int edge;
    final int parts;
    private final int first;
    private final int[] partOf;

    /** Puts the first cut at a random place. */
    Cuts(int edge, int parts, Rng rng) {
        this.edge = edge;
        this.parts = parts;
        first = parts == 1 ? 0 : rng.nextInt(edge);
        partOf = new int[edge];
        for (int part = 0; part < parts; part++) {
            for (int i = 0; i < width(part); i++) {
                partOf[(start(part) + i) % edge] = part;
            }
        }
    }

    int partOf(int coordinate) {
        return partOf[coordinate];
    }

    /** Returns each coordinate's part times a stride. */
    int[] table(int stride) {
        int[] table = new int[edge];
        for (int at = 0; at < edge; at++) {
            table[at] = stride * partOf[at];
        }
        return table;
    }

    /** Returns a part's lowest coordinate, which may lie beyond the edge. */
    int start(int part) {
        return first + part * edge / parts;
    }

    int width(int part) {
        return start(part + 1) - start(part);
    }

    /** Returns whether two parts are the same or neighbours. */
    boolean touch(int part, int other) {
        int apart = Math.abs(part - other);
        return apart <= 1 || apart == parts - 1;
    }
}
