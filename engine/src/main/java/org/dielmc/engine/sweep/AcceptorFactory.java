package org.dielmc.engine.sweep;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.Topology;

/**
 * Gives each thread of a large box's sweep an acceptor of its own, and says how far apart they must work.
 *
 * @param terms those that the acceptors price
 * @param speciesHalo the halo that the sampler itself needs around a change of species
 * @param chargeHalo the same for a move of charges
 * @param team the threads that may work at once
 */
public record AcceptorFactory(
        Supplier<ThreadAcceptor> maker, List<EnergyTerm> terms, int speciesHalo, int chargeHalo, Team team) {
    /** An acceptor with scratch space of its own, for one thread and one sweep. */
    @FunctionalInterface
    public interface ThreadAcceptor extends Acceptor {
        /** Starts any noise of its own afresh. */
        default void reseed(Rng rng) {}

        /** Is told which rows along z the next proposals will read, and may fetch them into the cache. */
        default void approach(int x, int firstY, int rows) {}
    }

    /** Returns the factory for an acceptor that feels changes at any distance, and so must work on one thread. */
    public static AcceptorFactory serial(Acceptor acceptor, List<EnergyTerm> terms) {
        return new AcceptorFactory(() -> acceptor::accepts, terms, 0, 0, Team.ALONE);
    }

    /**
     * Returns the margin around a change. Two changes whose halos do not overlap cannot affect each other, so a term or a
     * constraint needs a halo of half its reach.
     *
     * @param charged whether charges may move
     */
    public int halo(Topology topology, boolean charged) {
        int reach = IntStream.concat(
                        terms.stream().mapToInt(EnergyTerm::reach),
                        topology.constraints().stream().mapToInt(Constraint::reach))
                .max()
                .orElse(0);
        return IntStream.of(Footprint.HALO, (reach + 1) / 2, speciesHalo, charged ? chargeHalo : 0)
                .max()
                .orElseThrow();
    }
}
