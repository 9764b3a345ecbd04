package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dielmc.engine.move.ChainMove;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Takes one dose of a {@link ChainMove}. Chains whose {@link Claim}s do not overlap move at once. Most claim two layers each way,
 * and those that claim the same make one task. Each other chain is a task of its own.
 */
final class ChainMoves {
    private static final int NO_BLOCK = -1;

    /** The chains of one block's bin, or else one chain. */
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

    private final Shift shift;
    private final int place;
    private final Dose dose;
    private final ChainMove move;
    private final Layers layers;
    private final Bins bins = new Bins();

    /** For each group of chains. */
    private final int[][] stretches;

    /** Under the first turn of each chain that is to move. */
    private final @Nullable Claim[] claims;

    private final int[] times;

    ChainMoves(Shift shift, int place, Layers layers) {
        this.shift = shift;
        this.place = place;
        this.layers = layers;
        dose = shift.mix.get(place);
        move = (ChainMove) dose.move();
        claims = new Claim[move.turns()];
        times = new int[claims.length];
        Topology topology = shift.matter.topology();
        stretches = new int[topology.spec().chains().size()][];
        for (int group = 0, chain = 0; group < stretches.length; group++) {
            int count = topology.spec().chains().get(group).count();
            if (count > 0) {
                stretches[group] = Claim.stretches(topology.chainLength(chain), move.places(chain));
            }
            chain += count;
        }
    }

    void take() {
        long drawKey = shift.rng.nextLong();
        long moveKey = shift.rng.nextLong();
        bins.sort(claims.length, resting() + 1, turn -> claim(turn, drawKey), shift.team);
        List<Task> tasks = Waves.order(tasks(), layers.blocks(), this::forEachBlock);
        shift.team.run(
                tasks.size(), (earlier, later) -> tasks.get(earlier).clashes(tasks.get(later)), (number, seat) -> {
                    Task task = tasks.get(number);
                    Hand hand = shift.hand(seat);
                    hand.begin(moveKey, number, Bounds.NONE);
                    if (task.block == NO_BLOCK) {
                        moveChain(task.turn, hand);
                    } else {
                        bins.forEach(task.block, turn -> moveChain(turn, hand));
                    }
                });
    }

    /** Returns the bin of the chains whose claims are not of the usual shape. */
    private int unusual() {
        return layers.blocks();
    }

    private int resting() {
        return unusual() + 1;
    }

    /** Draws how often a turn's chain moves, and returns its bin. */
    private int claim(int turn, long key) {
        int chain = move.chain(turn);
        if (turn > 0 && move.chain(turn - 1) == chain) {
            return resting();
        }
        int own = 1;
        while (turn + own < claims.length && move.chain(turn + own) == chain) {
            own++;
        }
        times[turn] = new Rng(key, chain).roundAtRandom((double) dose.turns() * own / claims.length);
        if (times[turn] == 0) {
            return resting();
        }
        Claim claim = new Claim(
                layers, shift.matter, chain, stretches[shift.matter.topology().chainGroup(chain)]);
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

    private void moveChain(int turn, Hand hand) {
        hand.mover.keepWithin(claimOf(turn));
        int successes = 0;
        for (int i = 0; i < times[turn]; i++) {
            successes += hand.mover.take(dose, turn, hand.rng, hand.judge);
        }
        hand.count(place, (long) times[turn] * dose.run(), successes);
    }
}
