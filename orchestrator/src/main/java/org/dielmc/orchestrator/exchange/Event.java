package org.dielmc.orchestrator.exchange;

import java.util.List;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.RunStatus;

/** What the {@link Coordinator} reacts to. */
public sealed interface Event {
    /** These are now all the hosts. */
    record HostsChanged(List<Host> hosts) implements Event {}

    /** A replica's report or failure. */
    record Heard(FromHost message) implements Event {}

    /** Write a checkpoint at the end of this segment, and end with this status. */
    record Stop(RunStatus status, String reason) implements Event {}

    /** The output cannot be written: end at once, on the last checkpoint. */
    record Abort(String reason) implements Event {}

    /** The sink has buffered the last segment's snapshots. */
    record Buffered() implements Event {}

    /** The checkpoint that was being written is on disk. */
    record Written() implements Event {}

    /** A checkpoint could not be written. */
    record NotWritten(String reason) implements Event {}

    /** The analyzers' answer on the target errors. */
    record Verdict(long sweeps, boolean met) implements Event {}

    /** The broker has the run's last record. */
    record Delivered() implements Event {}

    /** A quarter of a second has passed. */
    record Tick() implements Event {}
}
