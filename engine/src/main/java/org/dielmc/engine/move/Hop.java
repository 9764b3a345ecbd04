package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** A free particle or an ion moves to another site. */
public final class Hop implements SingleBodyMove {
    /** Where it may land. */
    public enum Reach {
        /** One of the six nearest sites. */
        AXIAL("hop"),
        /** One of the twelve next nearest, which lets an ion circle its partner without leaving it. */
        DIAGONAL("diagonal-hop"),
        /** Anywhere in the box. */
        ANYWHERE("jump");

        private final String label;

        Reach(String label) {
            this.label = label;
        }
    }

    private final String name;
    private final int[] bodyOfTurn;
    private final Reach reach;

    public static Hop ofParticles(Topology topology, Reach reach) {
        return new Hop("particle", topology.beads(), topology.particles(), 1, reach);
    }

    /** Returns the move that tries each ion {@code rounds} times a sweep. */
    public static Hop ofIons(Topology topology, Reach reach, int rounds) {
        return new Hop("ion", topology.firstIon(), topology.ions(), rounds, reach);
    }

    private Hop(String bodies, int first, int count, int rounds, Reach reach) {
        bodyOfTurn = IntStream.range(0, rounds * count)
                .map(turn -> first + turn % count)
                .toArray();
        this.reach = reach;
        name = bodies + "-" + reach.label;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int turns() {
        return bodyOfTurn.length;
    }

    @Override
    public int body(int turn) {
        return bodyOfTurn[turn];
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int body = bodyOfTurn[turn];
        if (reach == Reach.ANYWHERE) {
            return jump(body, matter, rng, proposal);
        }
        int step = reach == Reach.AXIAL ? rng.nextInt(Steps.AXIAL) : Steps.AXIAL + rng.nextInt(Steps.DIAGONAL);
        int target = matter.grid().step(matter.cell(body), step);
        return land(body, target, Steps.dx(step), Steps.dy(step), Steps.dz(step), matter, proposal);
    }

    /** Goes up to half the box along each axis. */
    private static boolean jump(int body, Configuration matter, Rng rng, Proposal proposal) {
        Box box = matter.grid().box();
        int dx = rng.nextInt(box.nx() | 1) - box.nx() / 2;
        int dy = rng.nextInt(box.ny() | 1) - box.ny() / 2;
        int dz = rng.nextInt(box.nz() | 1) - box.nz() / 2;
        int cell = matter.cell(body);
        int target = matter.grid().cell(Grid.x(cell) + dx, Grid.y(cell) + dy, Grid.z(cell) + dz);
        return land(body, target, dx, dy, dz, matter, proposal);
    }

    private static boolean land(int body, int target, int dx, int dy, int dz, Configuration matter, Proposal proposal) {
        if (!matter.admits(matter.grid().site(target), body)) {
            return false;
        }
        Displacement.add(proposal, matter, body, target, dx, dy, dz);
        return true;
    }
}
