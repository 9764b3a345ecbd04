package org.dielmc.engine.sampler;

import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Metropolis;

/** Metropolis on U(A). The matter then follows exp(−U_D) Z_fluc, and Z_fluc makes like species attract. */
public final class MaggsSampler extends FieldSampler {
    MaggsSampler(Workspace work, Rung rung) {
        super(work, rung);
    }

    @Override
    public void setRung(Rung rung) {
        follow(rung, rung.dielectric(), rung.dielectric()::stiffnessKt, (a, b) -> 0);
    }

    @Override
    boolean accepts(Proposal proposal, Flux flux, Metropolis test, FieldChange own) {
        double costKt = own.stageKt(proposal, flux, stiffness);
        boolean accepted = test.passes(costKt);
        own.settle(proposal, accepted);
        return accepted;
    }
}
