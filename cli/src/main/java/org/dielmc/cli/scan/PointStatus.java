package org.dielmc.cli.scan;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.dielmc.analyzers.summary.Summary;

/** How far a point of a scan is. A point that has stopped has results, but sweeps still to make. */
public enum PointStatus {
    FINISHED,
    RUNNING,
    WAITING,
    STOPPED,
    FAILED;

    /** Returns the status of a point that no process is running, when the scan asks it for {@code totalSweeps}. */
    static PointStatus of(Summary stored, long totalSweeps) {
        return switch (stored.progress().getStatus()) {
            case RUN_STATUS_FINISHED -> stored.manifest().getTotalSweeps() < totalSweeps ? STOPPED : FINISHED;
            case RUN_STATUS_STOPPED -> STOPPED;
            default -> WAITING;
        };
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
