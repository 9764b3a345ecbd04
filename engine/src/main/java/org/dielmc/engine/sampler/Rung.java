package org.dielmc.engine.sampler;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dielmc.engine.counterterm.CounterTerms;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.field.Rescalings;
import org.dielmc.engine.matter.Contacts;
import org.dielmc.engine.mix.Candidates;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The conditions that a replica is under, with the moves and tuning that suit them. Replicas trade rungs, and share them
 * across threads. Two rungs are the same only if they are one object.
 *
 * <p>Samplers read every energy from here, so whatever a ladder varies is known to this class alone.
 */
public final class Rung {
    final Commons commons;

    private final SystemSpec conditions;
    private final double eta;
    private final Dielectric dielectric;
    private final Contacts contacts;
    private final Lazy<Double> chemicalPotentialKt;
    private final Lazy<Integer> usualIons;
    private final Lazy<Boolean> saltDependsOnStart = new Lazy<>(() -> Filling.dependsOnStart(this));
    private final Lazy<List<HopRoute>> routes;
    private final Lazy<Optional<CounterTerms.Matched>> counterTerm;
    private final Lazy<Rescalings> rescalings;
    private final Lazy<SurrogateTerms> surrogate;
    private final Lazy<Tuning> tuning;

    /**
     * Creates the rung of a contrast. What only sweeping needs is worked out when it is first asked for.
     *
     * @param conditions the system with this rung's energies
     * @throws InvalidSystemException if η makes a permittivity zero or negative
     */
    public Rung(Commons commons, SystemSpec conditions, double eta) {
        this(
                commons,
                conditions,
                eta,
                () -> Reservoir.chemicalPotentialKt(commons, conditions, Dielectric.of(conditions, eta)));
    }

    /** Returns a rung that takes its salt's level for μ, unchecked. */
    static Rung atGivenLevel(Commons commons, SystemSpec conditions) {
        return new Rung(
                commons, conditions, 1, () -> conditions.salt().orElseThrow().level());
    }

    private Rung(Commons commons, SystemSpec conditions, double eta, Supplier<Double> levelKt) {
        Topology topology = commons.topology;
        Dielectric medium = Dielectric.of(conditions, eta);
        this.commons = commons;
        this.conditions = conditions;
        this.eta = eta;
        dielectric = medium;
        contacts = new Contacts(conditions);
        chemicalPotentialKt = new Lazy<>(levelKt);
        usualIons = new Lazy<>(() -> Filling.usualIons(this));
        routes = new Lazy<>(
                () -> HopRoute.forClouds(topology, candidates(topology.ions()).hopStiffnessKt()));
        counterTerm = new Lazy<>(() -> commons.counterTerms.at(conditions, medium, count -> Specimens.of(this, count)));
        rescalings = new Lazy<>(() -> new Rescalings(medium, topology.permittivities(medium)));
        surrogate = new Lazy<>(() -> new KeptTuning(this, conditions).surrogate());
        tuning = new Lazy<>(() -> new KeptTuning(this, conditions).tuning());
    }

    private Rung(Rung same, Function<Rung, Tuning> tune) {
        commons = same.commons;
        conditions = same.conditions;
        eta = same.eta;
        dielectric = same.dielectric;
        contacts = same.contacts;
        chemicalPotentialKt = same.chemicalPotentialKt;
        usualIons = same.usualIons;
        routes = same.routes;
        counterTerm = same.counterTerm;
        rescalings = same.rescalings;
        surrogate = same.surrogate;
        tuning = new Lazy<>(() -> tune.apply(this));
    }

    /** Returns a rung of the same conditions with moves of one's own, and no others. */
    public Rung withMoves(List<Move> own) {
        return withMix(own.stream().map(Dose::of).toList());
    }

    /** As {@link #withMoves}, in doses of one's own. */
    public Rung withMix(List<Dose> own) {
        return new Rung(this, rung -> Tuner.withMix(rung, List.copyOf(own)));
    }

    /** Returns this rung with its tuned moves, but with a round of jumps after every sweep. */
    public Rung withJumpsEverySweep() {
        JumpPlan jumps = tuning().jumps();
        return new Rung(
                this,
                rung -> new Tuning(tuning().mix(), tuning().batch(), new JumpPlan(jumps.mix(), jumps.batch(), 1)));
    }

    /** Returns whether both a solid and a solution of the reservoir's salt last here. Near saturation that takes a pilot. */
    public boolean saltDependsOnStart() {
        return saltDependsOnStart.get();
    }

    public Topology topology() {
        return commons.topology;
    }

    SamplerSpec spec() {
        return commons.spec;
    }

    public double eta() {
        return eta;
    }

    public Dielectric dielectric() {
        return dielectric;
    }

    /** Returns the medium at a fraction of this rung's contrast. */
    Dielectric weakened(double fraction) {
        return Dielectric.of(conditions, eta * fraction);
    }

    public Contacts contacts() {
        return contacts;
    }

    /**
     * Returns the reservoir's μ, or 0 if there is none. The first call may take seconds to find the μ of a concentration.
     *
     * @throws InvalidSystemException if the reservoir would fill the box
     */
    public double chemicalPotentialKt() {
        return chemicalPotentialKt.get();
    }

    /** Returns what the reservoir charges for each ion that it gives, since they come as whole formula units. */
    double reservoirKtPerIon() {
        return topology()
                .exchanged()
                .map(unit -> -chemicalPotentialKt() / unit.ions())
                .orElse(0.0);
    }

    public Tuning tuning() {
        return tuning.get();
    }

    /** Returns the counter-term for these conditions, if they need one. */
    public Optional<CounterTerms.Matched> counterTerm() {
        return counterTerm.get();
    }

    /** Returns how the flux of a hopping charge is spread, for each cloud. */
    List<HopRoute> routes() {
        return routes.get();
    }

    /** Returns how many beads and ions are charged or, with a reservoir, how many to allow for. */
    int mobileCharges() {
        return topology().mobileCharges() + usualIons.get() - topology().ions();
    }

    Candidates candidates() {
        return candidates(usualIons.get());
    }

    Candidates candidates(int ions) {
        return new Candidates(topology(), dielectric, ions);
    }

    Rescalings rescalings() {
        return rescalings.get();
    }

    SurrogateTerms surrogate() {
        return surrogate.get();
    }

    /** Returns false where the surrogate is U_D itself: with no charge, or in a uniform medium. */
    boolean needsSolves() {
        return !topology().uncharged() && !surrogate().isExact();
    }

    /** Returns a sampler that has taken this rung, and has not yet been started. */
    public Sampler sampler(Workspace work) {
        Sampler sampler = switch (spec().method()) {
            case CORRECTED -> new CorrectedSampler(work, this);
            case EXACT -> new ExactSampler(work, this);
            case MAGGS -> new MaggsSampler(work, this);
            case DUAN -> new DuanSampler(work, this);
        };
        sampler.setRung(this);
        return sampler;
    }
}
