package org.dielmc.engine.sampler;

import org.dielmc.engine.energy.LocalEnergy;
import org.dielmc.engine.field.ChargeTransport;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.field.FluxJournal;
import org.dielmc.engine.field.FluxRescaler;
import org.dielmc.engine.field.LinkEnergy;
import org.dielmc.engine.field.NearbyPlaquettes;
import org.dielmc.engine.field.Rescalings;
import org.dielmc.engine.field.Stiffness;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.poisson.AppliedPotential;
import org.dielmc.engine.random.GaussianNoise;

/** Tries one proposal after another on the field, under one rung. Each thread has its own. */
final class FieldChange {
    /** A proposal with more sites than this is not rescaled. Sorting them takes the square of their number, and it is hardly ever accepted. */
    private static final int MOST_RESCALED = 24;

    final NearbyPlaquettes nearby;

    private final Configuration matter;
    private final Stiffness stiffness;
    private final LinkEnergy linkEnergy;
    private final Field field;
    private final FluxJournal journal;
    private final FluxRescaler rescaler;
    private Rung rung;
    private LocalEnergy local;
    private AppliedPotential applied;
    private ChargeTransport transport;
    private boolean rescaled;

    FieldChange(
            Configuration matter,
            Field field,
            Stiffness stiffness,
            LinkEnergy linkEnergy,
            Rung rung,
            GaussianNoise noise) {
        this.matter = matter;
        this.field = field;
        this.stiffness = stiffness;
        this.linkEnergy = linkEnergy;
        journal = new FluxJournal(field);
        nearby = new NearbyPlaquettes(field, stiffness, noise);
        rescaler = new FluxRescaler(field, stiffness, journal, matter);
        setRung(rung);
    }

    void setRung(Rung newRung) {
        rung = newRung;
        local = new LocalEnergy(rung.conditions());
        applied = new AppliedPotential(rung.dielectric());
        transport = new ChargeTransport(field, matter, journal, rung.routes());
    }

    /** Changes the field and stages the sites. Returns the cost, less the log ratio. Call {@link #settle} next. */
    double stageKt(Proposal proposal, Flux flux, Stiffness forCharges) {
        journal.clear();
        if (flux == Flux.REDRAWN) {
            // A heat bath at fixed matter keeps the distribution, wherever the proposal says to apply it.
            for (int i = 0; i < proposal.sites(); i++) {
                nearby.updateAround(proposal.cell(i));
            }
        }
        rescaled = flux == Flux.RESCALED && proposal.sites() <= MOST_RESCALED;
        double costKt = rescaled ? stageRescaledKt(proposal) : stageFixedKt(proposal, forCharges);
        return costKt
                + local.withoutSpeciesContactsKt(matter, proposal)
                - proposal.logRatio()
                + applied.changeKt(proposal);
    }

    private double stageFixedKt(Proposal proposal, Stiffness forCharges) {
        double costKt = proposal.movesCharge() ? transport.carry(proposal, forCharges, proposal.sites() == 0) : 0;
        for (int i = 0; i < proposal.sites(); i++) {
            costKt += linkEnergy.changeKt(proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
            matter.stage(proposal);
        }
        return costKt;
    }

    /**
     * Vacates the sites first, then moves the charges, and then fills the new sites. The reverse move thus carries its charges through
     * the same medium, as detailed balance needs.
     */
    private double stageRescaledKt(Proposal proposal) {
        int leading = proposal.sortSites(matter.topology().solvent());
        double costKt = rescaleKt(proposal, 0, leading);
        if (proposal.movesCharge()) {
            costKt += transport.carry(proposal, stiffness, true);
        }
        return costKt + rescaleKt(proposal, leading, proposal.sites());
    }

    private double rescaleKt(Proposal proposal, int from, int to) {
        Rescalings rescalings = rung.rescalings();
        double costKt = 0;
        for (int i = from; i < to; i++) {
            int cell = proposal.cell(i);
            costKt += linkEnergy.changeKt(cell, proposal.oldSpecies(i), proposal.newSpecies(i));
            matter.stage(proposal);
            stiffness.refresh(cell);
            costKt += rescaler.followKt(rescalings, cell, proposal.oldSpecies(i), proposal.newSpecies(i));
        }
        return costKt;
    }

    /** Brings the field into line with the verdict on what {@link #stageKt} did. */
    void settle(Proposal proposal, boolean accepted) {
        if (!accepted) {
            journal.undo();
            matter.takeBack(proposal);
        }
        if (accepted != rescaled) { // a rescaled move has changed the links already
            refreshLinks(stiffness, proposal);
        }
    }

    static void refreshLinks(Stiffness links, Proposal proposal) {
        for (int i = 0; i < proposal.sites(); i++) {
            links.refresh(proposal.cell(i));
        }
    }
}
