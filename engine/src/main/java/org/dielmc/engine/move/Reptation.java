package org.dielmc.engine.move;

import java.util.List;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A whole linear chain {@linkplain Slides slides} one bond along itself.
 *
 * <p>The new bond is drawn from those that lead to a vacant site, so the proposal ratio is that of their numbers at the
 * two ends.
 */
public final class Reptation implements DirectedMove {
    private final Topology topology;
    private final Slides slides;
    private final int[] chainOfTurn;

    /**
     * Creates the move.
     *
     * @param beadsPerTurn a neutral chain has a turn for every so many beads, and a charged one has one
     */
    public Reptation(Topology topology, double beadsPerTurn) {
        this.topology = topology;
        slides = new Slides(topology);
        chainOfTurn = ChainTurns.of(topology, chain -> {
            int length = topology.chainLength(chain);
            if (length == 1 || !topology.isLinear(chain) || topology.grafted(chain)) {
                return 0;
            }
            return slides.isCharged(chain) ? 1 : (int) Math.ceil(length / beadsPerTurn);
        });
    }

    @Override
    public String name() {
        return "reptation";
    }

    @Override
    public double effort() {
        return 4;
    }

    @Override
    public int turns() {
        return chainOfTurn.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Chain(turn -> chainOfTurn[turn], this::places);
    }

    /** A neutral chain changes only at its ends and junctions. In a charged one, flux passes the beads between those too. */
    private List<Integer> places(int chain) {
        return slides.isCharged(chain)
                ? List.of()
                : slides.endsOfBlocks(chain).boxed().toList();
    }

    @Override
    public boolean propose(int turn, int sense, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chainOfTurn[turn];
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int head = sense > 0 ? last : first;
        int tail = first + last - head;
        int vacancies = matter.vacanciesAround(matter.cell(head));
        if (vacancies == 0) {
            return false;
        }
        Point step = rng.nextStep(vacancies);
        if (!matter.midpoints().allow(matter.cell(head), step) || !slides.add(tail, head, step, matter, proposal)) {
            return false;
        }
        proposal.setLogRatio(Surroundings.lnSize(vacancies)
                - Surroundings.lnSize(matter.vacanciesAfter(proposal, matter.cell(tail + sense))));
        return true;
    }
}
