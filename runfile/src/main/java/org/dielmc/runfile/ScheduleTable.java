package org.dielmc.runfile;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.dielmc.engine.lattice.Box;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads {@code [run]} and {@code exchange.every}. No default depends on the sweeps, so extending a run keeps them. */
final class ScheduleTable {
    private static final long DEFAULT_SWEEPS = 20_000;
    private static final int DEFAULT_MEASURE_EVERY = 10;
    private static final double DEFAULT_CHECKPOINT_SECONDS = 30;
    private static final long DEFAULT_RETENTION_MB = 1024;
    private static final long MAX_RETENTION_MB = 1L << 30;

    /** Replicas wait for each other at a swap, so by default this many site updates, some 5 ms, lie between two. */
    private static final int SITE_UPDATES_PER_ROUND = 500_000;

    private static final int LONGEST_DEFAULT_ROUND = 100;
    private static final int SNAPSHOTS_PER_FIELD = 10;
    private static final int LONGEST_DEFAULT_FIELD_GAP = 1000;

    private ScheduleTable() {}

    static Schedule read(Section run, Section exchange, Optional<Box> box) {
        long sweeps = run.get("sweeps")
                .flatMap(value -> value.whole(1, Limits.SWEEPS))
                .orElse(DEFAULT_SWEEPS);
        int measureEvery = run.get("measure_every").flatMap(ScheduleTable::gap).orElse(DEFAULT_MEASURE_EVERY);
        int round = Math.min(
                LONGEST_DEFAULT_ROUND,
                SITE_UPDATES_PER_ROUND / box.map(Box::sites).orElse(1) + 1);
        int fieldGap = Math.min(SNAPSHOTS_PER_FIELD * measureEvery, LONGEST_DEFAULT_FIELD_GAP);
        return new Schedule(
                sweeps,
                measureEvery,
                exchange.get("every").flatMap(ScheduleTable::gap).orElse(roundUp(round, measureEvery)),
                run.get("field_every")
                        .flatMap(value -> fieldEvery(value, measureEvery))
                        .orElse(roundUp(fieldGap, measureEvery)),
                run.get("checkpoint_seconds").flatMap(Value::positive).orElse(DEFAULT_CHECKPOINT_SECONDS),
                targetErrors(run.section("target_error")),
                run.get("max_seconds")
                        .flatMap(Value::positive)
                        .map(OptionalDouble::of)
                        .orElse(OptionalDouble.empty()),
                run.get("retention_mb")
                        .flatMap(value -> value.whole(1, MAX_RETENTION_MB))
                        .orElse(DEFAULT_RETENTION_MB));
    }

    private static Optional<Integer> gap(Value value) {
        return value.integer(1, Limits.SWEEPS_BETWEEN);
    }

    private static Optional<Integer> fieldEvery(Value value, int measureEvery) {
        return value.integer(0, Limits.SWEEPS_BETWEEN)
                .flatMap(every -> every % measureEvery == 0
                        ? Optional.of(every)
                        : value.reject("must be a multiple of run.measure_every, which is " + measureEvery + "."));
    }

    private static Map<String, Double> targetErrors(Section table) {
        Map<String, Double> targets = new TreeMap<>();
        table.flattened().forEach((name, value) -> value.positive().ifPresent(error -> targets.put(name, error)));
        return Collections.unmodifiableMap(targets);
    }

    private static int roundUp(int sweeps, int step) {
        return (sweeps + step - 1) / step * step;
    }
}
