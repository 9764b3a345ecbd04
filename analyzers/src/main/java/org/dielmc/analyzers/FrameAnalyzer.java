package org.dielmc.analyzers;

import java.util.Objects;
import java.util.Set;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.RunFeatures;
import org.jspecify.annotations.Nullable;

/**
 * An analyzer that takes each snapshot as a {@link Frame}. It must take the bodies and the rung's conditions from there, and not
 * from the manifest. It is then right on ladders, with reservoirs and with charges of any size, and is refused none of those.
 */
public abstract class FrameAnalyzer implements Analyzer {
    private static final Set<String> EASILY_MISREAD = Set.of(
            RunFeatures.ARCHITECTURE, RunFeatures.POLYDISPERSITY, RunFeatures.ELECTRODES, RunFeatures.APPLIED_FIELD);

    private final String name;
    private @Nullable FrameDecoder run;

    protected FrameAnalyzer(String name) {
        this.name = name;
    }

    /** As {@link #start(Manifest)}. */
    protected abstract void prepare(FrameDecoder run);

    @Override
    public abstract void accept(Frame frame);

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final void start(Manifest manifest) {
        run = new FrameDecoder(manifest);
        prepare(run);
    }

    @Override
    public boolean followsVariedRungs() {
        return true;
    }

    @Override
    public boolean followsIons() {
        return true;
    }

    /** A frame cannot keep an analyzer from taking every chain for a linear one, or for as long as the others of its table, or from taking the charges for the only source of the field. So one of your own must override this to be given such runs. */
    @Override
    public boolean followsFeature(String feature) {
        return !EASILY_MISREAD.contains(feature)
                || getClass().getProtectionDomain().equals(FrameAnalyzer.class.getProtectionDomain());
    }

    @Override
    public void accept(Snapshot snapshot) {
        accept(decode(snapshot));
    }

    final Frame decode(Snapshot snapshot) {
        return Objects.requireNonNull(run).decode(snapshot);
    }
}
