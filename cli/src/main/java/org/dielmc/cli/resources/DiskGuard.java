package org.dielmc.cli.resources;

import java.nio.file.Path;
import java.util.Optional;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.Manifest;
import org.dielmc.report.text.Numbers;
import org.dielmc.streaming.Copies;

/** Sees a full disk coming while there is still room for a checkpoint and the results. */
public final class DiskGuard {
    private static final long MARGIN_BYTES = 16 << 20;

    /** A replica's field takes 12 bytes a site, and the mean field with its errors several times that. */
    private static final long BYTES_PER_SITE_AND_REPLICA = 64;

    private final Path folder;
    private final long reserveBytes;

    public DiskGuard(Path folder, Manifest manifest) {
        this.folder = folder;
        long sites = Lattice.box(manifest).sites();
        reserveBytes = MARGIN_BYTES + BYTES_PER_SITE_AND_REPLICA * sites * Copies.replicas(manifest);
    }

    /** Returns a sentence if the run must stop. */
    public Optional<String> alarm() {
        long free = folder.toFile().getUsableSpace();
        boolean known = folder.toFile().getTotalSpace() > 0;
        return known && free < reserveBytes
                ? Optional.of("The disk is full: " + folder + " has " + Numbers.bytes((double) free)
                        + " free, and the run needs " + Numbers.bytes((double) reserveBytes) + ". Make room.")
                : Optional.empty();
    }
}
