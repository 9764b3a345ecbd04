package org.dielmc.analyzers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Copies;
import org.dielmc.streaming.RunFeatures;

/**
 * Takes a run's manifest, then its snapshots, and gives results. Most analyzers extend {@link AveragingAnalyzer}.
 *
 * <p>An analyzer is found through {@link java.util.ServiceLoader}. Each instance serves one run, on one thread. Its
 * results must depend only on the manifest and the snapshots, not on when it was asked for results, saved or restored.
 */
public interface Analyzer {
    /** Returns the name that users call it by: lower-case letters, digits and hyphens, starting with a letter. */
    String name();

    /**
     * Prepares for a run. It is called once, before the methods below.
     *
     * @throws IllegalArgumentException with a sentence for the user, if the run cannot be analyzed
     */
    void start(Manifest manifest);

    /**
     * Returns whether this is to be given the snapshots of all the run's copies, and not those of copy 0 alone. It must
     * then keep each {@code Snapshot.copy}'s series apart, and give results that pool them.
     */
    default boolean poolsCopies() {
        return false;
    }

    /**
     * Returns whether this is right on a run with {@code [exchange.vary]}, which it is otherwise refused. There the manifest's
     * temperature, κ, permittivities and contacts are those of the first rung alone: it must use none of them, or take each
     * rung's from {@code Rungs.seenFrom}.
     */
    default boolean followsVariedRungs() {
        return false;
    }

    /**
     * Returns whether this is right on a run whose ions have Born radii or contacts, or come and go with a reservoir. It is
     * otherwise refused such a run. It must use no ion, or else take each snapshot's from {@code IonRoster}, their charge density
     * from {@code Scene} and their contacts from the manifest.
     */
    default boolean followsIons() {
        return false;
    }

    /** Returns whether this is right on a run that lists one of the {@link RunFeatures}. It is otherwise refused such a run. */
    default boolean followsFeature(String feature) {
        return false;
    }

    /**
     * Takes a snapshot that fits the manifest. Those of each rung and copy come once and in order, with gaps if some were
     * missed.
     */
    void accept(Snapshot snapshot);

    /** As {@link #accept(Snapshot)}. The host calls this one, so that what it has decoded is not decoded again. */
    default void accept(Frame frame) {
        accept(frame.snapshot());
    }

    /** Returns the results so far, for each rung in order. */
    List<RungResults> results();

    /** Writes all that the snapshots have left in this analyzer. */
    void save(DataOutput out) throws IOException;

    /** Reads what {@link #save} wrote, directly after {@link #start}. */
    void restore(DataInput in) throws IOException;

    /** Returns how many of a run's copies an analyzer is given, from copy 0 on. */
    static int copiesFor(Analyzer analyzer, Manifest manifest) {
        return analyzer.poolsCopies() ? Copies.of(manifest) : 1;
    }
}
