package org.dielmc.engine.sweep;

import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;
import org.jspecify.annotations.Nullable;

/** What the phases of one sweep share. Only the leading thread draws from its generator. */
final class SweepContext {
    final Configuration matter;
    final List<MoveQuota> mix;
    final AcceptorFactory acceptors;
    final Team team;
    final Rng rng;
    private final @Nullable ThreadContext[] threads;

    SweepContext(Configuration matter, List<MoveQuota> mix, AcceptorFactory acceptors, Rng rng) {
        this.matter = matter;
        this.mix = mix;
        this.acceptors = acceptors;
        this.rng = rng;
        team = acceptors.team();
        threads = new ThreadContext[team.seats()];
    }

    ThreadContext thread(int seat) {
        ThreadContext thread = threads[seat];
        if (thread == null) {
            thread = new ThreadContext(matter, acceptors.maker().get(), mix.size());
            threads[seat] = thread;
        }
        return thread;
    }

    void addTo(Tallies tallies) {
        for (ThreadContext thread : threads) {
            for (int place = 0; thread != null && place < mix.size(); place++) {
                tallies.of(mix.get(place).move().name()).add(thread.attempted[place], thread.accepted[place]);
            }
        }
    }
}
