package org.dielmc.cli.run;

import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Progress;

/** Follows one run of a process. Its methods are called on various threads, and must not block. */
public interface RunListener {
    /** Called with the run's ID once the broker has its manifest, so that analyzers can attach. */
    default void published(String run) {}

    /** Called a few times a second, and once more when the sampling has ended. */
    default void progress(Progress progress) {}

    /** Called ever less often while the run samples. */
    default void interim(Summary summary) {}

    /** Called, perhaps more than once, when the run has no more use for the cores. */
    default void hostsReleased() {}

    /** Takes a sentence on what the run waits for, or on what is amiss. */
    default void notice(String sentence) {}
}
