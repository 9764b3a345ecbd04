package org.dielmc.orchestrator.cluster;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.ToHost;

/** Holds a worker's reports on one run until all are in, so that they travel together. The coordinator needs them all anyway. */
final class ReportBatch {
    private final List<FromHost> held = new ArrayList<>();
    private long epoch;
    private int due;

    void expect(ToHost order) {
        if (order.hasSetup()) {
            epoch = order.getSetup().getEpoch();
            held.clear();
            due = 0;
        } else if (order.hasLoad() || order.hasAdvance()) {
            due++;
        }
    }

    /** Returns what to send now. */
    List<FromHost> add(FromHost answer) {
        if (!answer.hasReport()) {
            return List.of(answer);
        } else if (answer.getReport().getEpoch() == epoch) {
            held.add(answer);
            due--;
        }
        if (due > 0) {
            return List.of();
        }
        List<FromHost> all = List.copyOf(held);
        held.clear();
        return all;
    }
}
