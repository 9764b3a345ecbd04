package org.dielmc.analyzers.lattice;

import java.util.function.IntPredicate;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/**
 * What every site holds in one snapshot after another, for a {@code MeasuringAnalyzer}. It copies that from a {@link Frame} into
 * arrays which are for reading, and which {@link #show} overwrites.
 */
public final class Scene {
    private final FrameDecoder run;
    private final byte[] species;
    private final double[] charges;
    private IntPredicate closed = site -> false;

    public Scene(Manifest manifest) {
        run = new FrameDecoder(manifest);
        species = run.background();
        charges = new double[species.length];
    }

    /** Returns whether a run has any charge, mobile or fixed. */
    public static boolean isCharged(Manifest manifest) {
        return Physics.hasFieldSources(manifest);
    }

    public void show(Snapshot snapshot) {
        Frame frame = run.decode(snapshot);
        System.arraycopy(frame.species(), 0, species, 0, species.length);
        System.arraycopy(frame.charges(), 0, charges, 0, charges.length);
        closed = frame::holdsCharge;
    }

    public Grid grid() {
        return run.grid();
    }

    /** Returns how a kind of ion spreads its charge. */
    public Cloud cloud(int kind) {
        return run.cloud(kind);
    }

    /** As {@link #cloud(int)}, without a scene. */
    public static Cloud cloud(Manifest manifest, int kind) {
        return Physics.cloud(manifest, kind);
    }

    /** Returns each site's species. */
    public byte[] species() {
        return species;
    }

    /** Returns each site's charge in e. An ion with a Born radius is spread over the sites around it. */
    public double[] charges() {
        return charges;
    }

    /** Returns whether an ion, a charged bead or the centre of a fixed charge closes a site to ions. */
    public boolean isClosed(int site) {
        return closed.test(site);
    }
}
