package org.dielmc.engine.move;

/**
 * How much of a move a sweep holds.
 *
 * @param turns any number, more or fewer than the move's own
 * @param run the attempts in each turn, which is 1 unless it is a {@link DirectedMove}
 */
public record MoveQuota(Move move, int turns, int run, Flux flux) {
    /** Returns one attempt for each of a move's turns. */
    public static MoveQuota of(Move move) {
        return new MoveQuota(move, move.turns(), 1, Flux.FIXED);
    }

    public MoveQuota withTurns(int count) {
        return new MoveQuota(move, count, run, flux);
    }

    /** Has no effect on a move that is not directed. */
    public MoveQuota inRunsOf(int attempts) {
        return new MoveQuota(move, turns, move instanceof DirectedMove ? attempts : 1, flux);
    }

    public MoveQuota with(Flux other) {
        return new MoveQuota(move, turns, run, other);
    }

    public MoveQuota with(Move other) {
        return new MoveQuota(other, turns, run, flux);
    }

    public long attempts() {
        return (long) turns * run;
    }
}
