package org.dielmc.engine.testing;

import java.util.stream.IntStream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.random.Rng;

/**
 * Adds or removes a pair of the two kinds of ion of {@link Systems#salted}, each pair having the weight exp(μ). It
 * stands for any move that changes the number of bodies and has a proposal ratio.
 */
public record SaltExchange(double chemicalPotentialKt, int mostPairs) implements Move {
    @Override
    public String name() {
        return "salt-exchange";
    }

    @Override
    public int turns() {
        return 2;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int sites = matter.grid().box().sites();
        int pairs = (matter.bodies() - matter.topology().firstIon()) / 2;
        if (rng.nextInt(2) == 0) {
            int cation = rng.nextInt(sites);
            int anion = rng.nextInt(sites);
            proposal.addIon(0, 1, matter.grid().cellOfSite(cation));
            proposal.addIon(1, -1, matter.grid().cellOfSite(anion));
            proposal.setLogRatio(logRatioOfAdding(pairs, sites));
            return pairs < mostPairs && cation != anion && matter.admitsIon(cation, 0) && matter.admitsIon(anion, 1);
        }
        for (int charge = -1; pairs > 0 && charge <= 1; charge += 2) { // not the order in which they came
            proposal.removeIon(charge, matter.cell(ionsOf(charge, matter)[rng.nextInt(pairs)]));
        }
        proposal.setLogRatio(-logRatioOfAdding(pairs - 1, sites));
        return pairs > 0;
    }

    private double logRatioOfAdding(int pairs, int sites) {
        return chemicalPotentialKt + 2 * Math.log((double) sites / (pairs + 1));
    }

    private static int[] ionsOf(int charge, Configuration matter) {
        return IntStream.range(matter.topology().firstIon(), matter.bodies())
                .filter(ion -> matter.charge(ion) == charge)
                .toArray();
    }
}
