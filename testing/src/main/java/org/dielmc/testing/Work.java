package org.dielmc.testing;

import java.time.Duration;
import java.util.stream.Stream;

/** Processor time, as a sign of progress for {@link Await}. */
public final class Work {
    /** An idle JVM's timers and heartbeats use some time too. One step in five minutes takes 5% of a core. */
    private static final Duration STEP = Duration.ofSeconds(15);

    private Work() {}

    /** Returns the steps of work done by the live processes that this JVM started, directly or not. */
    public static long ofChildren() {
        return steps(ProcessHandle.current().descendants());
    }

    static long ofThisJvmAndItsChildren() {
        ProcessHandle jvm = ProcessHandle.current();
        return steps(Stream.concat(Stream.of(jvm), jvm.descendants()));
    }

    private static long steps(Stream<ProcessHandle> processes) {
        return processes
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus)
                .dividedBy(STEP);
    }
}
