package org.dielmc.engine.move;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.engine.system.Topology;

/** Shares the turns of a move among the chains. */
final class ChainTurns {
    private ChainTurns() {}

    /** Returns the chain of each turn, given the number of turns of each chain. A chain's turns are consecutive. */
    static int[] of(Topology topology, IntUnaryOperator count) {
        return IntStream.range(0, topology.chains())
                .flatMap(chain -> IntStream.generate(() -> chain).limit(count.applyAsInt(chain)))
                .toArray();
    }
}
