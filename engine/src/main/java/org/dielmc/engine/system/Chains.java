package org.dielmc.engine.system;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code count} identical molecules.
 *
 * @param blocks their beads, in the order of the beads' numbers
 * @param graftedTo the name of a fixed region: each chain's first bead is then pinned to a site beside its surface
 * @param bornRadiusAngstrom with {@code hardRadiusAngstrom}, as for {@link Ions}, of every charged bead
 * @param bendingKt the factor of 1 − cos θ at each bead that has exactly two bonds
 * @param sharesTable whether these and the chains that are listed before them are lengths of one polydisperse table
 */
public record Chains(
        List<Block> blocks,
        int count,
        @Nullable String graftedTo,
        double bornRadiusAngstrom,
        double hardRadiusAngstrom,
        Architecture architecture,
        double bendingKt,
        boolean sharesTable) {
    /** The name under which the bending energy is reported. */
    public static final String BENDING = "bending";

    public Chains {
        blocks = List.copyOf(blocks);
    }

    /** Creates flexible linear chains. */
    public Chains(
            List<Block> blocks,
            int count,
            @Nullable String graftedTo,
            double bornRadiusAngstrom,
            double hardRadiusAngstrom) {
        this(blocks, count, graftedTo, bornRadiusAngstrom, hardRadiusAngstrom, Architecture.LINEAR, 0, false);
    }

    public Chains(List<Block> blocks, int count, @Nullable String graftedTo) {
        this(blocks, count, graftedTo, 0, 0);
    }

    /** Returns free, uncharged homopolymers. */
    public static Chains of(String species, int length, int count) {
        return new Chains(List.of(new Block(species, length)), count, null);
    }

    /** Returns the beads in one chain. */
    public long length() {
        return blocks.stream().mapToLong(Block::length).sum();
    }

    public Chains with(Architecture other) {
        return new Chains(
                blocks, count, graftedTo, bornRadiusAngstrom, hardRadiusAngstrom, other, bendingKt, sharesTable);
    }

    public Chains withBending(double kt) {
        return new Chains(
                blocks, count, graftedTo, bornRadiusAngstrom, hardRadiusAngstrom, architecture, kt, sharesTable);
    }

    public Chains withCount(int other) {
        return new Chains(
                blocks, other, graftedTo, bornRadiusAngstrom, hardRadiusAngstrom, architecture, bendingKt, sharesTable);
    }
}
