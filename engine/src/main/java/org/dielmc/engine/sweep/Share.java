package org.dielmc.engine.sweep;

import org.dielmc.engine.move.BodyMove;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.FarMove;
import org.dielmc.engine.move.OfAnyIon;

/**
 * What each turn of a {@link BodyMove} gets of its dose, whichever tile it is in.
 *
 * @param place the dose's, in the mix
 * @param turns how many the move has at present
 * @param inOrder how often each is taken in order
 * @param atRandom how often each is drawn besides, on average
 */
record Share(int place, Dose dose, int turns, int inOrder, double atRandom) {
    /** A reservoir's ions are all drawn at random, as {@link OfAnyIon} requires. */
    static Share of(Shift shift, int place) {
        Dose dose = shift.mix.get(place);
        if (dose.move() instanceof OfAnyIon any) {
            int ions = shift.matter.ions();
            return new Share(place, dose.with(any.move()), ions, 0, (double) dose.turns() / Math.max(1, ions));
        }
        int own = dose.move().turns();
        return new Share(place, dose, own, dose.turns() / own, (double) (dose.turns() % own) / own);
    }

    int body(int turn) {
        return ((BodyMove) dose.move()).body(turn);
    }

    /** Returns the same share of the move kept within a region. All turns are drawn, or two rounds of jumps would lead back. */
    Share within(FarMove.Region region) {
        return new Share(place, dose.with(((FarMove) dose.move()).within(region)), turns, 0, inOrder + atRandom);
    }
}
