package org.dielmc.streaming;

import java.util.List;

/** The names in {@code Manifest.features}: the things in a run that a reader of format 3 would misread. */
public final class RunFeatures {
    /** The format of a manifest that lists any. */
    public static final int FORMAT = 4;

    public static final String HARD_CORES = "hard-cores";
    public static final String CHARGED_PARTICLES = "charged-particles";
    public static final String BORN_RADII_OF_MATTER = "born-radii-of-matter";
    public static final String TITRATION = "titration";

    public static final String BENDING = "bending";
    public static final String POLYDISPERSITY = "polydispersity";
    public static final String ARCHITECTURE = "architecture";
    public static final String ELECTRODES = "electrodes";
    public static final String APPLIED_FIELD = "applied-field";

    /** Those that this version can read. */
    public static final List<String> KNOWN = List.of(
            HARD_CORES,
            CHARGED_PARTICLES,
            BORN_RADII_OF_MATTER,
            TITRATION,
            BENDING,
            POLYDISPERSITY,
            ARCHITECTURE,
            ELECTRODES,
            APPLIED_FIELD);

    private RunFeatures() {}
}
