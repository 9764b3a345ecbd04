package org.dielmc.engine.system;

/**
 * A rule that forbids some configurations on every rung. Moves, starts and test insertions all ask it. They ask only about the
 * bodies that arrive somewhere, so a rule between two bodies must give the same answer whichever of them arrives last.
 *
 * <p>Its fields must be plain values, since they are part of the keys of cached fits.
 */
public interface Constraint {
    /** Returns how many sites away, along any axis, another body can matter. */
    int reach();

    /** Returns whether a body may be put on a site. The charges that the sites hold are those of the other bodies. */
    boolean admits(SiteContents others, int site, BodyKind kind);
}
