package org.dielmc.engine.mix;

import org.dielmc.engine.system.Topology;

/** Something that sweeps must achieve to decorrelate a configuration. The moves that serve one purpose compete for its time. */
public enum Purpose {
    /** Counts once for each table of chains, since a move may suit one and not another. */
    CHAIN_TRAVEL(20),
    REWIRING(20),
    /** The bonds of chains that charges pull taut change their lengths. */
    STRETCHING(20),
    PARTICLE_TRAVEL(10),
    PARTICLE_MIXING(10),
    ION_TRAVEL(30),
    /** Bound ions change their places within a cluster. */
    ION_REARRANGING(60),
    /** Bound ions go from one cluster to another. */
    ION_TRADING(30),
    /** The amount of salt forgets what it was. */
    SALT_EXCHANGE(10),
    /** The number of ionised groups forgets what it was. */
    TITRATION(10),
    /** The ionised groups become others. */
    PROTON_TRANSFER(30);

    /**
     * The purpose is to be achieved once in this many sweeps. Snapshots are usually tens of sweeps apart, so a faster pace would add few
     * independent samples. Ions follow the other matter, and may take longer.
     */
    final int sweeps;

    Purpose(int sweeps) {
        this.sweeps = sweeps;
    }

    /**
     * Returns its claim on time that is short. A slow mode drags all the bodies with it, and their frictions add. The sum is least if each kind gets time
     * as the root of its number. Rewiring and stretching only ease the travel of chains, and count half. No other move changes the amount of salt, so that is never outweighed.
     */
    double weight(Topology topology, int ions) {
        return Math.sqrt(
                switch (this) {
                    case CHAIN_TRAVEL -> topology.beads();
                    case REWIRING, STRETCHING -> topology.beads() / 4.0;
                    case PARTICLE_TRAVEL, PARTICLE_MIXING -> topology.particles();
                    case ION_TRAVEL, ION_REARRANGING, ION_TRADING -> Math.max(1, ions);
                    case TITRATION -> topology.titratableGroups().length;
                    case PROTON_TRANSFER -> topology.titratableGroups().length / 4.0;
                    case SALT_EXCHANGE -> topology.beads() + topology.particles() + Math.max(1, ions);
                });
    }

    boolean movesSpecies() {
        return this == CHAIN_TRAVEL || this == PARTICLE_TRAVEL || this == PARTICLE_MIXING;
    }

    boolean movesIons() {
        return this == ION_TRAVEL || this == ION_REARRANGING || this == ION_TRADING;
    }
}
