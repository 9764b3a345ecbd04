package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** Orders tasks in waves. The tasks of one wave need no common place, so threads seldom have to wait for each other. */
final class Waves {
    private Waves() {}

    /**
     * Puts each task in the first wave in which no other task needs any of its places.
     *
     * @param needs lists the places, numbered from 0, that a task must have to itself
     */
    static <T> List<T> order(List<T> tasks, int places, BiConsumer<T, IntConsumer> needs) {
        BitSet[] wavesOfPlace = new BitSet[places];
        Arrays.setAll(wavesOfPlace, place -> new BitSet());
        List<List<T>> waves = new ArrayList<>();
        BitSet busy = new BitSet();
        for (T task : tasks) {
            busy.clear();
            needs.accept(task, place -> busy.or(wavesOfPlace[place]));
            int wave = busy.nextClearBit(0);
            needs.accept(task, place -> wavesOfPlace[place].set(wave));
            if (wave == waves.size()) {
                waves.add(new ArrayList<>());
            }
            waves.get(wave).add(task);
        }
        return waves.stream().flatMap(List::stream).toList();
    }
}
