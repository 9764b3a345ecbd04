package org.dielmc.engine.sampler;

import java.util.List;
import java.util.function.Supplier;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.matter.Contacts;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/**
 * The conditions that a replica is under, with the moves that suit them. Replicas trade rungs, and share them across
 * threads. Two rungs are the same only if they are one object.
 *
 * <p>Samplers read every energy from here, so whatever a ladder varies is known to this class alone.
 */
public final class Rung {
    private final Topology topology;
    private final double eta;
    private final Dielectric dielectric;
    private final Contacts contacts;
    private final Lazy<List<Move>> moves;
    private final Lazy<HopRoute> route;

    /**
     * Creates the rung of a contrast. What only sweeping needs is worked out when it is first asked for.
     *
     * @throws InvalidSystemException if η makes a permittivity zero or negative
     */
    public Rung(Topology topology, SamplerSpec spec, double eta) {
        this(topology, eta, () -> MoveChoice.of(spec, topology));
    }

    private Rung(Topology topology, double eta, Supplier<List<Move>> moves) {
        this.topology = topology;
        this.eta = eta;
        this.moves = new Lazy<>(moves);
        dielectric = Dielectric.of(topology.spec(), eta);
        contacts = new Contacts(topology.spec());
        route = new Lazy<>(() -> new HopRoute(topology, MoveChoice.hopStiffnessKt(topology)));
    }

    /** Returns a rung of the same conditions with moves of one's own. */
    public Rung withMoves(List<Move> own) {
        List<Move> kept = List.copyOf(own);
        return new Rung(topology, eta, () -> kept);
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

    /** Returns how the flux of a hopping charge is spread. */
    HopRoute route() {
        return route.get();
    }
}
