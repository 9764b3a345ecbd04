package org.dielmc.engine.move;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A replica's running counts of attempts and acceptances, by name, over all the rungs that it has held. */
public final class Tallies {
    /** The counts under one name. */
    public static final class Counter {
        private long attempted;
        private long accepted;

        public void add(long attempts, long successes) {
            attempted += attempts;
            accepted += successes;
        }
    }

    private final Map<String, Counter> counters = new LinkedHashMap<>();

    /** Returns the counter of a name, which is listed from now on. */
    public Counter of(String name) {
        return counters.computeIfAbsent(name, key -> new Counter());
    }

    /** Returns the counts, in the order in which their names first came up. */
    public List<MoveTally> list() {
        return counters.entrySet().stream()
                .map(entry -> new MoveTally(entry.getKey(), entry.getValue().attempted, entry.getValue().accepted))
                .toList();
    }

    /** Sets the counts to those given, and to zero under any other name. */
    public void reset(List<MoveTally> tallies) {
        for (Counter counter : counters.values()) {
            counter.attempted = 0;
            counter.accepted = 0;
        }
        tallies.forEach(tally -> of(tally.move()).add(tally.attempted(), tally.accepted()));
    }
}
