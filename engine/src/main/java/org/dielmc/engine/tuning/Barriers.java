package org.dielmc.engine.tuning;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Traps;
import org.dielmc.engine.system.Topology;

/** Tells whether something stands in the way of local moves, so that {@code corrected} needs rounds of jumps. */
final class Barriers {
    private static final int SWEEPS_IF_WALLED_IN = 20;
    static final int SWEEPS_IF_HINDERED = 100;

    /** If the sites where an ion is at home are a smaller share of the box than this, the others can form layers or shells between them. */
    private static final double HINDERING_SHARE_AT_HOME = 0.7;

    /** An ion is at home on a site unless its energy of solvation there is this much above its lowest. */
    private static final double BARRIER_KT = 2;

    private Barriers() {}

    /**
     * Returns the most sweeps that may pass between rounds of jumps. It is empty unless a reservoir needs them, or bodies may be held
     * where only a jump can free them.
     */
    static OptionalInt sweepsForCrossing(Rung rung) {
        Topology topology = rung.topology();

        if (topology.exchanged().isPresent() || !Traps.withoutJumps(topology).isEmpty()) {
            return OptionalInt.of(SWEEPS_IF_WALLED_IN);
        }
        boolean hindered = (!topology.spec().fixed().isEmpty() && topology.bodies() > topology.beads())
                || topology.spec().hasChargedParticles()
                || rung.candidates().bound()
                || IntStream.range(0, topology.spec().ions().size())
                        .anyMatch(kind -> shareAtHome(kind, rung) < HINDERING_SHARE_AT_HOME);
        return hindered ? OptionalInt.of(SWEEPS_IF_HINDERED) : OptionalInt.empty();
    }

    private static double shareAtHome(int kind, Rung rung) {
        Topology topology = rung.topology();
        int[] counts = topology.siteCounts(true);
        int[] hosts = IntStream.range(0, counts.length)
                .filter(species -> counts[species] > 0 && topology.hostsKind(species, kind))
                .toArray();
        int charge = topology.spec().ions().get(kind).charge();
        double scaleKt = topology.clouds().get(topology.cloudOf(kind)).selfEnergy()
                * charge
                * charge
                * rung.dielectric().kappa();
        IntToDoubleFunction energyKt =
                host -> scaleKt / rung.dielectric().site(host) + rung.contacts().immersedKt(kind, host);
        double lowestKt = IntStream.of(hosts).mapToDouble(energyKt).min().orElse(0);
        double sites = IntStream.of(hosts)
                .filter(host -> energyKt.applyAsDouble(host) - lowestKt < BARRIER_KT)
                .map(host -> counts[host])
                .sum();
        return sites / topology.box().sites();
    }
}
