package org.dielmc.engine.sweep;

import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;
import org.jspecify.annotations.Nullable;

/** What the phases of one sweep share. Only the leading thread draws from its generator. */
final class Shift {
    final Configuration matter;
    final List<Dose> mix;
    final Panel panel;
    final Team team;
    final Rng rng;
    private final @Nullable Hand[] hands;

    Shift(Configuration matter, List<Dose> mix, Panel panel, Rng rng) {
        this.matter = matter;
        this.mix = mix;
        this.panel = panel;
        this.rng = rng;
        team = panel.team();
        hands = new Hand[team.seats()];
    }

    Hand hand(int seat) {
        Hand hand = hands[seat];
        if (hand == null) {
            hand = new Hand(matter, panel.member(), mix.size());
            hands[seat] = hand;
        }
        return hand;
    }

    void addTo(Tallies tallies) {
        for (Hand hand : hands) {
            for (int place = 0; hand != null && place < mix.size(); place++) {
                tallies.of(mix.get(place).move().name()).add(hand.attempted[place], hand.accepted[place]);
            }
        }
    }
}
