package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Takes one quota of a move of whole chains. Chains whose {@link Claim}s do not overlap move at the same time.
 *
 * <p>Most chains claim two layers along each axis, and all that claim the same ones form one task. Any other chain is a task of its own.
 */
final class ChainMoves {
    private static final int NO_BLOCK = -1;

    /** The chains whose claims begin at one block, or else the one chain of a turn. */
    private static final class Task {
        final long[] sets;
        final int block;
        final int turn;

        Task(long[] sets, int block, int turn) {
            this.sets = sets;
            this.block = block;
            this.turn = turn;
        }

        boolean clashes(Task other) {
            for (long set : sets) {
                for (long another : other.sets) {
                    if (Layers.overlap(set, another)) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    private final SweepContext sweep;
    private final int place;
    private final MoveQuota quota;
    private final IntUnaryOperator chainOfTurn;
    private final Layers layers;
    private final Bins bins;

    /** For each group of chains. */
    private final int[][] stretches;

    /** The claim of each chain that is to move, at the index of the chain's first turn. */
    private final @Nullable Claim[] claims;

    private final int[] times;

    ChainMoves(SweepContext sweep, int place, Layers layers, Bins bins) {
        this.bins = bins;
        this.sweep = sweep;
        this.place = place;
        this.layers = layers;
        quota = sweep.mix.get(place);
        Footprint.Chain footprint = (Footprint.Chain) quota.move().footprint();
        chainOfTurn = footprint.chain();
        claims = new Claim[quota.move().turns()];
        times = new int[claims.length];
        Topology topology = sweep.matter.topology();
        stretches = new int[topology.spec().chains().size()][];
        for (int group = 0, chain = 0; group < stretches.length; group++) {
            int count = topology.spec().chains().get(group).count();
            if (count > 0) {
                stretches[group] = Claim.stretches(
                        topology.chainLength(chain), footprint.places().apply(chain));
            }
            chain += count;
        }
    }

    void take() {
        long drawKey = sweep.rng.nextLong();
        long moveKey = sweep.rng.nextLong();
        bins.sort(claims.length, resting() + 1, turn -> claim(turn, drawKey), sweep.team);
        List<Task> tasks = Waves.order(tasks(), layers.blocks(), this::forEachBlock);
        sweep.team.run(
                tasks.size(), (earlier, later) -> tasks.get(earlier).clashes(tasks.get(later)), (number, seat) -> {
                    Task task = tasks.get(number);
                    ThreadContext thread = sweep.thread(seat);
                    thread.begin(moveKey, number, Bounds.NONE);
                    if (task.block == NO_BLOCK) {
                        moveChain(task.turn, thread);
                    } else {
                        bins.forEach(task.block, turn -> moveChain(turn, thread));
                    }
                });
    }

    /** Returns the bin of the chains whose claims are not of the usual shape. */
    private int unusual() {
        return layers.blocks();
    }

    /** Returns the bin of the turns that move no chain in this sweep. */
    private int resting() {
        return unusual() + 1;
    }

    /** Draws how often a turn's chain moves, and returns its bin. */
    private int claim(int turn, long key) {
        int chain = chainOfTurn.applyAsInt(turn);
        if (turn > 0 && chainOfTurn.applyAsInt(turn - 1) == chain) {
            return resting();
        }
        int own = 1;
        while (turn + own < claims.length && chainOfTurn.applyAsInt(turn + own) == chain) {
            own++;
        }
        times[turn] = new Rng(key, chain).roundAtRandom((double) quota.turns() * own / claims.length);
        if (times[turn] == 0) {
            return resting();
        }
        Claim claim = new Claim(
                layers, sweep.matter, chain, stretches[sweep.matter.topology().chainGroup(chain)]);
        claims[turn] = claim;
        int block = claim.sets.length == 1 ? layers.firstBlock(claim.sets[0]) : NO_BLOCK;
        return block == NO_BLOCK ? unusual() : block;
    }

    private List<Task> tasks() {
        List<Task> tasks = new ArrayList<>();
        IntStream.range(0, layers.blocks())
                .filter(block -> bins.size(block) > 0)
                .forEach(block -> tasks.add(new Task(new long[] {layers.startingAt(block)}, block, 0)));
        bins.forEach(unusual(), turn -> tasks.add(new Task(claimOf(turn).sets, NO_BLOCK, turn)));
        return tasks;
    }

    private void forEachBlock(Task task, IntConsumer visitor) {
        for (long set : task.sets) {
            layers.forEachBlock(set, visitor);
        }
    }

    private Claim claimOf(int turn) {
        return Objects.requireNonNull(claims[turn]);
    }

    private void moveChain(int turn, ThreadContext thread) {
        thread.runner.keepWithin(claimOf(turn));
        int successes = 0;
        for (int i = 0; i < times[turn]; i++) {
            successes += thread.runner.take(quota, turn, thread.rng, thread.acceptor);
        }
        thread.count(place, (long) times[turn] * quota.run(), successes);
    }
}
