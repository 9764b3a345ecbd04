package org.dielmc.engine.system;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code count} identical linear chains.
 *
 * @param graftedTo the name of a fixed region: each chain's first bead is then pinned to a site beside its surface
 * @param bornRadiusAngstrom with {@code hardRadiusAngstrom}, as for {@link Ions}, of every charged bead
 */
public record Chains(
        List<Block> blocks,
        int count,
        @Nullable String graftedTo,
        double bornRadiusAngstrom,
        double hardRadiusAngstrom) {
    public Chains {
        blocks = List.copyOf(blocks);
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
}
