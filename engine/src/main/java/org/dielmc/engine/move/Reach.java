package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.random.Rng;

/** How far a body may go in one move. Each displacement is as likely as its opposite. */
public enum Reach {
    /** To one of the six nearest sites. */
    AXIAL("hop"),
    /** To one of the twelve next nearest, which lets an ion circle its partner without leaving it. */
    DIAGONAL("diagonal-hop"),
    /** Up to half the box along each axis. */
    ANYWHERE("jump");

    /** Ends the name of a move. */
    final String label;

    Reach(String label) {
        this.label = label;
    }

    Point draw(Box box, Rng rng) {
        if (this == ANYWHERE) {
            return new Point(upToHalf(box.nx(), rng), upToHalf(box.ny(), rng), upToHalf(box.nz(), rng));
        }
        return Steps.vector(drawStep(rng));
    }

    /** As {@link #draw} for a short reach, as one of the {@link Steps}, which are quicker to take. */
    int drawStep(Rng rng) {
        return this == AXIAL ? rng.nextInt(Steps.AXIAL) : Steps.AXIAL + rng.nextInt(Steps.DIAGONAL);
    }

    private static int upToHalf(int edge, Rng rng) {
        return rng.nextInt(edge | 1) - edge / 2;
    }
}
