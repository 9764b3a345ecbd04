package org.dielmc.analyzers.host;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/** Measures single snapshots with a run's own analyzers, for series at full resolution. For one thread. */
public final class Observer {
    private final List<AveragingAnalyzer> analyzers = new ArrayList<>();

    private final FrameDecoder decoder;
    private final boolean hasFields;

    public Observer(Manifest manifest) {
        decoder = new FrameDecoder(manifest);
        hasFields = manifest.getFieldEvery() > 0;
        Catalog catalog = Catalog.builtIn();
        for (String name : catalog.chosenBy(manifest)) {
            if (catalog.get(name).get() instanceof AveragingAnalyzer analyzer) {
                analyzer.start(manifest);
                analyzers.add(analyzer);
            }
        }
    }

    /** Returns a snapshot's observables by name. Those of the field appear only if it carries one. */
    public Map<String, Double> measure(Snapshot snapshot) {
        Frame frame = decoder.decode(snapshot);
        Map<String, Double> values = new LinkedHashMap<>();
        for (AveragingAnalyzer analyzer : List.copyOf(analyzers)) {
            Map<String, Double> own = analyzer.observables(frame);
            values.putAll(own);
            if (own.isEmpty() && !(hasFields && snapshot.getField().isEmpty())) {
                analyzers.remove(analyzer); // It has only curves and functions of means, which can be costly.
            }
        }
        return values;
    }
}
