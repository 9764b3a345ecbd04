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

    /** Returns that of a point which no process is running, and which is now to make so many sweeps. */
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
