package org.dielmc.orchestrator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.exchange.SwapRule;
import org.dielmc.engine.matter.Start;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Copies;
import org.dielmc.streaming.Floats;

/** Replica exchange as a textbook would write it, on one thread: what any arrangement of actors must reproduce. */
final class PlainLoop {
    private PlainLoop() {}

    /** Runs one copy after another, and puts their snapshots in the stream's order. */
    static List<Snapshot> snapshots(Simulation simulation, Manifest run, long lastSweep) {
        return IntStream.range(0, Copies.of(run))
                .mapToObj(copy -> snapshots(simulation, run, copy, lastSweep))
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Snapshot::getSweeps).thenComparing(Snapshot::getRung))
                .toList();
    }

    private static List<Snapshot> snapshots(Simulation simulation, Manifest run, int copy, long lastSweep) {
        int first = copy * run.getEtaCount();
        List<Replica> atRung = new ArrayList<>();
        for (int rung = 0; rung < run.getEtaCount(); rung++) {
            atRung.add(simulation.start(first + rung, simulation.rung(run.getEta(rung)), Start.ofCopy(copy)));
        }
        List<Snapshot> snapshots = new ArrayList<>();
        for (long sweep = 1; sweep <= lastSweep; sweep++) {
            for (int rung = 0; rung < atRung.size(); rung++) {
                atRung.get(rung).sweep(1);
                if (sweep % run.getMeasureEvery() == 0) {
                    snapshots.add(measure(atRung.get(rung), rung, copy, run, simulation.hasField()));
                }
            }
            if (sweep % run.getExchangeEvery() == 0) {
                swap(atRung, first, sweep / run.getExchangeEvery(), run.getSeed());
            }
        }
        return snapshots;
    }

    private static void swap(List<Replica> atRung, int first, long round, long seed) {
        for (int rung = round % 2 == 1 ? 0 : 1; rung + 1 < atRung.size(); rung += 2) {
            Replica lower = atRung.get(rung);
            Replica upper = atRung.get(rung + 1);
            double lowerEta = lower.eta();
            double upperEta = upper.eta();
            if (SwapRule.accepts(
                    seed,
                    round,
                    first + rung,
                    lower.swapEnergyKt(lowerEta),
                    lower.swapEnergyKt(upperEta),
                    upper.swapEnergyKt(upperEta),
                    upper.swapEnergyKt(lowerEta))) {
                lower.setEta(upperEta);
                upper.setEta(lowerEta);
                Collections.swap(atRung, rung, rung + 1);
            }
        }
    }

    private static Snapshot measure(Replica replica, int rung, int copy, Manifest run, boolean inField) {
        Snapshot.Builder snapshot = Snapshot.newBuilder()
                .setRung(rung)
                .setCopy(copy)
                .setEta(run.getEta(rung))
                .setReplica(replica.index())
                .setSweeps(replica.sweeps())
                .setSequence(replica.sweeps() / run.getMeasureEvery())
                .addAllPositions(IntStream.of(replica.positions()).boxed().toList())
                .setElectrostaticEnergyKt(replica.electrostaticEnergyKt())
                .setContactEnergyKt(replica.contactEnergyKt());
        // As it is for up to three rungs that are measured at least every 10 sweeps.
        if (!inField || snapshot.getSequence() % List.of(1, 2, 4).get(run.getEtaCount() - 1) == 0) {
            run.getEtaList().forEach(eta -> snapshot.addLadderEnergiesKt(replica.electrostaticEnergyKt(eta)));
        }
        if (replica.sweeps() % run.getFieldEvery() == 0) {
            snapshot.setField(Floats.pack(replica.field()));
        }
        return snapshot.build();
    }
}
