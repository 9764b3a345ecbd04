package org.dielmc.engine.sampler;

import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.system.Topology;

/** What all the rungs of one simulation share. Each table is made when it is first needed. Thread-safe.
 *
 * @param start that of the first copy */
public record SharedTables(
        Topology topology, SamplerSpec spec, Start start, Lazy<SweepPlan> plan, Lazy<PairTable> pairs) {
    public SharedTables(Topology topology, SamplerSpec spec, Start start) {
        this(
                topology,
                spec,
                start,
                new Lazy<>(() -> new SweepPlan(topology.box())),
                PairTable.lazy(topology, spec.kernel()));
    }
}
