package org.dielmc.engine.sampler;

import java.util.List;
import java.util.Optional;
import org.dielmc.engine.counterterm.CounterTerms;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.matter.Contacts;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The conditions that a replica is under, with the moves and tuning that suit them. Replicas trade rungs, and share them across
 * threads. Two rungs are the same only if they are one object.
 *
 * <p>Samplers read every energy from here, so whatever a ladder varies is known to this class alone.
 */
public final class Rung {
    private final Topology topology;
    private final SamplerSpec spec;
    private final double eta;
    private final Dielectric dielectric;
    private final Contacts contacts;
    private final Lazy<List<Move>> moves;
    private final Lazy<JumpPlan> jumps;
    private final Lazy<HopRoute> route;
    private final Lazy<Tuning> tuning;

    /**
     * Creates the rung of a contrast. What only sweeping needs is worked out when it is first asked for.
     *
     * @throws InvalidSystemException if η makes a permittivity zero or negative
     */
    public Rung(Topology topology, SamplerSpec spec, double eta) {
        this(topology, spec, eta, null);
    }

    private Rung(Topology topology, SamplerSpec spec, double eta, @Nullable List<Move> own) {
        Dielectric medium = Dielectric.of(topology.spec(), eta);
        this.topology = topology;
        this.spec = spec;
        this.eta = eta;
        dielectric = medium;
        contacts = new Contacts(topology.spec());
        moves = new Lazy<>(() -> own == null ? MoveChoice.of(spec, topology, medium) : own);
        jumps = new Lazy<>(() -> own == null ? JumpPlan.of(spec, topology, medium) : JumpPlan.NONE);
        route = new Lazy<>(() -> new HopRoute(topology, MoveChoice.hopStiffnessKt(topology, medium)));
        tuning = new Lazy<>(() -> Tuning.of(this, spec));
    }

    /** Returns a rung of the same conditions with moves of one's own, and no others. */
    public Rung withMoves(List<Move> own) {
        return new Rung(topology, spec, eta, List.copyOf(own));
    }

    public Topology topology() {
        return topology;
    }

    public double eta() {
        return eta;
    }

    public Dielectric dielectric() {
        return dielectric;
    }

    /** Returns the medium at a fraction of this rung's contrast. */
    Dielectric weakened(double fraction) {
        return Dielectric.of(topology.spec(), eta * fraction);
    }

    public Contacts contacts() {
        return contacts;
    }

    List<Move> moves() {
        return moves.get();
    }

    JumpPlan jumps() {
        return jumps.get();
    }

    public Tuning tuning() {
        return tuning.get();
    }

    /** Returns the counter-term for these conditions, if they need one. */
    public Optional<CounterTerms.Matched> counterTerm(CounterTerms fits) {
        return fits.at(dielectric, count -> Pilot.specimens(this, count));
    }

    /** Returns how the flux of a hopping charge is spread. */
    HopRoute route() {
        return route.get();
    }
}
