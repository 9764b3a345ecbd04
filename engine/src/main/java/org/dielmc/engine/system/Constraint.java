package org.dielmc.engine.system;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A rule that forbids some configurations on every rung. Moves, starts and test insertions all ask it. They ask only about the
 * bodies that arrive somewhere. So a rule may keep bodies apart and may not hold them together, and a rule between two bodies
 * must give the same answer whichever of them arrives last.
 *
 * <p>Its fields must be plain values, since they are part of the keys of cached fits.
 */
public interface Constraint {
    /** Returns how many sites away, along any axis, another body can matter. */
    int reach();

    /** Returns whether a body may be put on a site. The sites show the species and the charges of the other bodies alone. */
    boolean admits(SiteContents others, int site, BodyKind kind);

    /** Returns all the sites that do not {@linkplain #admits admit} an ion. */
    default BitSet closedTo(SiteContents others, BodyKind ion) {
        BitSet closed = new BitSet();
        IntStream.range(0, others.grid().box().sites())
                .filter(site -> !admits(others, site, ion))
                .forEach(closed::set);
        return closed;
    }

    /** Returns whether rewiring chains on the same sites can break it. */
    default boolean dependsOnBonds() {
        return false;
    }
}
