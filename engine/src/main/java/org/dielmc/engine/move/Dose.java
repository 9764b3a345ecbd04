package org.dielmc.engine.move;

/**
 * How much of a move a sweep holds.
 *
 * @param turns any number, more or fewer than the move's own
 * @param run the attempts in each turn, which is 1 unless it is a {@link DirectedMove}
 */
public record Dose(Move move, int turns, int run, Flux flux) {
    /** Returns one attempt for each of a move's turns. */
    public static Dose of(Move move) {
        return new Dose(move, move.turns(), 1, Flux.FIXED);
    }

    public Dose withTurns(int count) {
        return new Dose(move, count, run, flux);
    }

    /** Has no effect on a move that is not directed. */
    public Dose inRunsOf(int attempts) {
        return new Dose(move, turns, move instanceof DirectedMove ? attempts : 1, flux);
    }

    public Dose with(Flux other) {
        return new Dose(move, turns, run, other);
    }

    public Dose with(Move other) {
        return new Dose(other, turns, run, flux);
    }

    public long attempts() {
        return (long) turns * run;
    }
}
