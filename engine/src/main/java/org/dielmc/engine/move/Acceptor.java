package org.dielmc.engine.move;

import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Metropolis;

/** Prices proposals and decides them. */
@FunctionalInterface
public interface Acceptor {
    /**
     * Puts a proposal to one or more Metropolis tests, whose costs add up to the change in energy less the log of the proposal ratio.
     *
     * <p>It may stage the proposal's sites, and it updates its own state by the outcome. The caller must then have the configuration
     * apply the proposal or take it back.
     */
    boolean accepts(Proposal proposal, Flux flux, Metropolis test);
}
