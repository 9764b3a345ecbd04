package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** Orders tasks so that they seldom wait for those just before them. */
final class Waves {
    private Waves() {}

    /**
     * Puts each task in the first wave in which all that it needs is free.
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
