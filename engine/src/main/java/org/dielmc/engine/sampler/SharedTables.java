package org.dielmc.engine.sampler;

import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.system.Topology;

/** What all the rungs of one simulation share. Each table is made when it is first needed. Thread-safe. */
public record SharedTables(Topology topology, SamplerSpec spec, Lazy<SweepPlan> plan, Lazy<PairTable> pairs) {
    public SharedTables(Topology topology, SamplerSpec spec) {
        this(topology, spec, new Lazy<>(() -> new SweepPlan(topology.box())), PairTable.lazy(topology));
    }
}
