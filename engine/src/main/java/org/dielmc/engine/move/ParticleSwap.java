package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** Two particles of different species trade places, which keeps a mixture moving when it has little solvent. */
public final class ParticleSwap implements FarMove {
    private final int firstParticle;
    private final int turns;

    public ParticleSwap(Topology topology) {
        firstParticle = topology.beads();
        boolean mixed = false;
        for (int body = firstParticle + 1; body < topology.firstIon(); body++) {
            mixed |= topology.species(body) != topology.species(body - 1);
        }
        turns = mixed ? topology.particles() : 0;
    }

    @Override
    public String name() {
        return "particle-swap";
    }

    @Override
    public int turns() {
        return turns;
    }

    @Override
    public int body(int turn) {
        return firstParticle + turn;
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    @Override
    public boolean canBeConfined() {
        return true;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        return swap(body(turn), body(rng.nextInt(turns)), matter, proposal);
    }

    @Override
    public boolean proposeWithin(Region region, int turn, Configuration matter, Rng rng, Proposal proposal) {
        return swap(body(turn), body(region.drawTurn(rng)), matter, proposal);
    }

    private static boolean swap(int first, int second, Configuration matter, Proposal proposal) {
        if (matter.speciesOf(first) == matter.speciesOf(second)
                || !matter.admitsInstead(matter.grid().site(matter.cell(first)), second)
                || !matter.admitsInstead(matter.grid().site(matter.cell(second)), first)) {
            return false;
        }
        replace(first, second, matter, proposal);
        replace(second, first, matter, proposal);
        return true;
    }

    private static void replace(int leaver, int comer, Configuration matter, Proposal proposal) {
        proposal.changeSite(matter.cell(leaver), matter.speciesOf(leaver), matter.speciesOf(comer));
        Displacement.toPlaceOf(proposal, matter, comer, leaver, 0, 0, 0);
    }
}
