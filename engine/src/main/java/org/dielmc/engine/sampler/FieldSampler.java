package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.field.ExactDraw;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.field.LinkEnergy;
import org.dielmc.engine.field.PlaquetteSweep;
import org.dielmc.engine.field.Stiffness;
import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sweep.Panel;
import org.dielmc.engine.system.Dielectric;

/** What the three samplers with an auxiliary field share. They differ in how they weigh a change of species. */
abstract sealed class FieldSampler implements Sampler permits MaggsSampler, CorrectedSampler, DuanSampler {
    final Workspace work;
    final Configuration matter;
    final Field field;

    /** The weights that the field is updated with. */
    final Stiffness stiffness;

    final LinkEnergy linkEnergy;
    final Panel panel = new Judges();

    private final GaussianNoise noise;
    private final PlaquetteSweep plaquettes;
    private FieldChange change;
    private Dielectric fieldMedium;
    private Rung rung;

    FieldSampler(Workspace work, Rung rung) {
        SweepPlan plan = rung.commons.plan.get();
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

    /** Takes a rung's moves, and the medium whose weights the field follows there. */
    final void follow(Rung newRung, Dielectric medium) {
        rung = newRung;
        work.sweeper().setMix(rung.tuning().mix());
        change = new FieldChange(matter, field, stiffness, linkEnergy, rung, noise);
        fieldMedium = medium;
        stiffness.reset(medium);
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
        work.sweeper().attemptAll(this, panel);
        plaquettes.updatePlaquettes();
        plaquettes.updateUniformModes();
    }

    @Override
    public final boolean accepts(Proposal proposal, Flux flux, Metropolis test) {
        return accepts(proposal, flux, test, change);
    }

    /** As {@link Judge#accepts}, with a thread's own scratch space. It changes nothing beyond the proposal's halo. */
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

    private final class Judges implements Panel {
        @Override
        public Member member() {
            return new OwnJudge();
        }

        @Override
        public int halo(boolean charged) {
            return rung.routes().stream()
                    .mapToInt(route -> charged ? route.reach() : 0)
                    .reduce(LEAST_HALO, Math::max);
        }
    }

    private final class OwnJudge implements Panel.Member {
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
