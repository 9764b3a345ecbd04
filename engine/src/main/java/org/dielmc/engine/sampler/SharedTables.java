package org.dielmc.engine.sampler;

import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.system.Topology;

/** What all the rungs of one simulation share. Each table is made when it is first needed. Thread-safe.
 *
 * @param start that of the first copy
 * @param periods of any lamellae that a copy starts from, or 0 for the usual number */
public record SharedTables(
        Topology topology, SamplerSpec spec, Start start, int periods, Lazy<SweepPlan> plan, Lazy<PairTable> pairs) {
    public SharedTables(Topology topology, SamplerSpec spec, Start start, int periods) {
        this(
                topology,
                spec,
                start,
                periods,
                new Lazy<>(() -> new SweepPlan(topology.box())),
                PairTable.lazy(topology, spec.kernel()));
    }
}
