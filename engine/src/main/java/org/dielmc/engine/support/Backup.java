package org.dielmc.engine.support;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.Supplier;

/** Keeps a copy of some arrays of primitives, so that they can be put back as they were. The copies are made when they are first needed. */
public final class Backup {
    private final Supplier<Object[]> arrays;
    private final Lazy<Object[]> copies;

    /** Takes what gives the arrays. They may be others at each call, of the same types and lengths. */
    public Backup(Supplier<Object[]> arrays) {
        this.arrays = arrays;
        copies = new Lazy<>(() -> Arrays.stream(arrays.get())
                .map(array -> Array.newInstance(array.getClass().getComponentType(), Array.getLength(array)))
                .toArray());
    }

    /** Copies the arrays, and returns an action that puts that copy back. It holds until the next mark. */
    public Runnable mark() {
        copy(arrays.get(), copies.get());
        return () -> copy(copies.get(), arrays.get());
    }

    private static void copy(Object[] from, Object[] to) {
        for (int i = 0; i < from.length; i++) {
            System.arraycopy(from[i], 0, to[i], 0, Array.getLength(from[i]));
        }
    }
}
