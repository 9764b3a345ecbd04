package org.dielmc.engine.sweep;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.dielmc.engine.parallel.Team;

/** Sorts the numbers from 0 up into bins, by counting. It sorts each chunk of the numbers separately, so that threads can share the work. */
final class Bins {
    private static final int MOST_CHUNKS = 64;
    private static final int LEAST_CHUNK = 32;

    private int[] order = {};
    private short[] binOf = {};

    /** For each chunk, where each of its bins begins in the order, and then where the last ends. */
    private int[][] starts = {};

    /** Sorts so many numbers into so many bins. The function gives a number's bin, and is called once for each, on any thread. */
    void sort(int numbers, int bins, IntUnaryOperator bin, Team team) {
        if (order.length < numbers) {
            order = new int[numbers];
            binOf = new short[numbers];
        }
        int chunk = Math.max(LEAST_CHUNK, numbers / Math.min(MOST_CHUNKS, 4 * team.seats()) + 1);
        starts = new int[(numbers + chunk - 1) / chunk][];
        team.run(
                starts.length,
                (i, seat) -> starts[i] = sortChunk(i * chunk, Math.min(numbers, (i + 1) * chunk), bins, bin));
    }

    private int[] sortChunk(int from, int to, int bins, IntUnaryOperator bin) {
        int[] begins = new int[bins + 1];
        for (int number = from; number < to; number++) {
            binOf[number] = (short) bin.applyAsInt(number);
            begins[binOf[number] + 1]++;
        }
        begins[0] = from;
        for (int i = 0; i < bins; i++) {
            begins[i + 1] += begins[i];
        }
        int[] next = Arrays.copyOf(begins, bins);
        for (int number = from; number < to; number++) {
            order[next[binOf[number]]++] = number;
        }
        return begins;
    }

    int size(int bin) {
        int size = 0;
        for (int[] begins : starts) {
            size += begins[bin + 1] - begins[bin];
        }
        return size;
    }

    /** Copies a bin's numbers, in ascending order, and returns where they end. */
    int copy(int bin, int[] into, int from) {
        int at = from;
        for (int[] begins : starts) {
            System.arraycopy(order, begins[bin], into, at, begins[bin + 1] - begins[bin]);
            at += begins[bin + 1] - begins[bin];
        }
        return at;
    }

    /** Visits a bin's numbers, in ascending order. */
    void forEach(int bin, IntConsumer visitor) {
        for (int[] begins : starts) {
            for (int i = begins[bin]; i < begins[bin + 1]; i++) {
                visitor.accept(order[i]);
            }
        }
    }
}
