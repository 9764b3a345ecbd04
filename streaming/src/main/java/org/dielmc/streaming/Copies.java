package org.dielmc.streaming;

import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/** Counts a run's copies of its ladder. One rung of one copy is a <em>place</em>, which one replica holds at a time. */
public final class Copies {
    private Copies() {}

    /** Returns the number of copies. A manifest from before there were any gives 0, which means 1. */
    public static int of(Manifest manifest) {
        return Math.max(1, manifest.getCopies());
    }

    public static int replicas(Manifest manifest) {
        return of(manifest) * manifest.getEtaCount();
    }

    /** Returns copy × rungs + rung. */
    public static int place(Snapshot snapshot, Manifest manifest) {
        return snapshot.getCopy() * manifest.getEtaCount() + snapshot.getRung();
    }
}
