package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** A free particle or an ion moves to another site. */
public final class Hop implements Move {
    private final String name;
    private final Footprint footprint;
    private final int first;
    private final int count;
    private final int rounds;
    private final Reach reach;

    public static Hop ofParticles(Topology topology, Reach reach) {
        return new Hop(topology, true, topology.beads(), topology.particles(), 1, reach);
    }

    /** Returns the move that tries each ion {@code rounds} times a sweep. */
    public static Hop ofIons(Topology topology, Reach reach, int rounds) {
        return new Hop(topology, false, topology.firstIon(), topology.ions(), rounds, reach);
    }

    private Hop(Topology topology, boolean ofParticles, int first, int count, int rounds, Reach reach) {
        this.first = first;
        this.count = count;
        this.rounds = rounds;
        this.reach = reach;
        footprint = reach != Reach.ANYWHERE
                ? new Footprint.Step(this::body, true)
                : ofParticles ? Displacement.ofJump(topology, first, count, this::proposeWithin) : Footprint.WHOLE_BOX;
        name = (ofParticles ? "particle-" : "ion-") + reach.label;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int turns() {
        return rounds * count;
    }

    private int body(int turn) {
        return first + (rounds == 1 ? turn : turn % count);
    }

    @Override
    public Footprint footprint() {
        return footprint;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int body = body(turn);
        if (reach == Reach.ANYWHERE) {
            Point by = reach.draw(matter.grid().box(), rng);
            return land(body, Displacement.target(matter, body, by), by.x(), by.y(), by.z(), matter, proposal);
        }
        int step = reach.drawStep(rng);
        int target = matter.grid().step(matter.cell(body), step);
        return land(body, target, Steps.dx(step), Steps.dy(step), Steps.dz(step), matter, proposal);
    }

    private boolean proposeWithin(Footprint.Region region, int turn, Configuration matter, Rng rng, Proposal proposal) {
        int body = body(turn);
        int origin = matter.cell(body);
        int target = region.drawCell(origin, rng);
        proposal.setLogRatio(region.logRatio(origin));
        return land(
                body,
                target,
                Grid.x(target) - Grid.x(origin),
                Grid.y(target) - Grid.y(origin),
                Grid.z(target) - Grid.z(origin),
                matter,
                proposal);
    }

    private static boolean land(int body, int target, int dx, int dy, int dz, Configuration matter, Proposal proposal) {
        if (!matter.admits(matter.grid().site(target), body)) {
            return false;
        }
        Displacement.add(proposal, matter, body, target, dx, dy, dz);
        return true;
    }
}
