package org.dielmc.orchestrator.exchange;

/**
 * The stretch of sweeps that all replicas make before the coordinator hears from them again.
 *
 * @param swapRound the round of swaps that follows, or 0 if none does
 * @param checksTarget whether the run asks afterwards if its target errors are met
 * @param diagnoses whether the replicas report their moves and Gauss's law
 */
record SweepSegment(long from, long until, long swapRound, boolean checksTarget, boolean diagnoses) {}
