package org.dielmc.engine.sampler;

import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Metropolis;

/** Metropolis on U(A). The matter then follows exp(−U_D) Z_fluc, and Z_fluc makes like species attract. */
public final class MaggsSampler extends FieldSampler {
    public MaggsSampler(Workspace work, Rung rung, SweepPlan plan) {
        super(work, rung, plan);
    }

    @Override
    public void setRung(Rung rung) {
        follow(rung, rung.dielectric());
        linkEnergy.define(rung.dielectric()::stiffnessKt, rung.contacts()::betweenKt);
    }

    @Override
    public boolean accepts(Proposal proposal, Metropolis test) {
        double costKt = stageKt(proposal, stiffness);
        boolean accepted = test.passes(costKt);
        settle(proposal, accepted);
        return accepted;
    }
}
