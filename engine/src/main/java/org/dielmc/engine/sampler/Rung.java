package org.dielmc.engine.sampler;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dielmc.engine.counterterm.CounterTermFitter;
import org.dielmc.engine.energy.Activities;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.field.Rescalings;
import org.dielmc.engine.field.SweepPlan;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Layering;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.mix.Candidates;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.surrogate.SurrogateAcceptor;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Conditions} that a replica is under, with the moves and tuning that suit them. Replicas trade rungs, and share
 * them across threads. Two rungs are the same only if they are one object.
 */
public final class Rung {
    /** Finds what takes a pilot or a search. A rung asks for each result once, when it is first needed. */
    public interface Preparer {
        double chemicalPotentialKt(Rung rung);

        Activities activities(Rung rung);

        int usualIons(Rung rung);

        boolean saltDependsOnStart(Rung rung);

        double slabDensity(Rung rung);

        Optional<CounterTermFitter.Matched> counterTerm(Rung rung);

        SurrogateTerms surrogate(Rung rung);

        Tuning tuning(Rung rung);

        /** Tunes nothing but the batch for a given mix. */
        Tuning tuning(Rung rung, List<MoveQuota> mix);
    }

    /** All but the tuning, which a rung shares with those that {@link #withMix} makes of it. */
    private final class Parts {
        final Lazy<Double> chemicalPotentialKt = new Lazy<>(() -> preparer.chemicalPotentialKt(Rung.this));
        final Lazy<Conditions> conditions = new Lazy<>(() -> atZeroMu.with(preparer.activities(Rung.this)));
        final Lazy<Integer> usualIons = new Lazy<>(() -> preparer.usualIons(Rung.this));
        final Lazy<Boolean> saltDependsOnStart = new Lazy<>(() -> preparer.saltDependsOnStart(Rung.this));
        final Lazy<Optional<CounterTermFitter.Matched>> counterTerm = new Lazy<>(() -> preparer.counterTerm(Rung.this));
        final Lazy<Double> slabDensity = new Lazy<>(() -> preparer.slabDensity(Rung.this));
        final Lazy<SurrogateTerms> surrogate = new Lazy<>(() -> preparer.surrogate(Rung.this));
        final Lazy<List<HopRoute>> routes = new Lazy<>(() ->
                HopRoute.forClouds(topology(), candidates(topology().ions()).hopStiffnessKt()));
        final Lazy<Rescalings> rescalings =
                new Lazy<>(() -> new Rescalings(dielectric(), topology().permittivities(dielectric())));
    }

    private final SharedTables shared;
    private final SystemSpec system;
    private final Conditions atZeroMu;
    private final Preparer preparer;
    private final Parts parts;
    private final Lazy<Tuning> tuning;

    /**
     * Creates a rung.
     *
     * @param system the one of the topology's variants that has this rung's energies
     * @param atZeroMu its conditions, without the reservoir's μ
     */
    public Rung(SharedTables shared, SystemSpec system, Conditions atZeroMu, Preparer preparer) {
        this(shared, system, atZeroMu, preparer, null, preparer::tuning);
    }

    private Rung(
            SharedTables shared,
            SystemSpec system,
            Conditions atZeroMu,
            Preparer preparer,
            @Nullable Parts parts,
            Function<Rung, Tuning> tune) {
        this.shared = shared;
        this.system = system;
        this.atZeroMu = atZeroMu;
        this.preparer = preparer;
        this.parts = parts == null ? new Parts() : parts;
        tuning = new Lazy<>(() -> tune.apply(this));
    }

    /** Returns a rung of the same conditions with moves of one's own, and no others. */
    public Rung withMoves(List<Move> own) {
        return withMix(own.stream().map(MoveQuota::of).toList());
    }

    /** As {@link #withMoves}, in quotas of one's own. */
    public Rung withMix(List<MoveQuota> own) {
        return withTuning(rung -> preparer.tuning(rung, List.copyOf(own)));
    }

    /** Returns this rung with its tuned moves, but with a round of jumps after every sweep. */
    public Rung withJumpsEverySweep() {
        JumpPlan jumps = tuning().jumps();
        return withTuning(
                rung -> new Tuning(tuning().mix(), tuning().batch(), new JumpPlan(jumps.mix(), jumps.batch(), 1)));
    }

    private Rung withTuning(Function<Rung, Tuning> tune) {
        return new Rung(shared, system, atZeroMu, preparer, parts, tune);
    }

    public Topology topology() {
        return shared.topology();
    }

    public SamplerSpec spec() {
        return shared.spec();
    }

    /** Returns whether the replicas start as slabs. */
    public boolean startsAsSlab() {
        return shared.start().isSlab();
    }

    /** Returns the layering of a start. For a slab, the first call may take some seconds to find its density. */
    public Layering layering(Start start) {
        return new Layering(shared.periods(), start.isSlab() && spec().canJump() ? parts.slabDensity.get() : 0);
    }

    SweepPlan plan() {
        return shared.plan().get();
    }

    public SystemSpec system() {
        return system;
    }

    /** Returns the conditions, whose activities need the {@link #chemicalPotentialKt}. */
    public Conditions conditions() {
        return parts.conditions.get();
    }

    /** Returns the conditions with a reservoir's μ set to 0, which takes no search. */
    public Conditions conditionsAtZeroMu() {
        return atZeroMu;
    }

    public double eta() {
        return atZeroMu.eta();
    }

    public Dielectric dielectric() {
        return atZeroMu.dielectric();
    }

    public ContactTable contacts() {
        return atZeroMu.contacts().table();
    }

    /**
     * Returns the reservoir's μ, or 0 if there is none. The first call may take seconds to find the μ of a concentration.
     *
     * @throws InvalidSystemException if the reservoir would fill the box
     */
    public double chemicalPotentialKt() {
        return parts.chemicalPotentialKt.get();
    }

    /** Returns whether both a solid and a solution of the reservoir's salt last here. Near saturation that takes a pilot. */
    public boolean saltDependsOnStart() {
        return parts.saltDependsOnStart.get();
    }

    public Tuning tuning() {
        return tuning.get();
    }

    /** Returns the counter-term for these conditions, if they need one. */
    public Optional<CounterTermFitter.Matched> counterTerm() {
        return parts.counterTerm.get();
    }

    /** Returns how the flux of a hopping charge is spread, for each cloud. */
    public List<HopRoute> routes() {
        return parts.routes.get();
    }

    /** Returns how many beads and ions are charged or, with a reservoir, how many to allow for. */
    public int mobileCharges() {
        return candidates().charges();
    }

    public Candidates candidates() {
        return candidates(parts.usualIons.get());
    }

    public Candidates candidates(int ions) {
        return new Candidates(topology(), dielectric(), ions);
    }

    Rescalings rescalings() {
        return parts.rescalings.get();
    }

    public SurrogateTerms surrogate() {
        return parts.surrogate.get();
    }

    /** Returns a surrogate that follows a configuration. */
    public Surrogate surrogateOf(Configuration matter, SurrogateTerms terms) {
        return new Surrogate(matter, shared.pairs(), terms);
    }

    /** Returns an acceptor that takes a surrogate for U_D, and makes no solves. */
    public SurrogateAcceptor acceptor(Configuration matter, SurrogateTerms terms) {
        return new SurrogateAcceptor(matter, topology().uncharged() ? null : surrogateOf(matter, terms), conditions());
    }

    /** Returns false where the surrogate is U_D itself: with no charge, or in a uniform medium. */
    public boolean needsSolves() {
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
