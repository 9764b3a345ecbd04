package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.field.ChargeTransport;
import org.dielmc.engine.field.ExactDraw;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.field.LinkEnergy;
import org.dielmc.engine.field.NearbyPlaquettes;
import org.dielmc.engine.field.PlaquetteSweep;
import org.dielmc.engine.field.Stiffness;
import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Lookahead;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.system.Dielectric;

/** What the three samplers with an auxiliary field share. They differ in how they weigh a change of species. */
abstract sealed class FieldSampler implements Sampler permits MaggsSampler, CorrectedSampler, DuanSampler {
    final Workspace work;
    final Configuration matter;
    final Field field;

    /** The weights that the field is updated with. */
    final Stiffness stiffness;

    final LinkEnergy linkEnergy;
    final NearbyPlaquettes nearby;
    final Prefetcher prefetcher = new Prefetcher();

    private final GaussianNoise noise;
    private final ChargeTransport transport;
    private final PlaquetteSweep plaquettes;
    private final Lookahead lookahead = this::prefetchRows;
    private Dielectric fieldMedium;

    FieldSampler(Workspace work, Rung rung, SweepPlan plan) {
        this.work = work;
        matter = work.matter();
        field = new Field(plan.layout(), matter.topology());
        noise = new GaussianNoise(work.kernel());
        stiffness = new Stiffness(plan.layout(), matter);
        linkEnergy = new LinkEnergy(field, matter);
        transport = new ChargeTransport(field, matter.grid(), rung.route());
        nearby = new NearbyPlaquettes(field, stiffness, noise);
        plaquettes = new PlaquetteSweep(plan, field, stiffness, noise, work.kernel());
        fieldMedium = rung.dielectric();
    }

    /** Takes a rung's moves, and the medium whose weights the field follows there. */
    final void follow(Rung rung, Dielectric medium) {
        work.sweeper().setMoves(rung.moves());
        transport.setRoute(rung.route());
        fieldMedium = medium;
        stiffness.reset(medium);
    }

    @Override
    public final void start() {
        drawField();
    }

    /** Draws a new field from its exact distribution. */
    final void drawField() {
        noise.reseed(work.rng());
        ExactDraw.into(field, matter, fieldMedium, noise, work.physical());
    }

    @Override
    public void sweep() {
        noise.reseed(work.rng());
        if (work.sweeper().turns() > 0) {
            work.energies().matterChanged();
        }
        work.sweeper().attemptAll(this, lookahead);
        plaquettes.updatePlaquettes();
        plaquettes.updateUniformModes();
    }

    /** A heat bath at fixed matter keeps the distribution, wherever the matter and the proposal say to apply it. */
    @Override
    public void refresh(Proposal proposal) {
        for (int i = 0; i < proposal.sites(); i++) {
            nearby.updateAround(proposal.cell(i));
        }
    }

    private void prefetchRows(int x, int firstY, int rows) {
        Grid grid = matter.grid();
        field.prefetch(x, firstY, rows, stiffness, prefetcher);
        prefetchSites(grid.sites().at(x, firstY, 0), rows * grid.box().nz());
    }

    void prefetchSites(int first, int count) {
        matter.prefetch(first, count, prefetcher);
    }

    /** Carries the flux and stages the sites. Returns their cost at fixed field otherwise, less the log ratio. */
    final double stageKt(Proposal proposal, Stiffness forCharges) {
        double costKt = proposal.shifts() == 0 ? 0 : transport.carry(proposal, forCharges);
        for (int i = 0; i < proposal.sites(); i++) {
            costKt += linkEnergy.changeKt(proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
            matter.stage(proposal);
        }
        return costKt - proposal.logRatio();
    }

    /** Brings the field into line with the verdict on what {@link #stageKt} did. */
    final void settle(Proposal proposal, boolean accepted) {
        if (accepted) {
            refreshLinks(stiffness, proposal);
        } else if (proposal.shifts() > 0) {
            transport.undo();
        }
    }

    static void refreshLinks(Stiffness links, Proposal proposal) {
        for (int i = 0; i < proposal.sites(); i++) {
            links.refresh(proposal.cell(i));
        }
    }

    /** Swaps are decided on U(A), as in the paper. */
    @Override
    public double swapEnergyKt(Rung rung) {
        return field.energyKt(rung.dielectric(), matter.species());
    }

    @Override
    public final Optional<Field> field() {
        return Optional.of(field);
    }
}
