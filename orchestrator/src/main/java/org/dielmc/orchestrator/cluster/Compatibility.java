package org.dielmc.orchestrator.cluster;

/** What a worker and its coordinator must have in common. */
final class Compatibility {
    /**
     * Raise this with any change to the hosts' messages or to the trajectory that a seed gives. Two builds of one version
     * can differ in those, and a run must not mix them.
     */
    private static final int REVISION = 11;

    private Compatibility() {}

    /** Returns what a worker offers, and what its coordinator expects. Revision 1 gave the bare version. */
    static String of(String version) {
        return version + " revision " + REVISION;
    }
}
