package org.dielmc.engine.sampler;

import org.dielmc.engine.field.Stiffness;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.system.Dielectric;

/**
 * The rule of Duan, Nakamura and Wang (arXiv:1705.03979, Eq. swap_final).
 *
 * <p>For a move i → j, the plaquettes that touch the changing sites are updated k times with the weight of (i, η),
 * giving A′, and the move is accepted with exp{U(j,η,A′) − U(j,1,A′) + U(i,1,A) − U(i,η,A)}. A′ is kept either way,
 * and all field updates use the weight at η. Charges move by Metropolis in the physical medium. On a ladder, "1" is
 * the rung's contrast and η is {@link SamplerSpec#duanEta} times that.
 */
public final class DuanSampler extends FieldSampler {
    private final SamplerSpec spec;
    private final Stiffness physical;

    DuanSampler(Workspace work, Rung rung) {
        super(work, rung);
        spec = rung.spec();
        physical = new Stiffness(field.layout(), work.matter());
    }

    @Override
    public void setRung(Rung rung) {
        Dielectric full = rung.dielectric();
        Dielectric reduced = Dielectric.of(rung.system(), rung.eta() * spec.duanEta());
        follow(rung, reduced, (a, b) -> full.stiffnessKt(a, b) - reduced.stiffnessKt(a, b), (a, b) -> 0);
        physical.reset(full);
    }

    /**
     * The paper's rule makes its own k updates of the field, so the flux is never redrawn or rescaled here. The rule is stated for
     * symmetric proposals, and its noise would weaken the effect of a proposal ratio, so that ratio is put to a separate test first.
     */
    @Override
    boolean accepts(Proposal proposal, Flux flux, Metropolis test, FieldChange own) {
        if (!test.passes(-proposal.logRatio())) {
            return false;
        }
        own.nearby.clear();
        for (int i = 0; i < proposal.sites(); i++) {
            own.nearby.addAround(proposal.cell(i));
        }
        double costKt = 0;
        for (int k = 0; k < spec.duanUpdates(); k++) {
            costKt += own.nearby.update(physical);
        }
        costKt += own.stageKt(proposal, Flux.FIXED, physical) + proposal.logRatio();
        boolean accepted = test.passes(costKt);
        own.settle(proposal, accepted);
        if (accepted) {
            FieldChange.refreshLinks(physical, proposal);
        }
        return accepted;
    }
}
