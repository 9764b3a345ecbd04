package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.counterterm.CounterTermTracker;
import org.dielmc.engine.energy.LocalEnergy;
import org.dielmc.engine.field.ExactDraw;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.field.LinkEnergy;
import org.dielmc.engine.field.PlaquetteSweep;
import org.dielmc.engine.field.Stiffness;
import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sweep.AcceptorFactory;
import org.dielmc.engine.system.Dielectric;

/** What the three samplers with an auxiliary field share. They differ in how they weigh a change of species. */
abstract sealed class FieldSampler implements Sampler permits MaggsSampler, CorrectedSampler, DuanSampler {
    final Workspace work;
    final Configuration matter;
    final Field field;

    /** The weights that the field is updated with. */
    final Stiffness stiffness;

    private final LinkEnergy linkEnergy;

    private final GaussianNoise noise;
    private final PlaquetteSweep plaquettes;
    private final FieldChange change;
    private Dielectric fieldMedium;
    private Rung rung;

    FieldSampler(Workspace work, Rung rung) {
        SweepPlan plan = rung.plan();
        this.work = work;
        matter = work.matter();
        field = new Field(plan.layout(), matter.topology());
        noise = new GaussianNoise(work.kernel());
        stiffness = new Stiffness(plan.layout(), matter);
        linkEnergy = new LinkEnergy(field, matter);
        plaquettes = new PlaquetteSweep(plan, field, stiffness, noise, work.kernel());
        change = new FieldChange(matter, field, stiffness, linkEnergy, rung, noise);
        fieldMedium = rung.dielectric();
        this.rung = rung;
    }

    /**
     * Takes a rung's moves and local energy.
     *
     * @param medium the one whose weights the field follows there
     * @param stiffnessKt the factor of ½ A² on a link, when a change of species is priced
     * @param extraKt what the sampler adds to the local energy of a link
     */
    final void follow(Rung newRung, Dielectric medium, LinkEnergy.PairTerm stiffnessKt, LinkEnergy.PairTerm extraKt) {
        rung = newRung;
        work.sweeper().setMix(rung.tuning().mix());
        change.setRung(rung);
        fieldMedium = medium;
        stiffness.reset(medium);
        LocalEnergy local = new LocalEnergy(rung.conditions());
        linkEnergy.define(stiffnessKt, (a, b) -> local.linkKt(a, b) + extraKt.of(a, b));
    }

    final Rung rung() {
        return rung;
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
    public void sweep(long done) {
        noise.reseed(work.rng());
        if (work.sweeper().turns() > 0) {
            work.energies().matterChanged();
        }
        work.sweeper().attemptAll(this, this::acceptors);
        plaquettes.updatePlaquettes();
        plaquettes.updateUniformModes();
        field.updateConductors(stiffness, noise);
    }

    @Override
    public final boolean accepts(Proposal proposal, Flux flux, Metropolis test) {
        return accepts(proposal, flux, test, change);
    }

    /** As {@link Acceptor#accepts}, with a thread's own scratch space. It changes nothing beyond the proposal's halo. */
    abstract boolean accepts(Proposal proposal, Flux flux, Metropolis test, FieldChange own);

    void prefetchSites(int first, int count, Prefetcher prefetcher) {
        matter.prefetch(first, count, prefetcher);
    }

    /** Swaps are decided on U(A), as in the paper. */
    @Override
    public double swapEnergyKt(Rung other) {
        return field.energyKt(other.dielectric(), matter.species());
    }

    @Override
    public final Optional<Field> field() {
        return Optional.of(field);
    }

    /** The counter-term's halo also covers the plaquettes that the other samplers change around a site. */
    final AcceptorFactory acceptors() {
        int routeReach = rung.routes().stream().mapToInt(HopRoute::reach).max().orElseThrow();
        return new AcceptorFactory(
                OwnAcceptor::new, rung.conditions().terms(), CounterTermTracker.HALO, routeReach, Team.current());
    }

    private final class OwnAcceptor implements AcceptorFactory.ThreadAcceptor {
        private final GaussianNoise ownNoise = new GaussianNoise(work.kernel());
        private final FieldChange own = new FieldChange(matter, field, stiffness, linkEnergy, rung, ownNoise);
        private final Prefetcher prefetcher = new Prefetcher();

        @Override
        public boolean accepts(Proposal proposal, Flux flux, Metropolis test) {
            return FieldSampler.this.accepts(proposal, flux, test, own);
        }

        @Override
        public void reseed(Rng rng) {
            ownNoise.reseed(rng);
        }

        @Override
        public void approach(int x, int firstY, int rows) {
            Grid grid = matter.grid();
            field.prefetch(x, firstY, rows, stiffness, prefetcher);
            prefetchSites(grid.sites().at(x, firstY, 0), rows * grid.box().nz(), prefetcher);
        }
    }
}
