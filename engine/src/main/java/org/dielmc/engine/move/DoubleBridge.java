package org.dielmc.engine.move;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.BondMidpoints;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.Trade;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Topology;

/**
 * Two chains of one sequence that pass each other at the same place along them trade all that lies beyond it. Two bonds
 * open and two close, and no site changes.
 */
public final class DoubleBridge implements SievedMove {
    private static final int MARKS_BETWEEN_GROUPS = 53;

    private final Topology topology;
    private final int[] chains;

    /** For each group of chains, whether one may be read from either end. */
    private final boolean[] reversible;

    public DoubleBridge(Topology topology) {
        this.topology = topology;
        List<Chains> groups = topology.spec().chains();
        chains = IntStream.range(0, topology.chains())
                .filter(c -> topology.chainLength(c) > 1
                        && groups.get(topology.chainGroup(c)).count() > 1)
                .toArray();
        reversible = new boolean[groups.size()];
        for (int chain : chains) {
            reversible[topology.chainGroup(chain)] = !topology.grafted(chain)
                    && topology.palindrome(topology.chainStart(chain), topology.chainStart(chain + 1) - 1);
        }
    }

    @Override
    public String name() {
        return "double-bridge";
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int choice = rng.nextInt(Steps.ALL * (topology.chainLength(chain) - 1));
        return propose(chain, choice / Steps.ALL, choice % Steps.ALL, matter, rng, proposal);
    }

    /** Bridges leave each cell its group and its distance from the nearer end, or from the first bead where chains have a direction. */
    @Override
    public void mark(int turn, Configuration matter, byte[] marks) {
        int chain = chains[turn];
        int first = topology.chainStart(chain);
        for (int place = 0; place < topology.chainLength(chain); place++) {
            marks[matter.grid().site(matter.cell(first + place))] = mark(chain, place);
        }
    }

    /** Two places may share a mark, which only lets more through. */
    private byte mark(int chain, int place) {
        int group = topology.chainGroup(chain);
        int folded = reversible[group] ? Math.min(place, topology.chainLength(chain) - 1 - place) : place;
        return (byte) (2 * (folded + MARKS_BETWEEN_GROUPS * group) + 1);
    }

    /** Here an attempt belongs to a cell, whichever chain comes to hold it. */
    @Override
    public int sieve(int turn, double mean, Configuration matter, byte[] marks, Rng rng, LongConsumer survivors) {
        Grid grid = matter.grid();
        int chain = chains[turn];
        int length = topology.chainLength(chain);
        int each = (int) (mean / length);
        double more = mean / length - each;
        int drawn = 0;
        for (int place = 0; place < length; place++) {
            int cell = matter.cell(topology.chainStart(chain) + place);
            byte next = mark(chain, place + 1);
            byte nextIfTurned = reversible[topology.chainGroup(chain)] ? mark(chain, place - 1) : next;
            int attempts = each + rng.roundAtRandom(more);
            for (int i = 0; i < attempts; i++) {
                int step = rng.nextInt(Steps.ALL);
                int partner = grid.step(cell, step);
                byte found = marks[grid.site(partner)];
                if ((found == next || found == nextIfTurned) && closesRing(cell, step, grid, marks)) {
                    survivors.accept((long) (place * Steps.ALL + step) << Integer.SIZE | cell);
                }
            }
            drawn += attempts;
        }
        return drawn;
    }

    /** The bonds that open and close make a ring of four cells, in which opposite ones have the same mark. */
    private static boolean closesRing(int cell, int step, Grid grid, byte[] marks) {
        int dx = Steps.dx(step);
        int dy = Steps.dy(step);
        int dz = Steps.dz(step);
        int partner = grid.step(cell, step);
        int stubs = Surroundings.holding(marks[grid.site(cell)], marks, grid.sites(), partner)
                & ~Surroundings.only(-dx, -dy, -dz);
        if (stubs == 0) {
            return false;
        }
        int loose = Surroundings.holding(marks[grid.site(partner)], marks, grid.sites(), cell)
                & ~Surroundings.only(dx, dy, dz);
        for (; stubs != 0; stubs &= stubs - 1) {
            int stub = Integer.numberOfTrailingZeros(stubs);
            for (int left = loose; left != 0; left &= left - 1) {
                int end = Integer.numberOfTrailingZeros(left);
                if (Steps.withinBondReach(
                        dx + Surroundings.dx(stub) - Surroundings.dx(end),
                        dy + Surroundings.dy(stub) - Surroundings.dy(end),
                        dz + Surroundings.dz(stub) - Surroundings.dz(end))) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public boolean proposeSieved(long attempt, Configuration matter, Rng rng, Proposal proposal) {
        int cell = (int) attempt;
        int choice = (int) (attempt >>> Integer.SIZE);
        int chain = matter.chainAt(matter.grid().site(cell));
        int lastPlace = topology.chainLength(chain) - 1;
        int before = choice / Steps.ALL;
        int place = matter.cell(topology.chainStart(chain) + before) == cell ? before : lastPlace - before;
        return place < lastPlace && propose(chain, place, choice % Steps.ALL, matter, rng, proposal);
    }

    private boolean propose(int chain, int place, int step, Configuration matter, Rng rng, Proposal proposal) {
        int length = topology.chainLength(chain);
        int bead = topology.chainStart(chain) + place;
        int cell = matter.grid().step(matter.cell(bead), step);
        int other = matter.chainAt(matter.grid().site(cell));
        if (other < 0 || other == chain || topology.chainGroup(other) != topology.chainGroup(chain)) {
            return false;
        }
        int along = topology.chainStart(other) + place + 1;
        int against = topology.chainStart(other + 1) - 2 - place;
        boolean fitsAlong = matter.cell(along) == cell;
        boolean fitsAgainst = reversible[topology.chainGroup(chain)] && matter.cell(against) == cell;
        if (!fitsAlong && !fitsAgainst) {
            return false;
        }
        // The middle bead fits both ways, and so it does for the reverse.
        int sense = fitsAlong && fitsAgainst ? DirectedMove.drawSense(rng) : fitsAlong ? 1 : -1;
        return bridge(bead, step, sense > 0 ? along : against, sense, length - 1 - place, matter, proposal);
    }

    /** Bonds a bead to the partner that lies a step away, whose chain goes on in a sense for {@code count} beads in all. */
    private static boolean bridge(
            int bead, int step, int partner, int sense, int count, Configuration matter, Proposal proposal) {
        Point bond = new Point(Steps.dx(step), Steps.dy(step), Steps.dz(step));
        // The two chains may touch in different periodic images.
        int x = bond.x() - matter.separation(bead, partner, 0);
        int y = bond.y() - matter.separation(bead, partner, 1);
        int z = bond.z() - matter.separation(bead, partner, 2);
        int stub = partner - sense;
        Point back = new Point(
                matter.separation(stub, bead + 1, 0) - x,
                matter.separation(stub, bead + 1, 1) - y,
                matter.separation(stub, bead + 1, 2) - z);
        BondMidpoints midpoints = matter.midpoints();
        if (!Steps.withinBondReach(back.x(), back.y(), back.z())
                || !midpoints.free(matter.cell(bead), bond.x(), bond.y(), bond.z())
                || !midpoints.free(matter.cell(stub), back.x(), back.y(), back.z())
                || midpoints.cross(matter.cell(bead), bond, matter.cell(stub), back)) {
            return false;
        }
        proposal.trade(new Trade(bead + 1, partner, sense, count, new Point(x, y, z)));
        proposal.changeBond(bead);
        proposal.changeBond(Math.min(stub, partner));
        return true;
    }
}
