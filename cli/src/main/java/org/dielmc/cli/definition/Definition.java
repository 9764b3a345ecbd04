package org.dielmc.cli.definition;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.analyzers.pressure.PressureAnalyzer;
import org.dielmc.analyzers.summary.RungNames;
import org.dielmc.cli.console.Version;
import org.dielmc.cli.resources.Resources;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Topology;
import org.dielmc.orchestrator.plan.Manifests;
import org.dielmc.proto.Manifest;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.Schedule;
import org.dielmc.runfile.start.StartingConfiguration;
import org.dielmc.streaming.kafka.Retention;

/** A run file with a seed, and the simulation that it describes. */
public record Definition(RunFile file, Simulation simulation) {
    /** Drawn seeds are short enough to type, and survive JSON readers that use doubles. */
    private static final long SEED_BOUND = 1_000_000_000_000L;

    /** Draws a seed if the file has none. */
    static Definition of(RunFile given) {
        RunFile file =
                given.seed().isPresent() ? given : given.withDefaultSeed(new SecureRandom().nextLong(SEED_BOUND));
        return new Definition(
                file,
                Simulation.ofLadder(
                                file.vary().values().isEmpty()
                                        ? List.of(file.system())
                                        : file.vary().systems(),
                                file.sampler(),
                                file.seed().orElseThrow(),
                                CounterTermCache.usual(),
                                file.start())
                        .withStartPeriods(file.startPeriods()));
    }

    /**
     * Makes every check that needs more than a file's text: the engine's, the analyzers' and that of each replica's start.
     * {@code check}, {@code run} and {@code scan} all come through here. Nothing is written but the cache.
     */
    public static Definition checked(RunFile file, OwnAnalyzers own) {
        Definition definition = of(file);
        definition.findChemicalPotentials();
        own.admit(definition.manifest());
        if (definition.givenStart().isEmpty() && Resources.of(file).fitsWithoutReplicas()) {
            definition.requireRoom();
        }
        return definition;
    }

    /** A search takes up to some seconds for each rung that is not in the cache, so a long one says how far it is. */
    private void findChemicalPotentials() {
        if (reservoirMolar().isEmpty()) {
            return;
        }
        List<Rung> ladder = simulation.ladder(file.etas());
        AtomicInteger found = new AtomicInteger();
        ScheduledExecutorService teller = Executors.newSingleThreadScheduledExecutor();
        try {
            Future<?> unused = teller.scheduleWithFixedDelay(
                    () -> System.err.println("Searching for the reservoir's chemical potential: " + found + " of "
                            + ladder.size() + " rungs are done."),
                    2,
                    10,
                    TimeUnit.SECONDS);
            ladder.parallelStream().forEach(rung -> {
                rung.chemicalPotentialKt();
                found.incrementAndGet();
            });
        } finally {
            teller.shutdownNow();
        }
    }

    /** Each replica draws its own start, and near the limit of packing one may fail where the others do not. */
    private void requireRoom() {
        for (int replica = 0; replica < file.replicas(); replica++) {
            simulation.requireRoom(
                    replica, simulation.startOf(replica / file.etas().size()));
        }
    }

    /** Returns the configuration that {@code run.start_from} names. */
    public Optional<StartingConfiguration> givenStart() {
        return StartingConfiguration.read(file, simulation.topology());
    }

    /** Returns the sentences that a user should read before the run: the file's own, the traps of its system, and caveats. */
    public List<String> warnings() {
        Manifest manifest = manifest();
        List<String> traps = manifest.getTrapsList();
        List<String> warnings = new ArrayList<>(file.warnings());
        warnings.addAll(traps);
        if (!traps.isEmpty() && !file.schedule().targetErrors().isEmpty()) {
            warnings.add("So run.target_error cannot be met, and the run will make all of its sweeps.");
        }
        long kept = Retention.of(manifest).bytes();
        if (kept > file.schedule().retentionMb() << 20) {
            warnings.add("run.retention_mb has no room for four snapshots of every replica, so the broker will keep "
                    + Numbers.bytes((double) kept) + ".");
        }
        warnings.addAll(Caveats.foreseen(
                manifest, Catalog.builtIn().chosenBy(manifest), reservoirMolar(), new RungNames(manifest)::placed));
        return warnings;
    }

    /** Returns each rung's reservoir in mol/L, if the file gives it so. */
    private List<Double> reservoirMolar() {
        return file.vary().systems().stream()
                .flatMap(system -> system.salt().stream())
                .filter(salt -> salt.supply() == Salt.Supply.RESERVOIR_MOLAR)
                .map(Salt::level)
                .toList();
    }

    /** Reads the text that a run folder keeps and workers are sent. */
    public static Definition parse(String text) {
        return of(RunFileReader.parse(text, List.of()));
    }

    /** Adds what an earlier version left out of a manifest about its ions and bonds, from the run file in it. */
    public static Manifest completed(Manifest published) {
        if (published.getRunFile().isEmpty()
                || (published.getIonKindsList().stream().allMatch(kind -> kind.getHostsCount() > 0)
                        && (published.getBondCrossing()
                                || !published.getRunFile().contains("bond_crossing")))) {
            return published;
        }
        Manifest.Builder now = Manifests.describe(Topology.of(
                RunFileReader.parse(published.getRunFile(), List.of()).system()));
        Manifest.Builder manifest = published.toBuilder()
                .clearIonKinds()
                .addAllIonKinds(now.getIonKindsList())
                .setBondCrossing(now.getBondCrossing());
        return (now.hasSalt() && !published.hasSalt() ? manifest.setSalt(now.getSalt()) : manifest).build();
    }

    /** As {@link #manifest()}, for a file that has been checked. */
    public static Manifest manifestOf(RunFile file) {
        return of(file).manifest();
    }

    /** Returns the manifest that a new run would have, but for its ID. */
    public Manifest manifest() {
        return manifest("check", file.schedule().sweeps());
    }

    /** Returns what analyzers are told, having checked the keys that only they understand. */
    public Manifest manifest(String id, long totalSweeps) {
        Schedule schedule = file.schedule();
        Manifest.Builder manifest = Manifests.describe(
                        simulation, file.etas(), file.vary().values())
                .setRun(id)
                .setName(file.name())
                .setVersion(Version.number())
                .setSeed(file.seed().orElseThrow())
                .setRunFile(file.text())
                .setMethod(file.sampler().method().key())
                .setCopies(file.copies())
                .addAllTraps(simulation.traps(
                        simulation.ladder(file.etas()),
                        file.copies() > 1 && file.startFrom().isEmpty()))
                .setTotalSweeps(totalSweeps)
                .setMeasureEvery(schedule.measureEvery())
                .setFieldEvery(schedule.fieldEvery())
                .setExchangeEvery(schedule.exchangeEvery())
                .setRetentionBytes(schedule.retentionMb() << 20)
                .putAllAnalysisOptions(file.analysis())
                .putAllTargetError(schedule.targetErrors());
        if (file.system().hasReservoir()
                && AnalysisOptions.list(manifest.build(), AnalysisOptions.EXTRA).contains(PressureAnalyzer.NAME)) {
            simulation.ladder(file.etas()).parallelStream()
                    .map(simulation::reservoirPressure)
                    .forEachOrdered(pressure -> manifest.getSaltBuilder()
                            .addPressure(pressure.mean())
                            .addPressureError(pressure.error()));
        }
        return manifest.build();
    }

    /** A file that leaves the method open goes on with whichever right one the run began with. */
    private static boolean hasSamplerOf(RunFile file, RunFile other) {
        Method method = file.sampler().method();
        boolean open = other.methodReason().isPresent() && method.bias().isEmpty();
        return (open ? other.sampler().withMethod(method) : other.sampler()).equals(file.sampler());
    }

    /** Returns whether another file would give the results of a stored one, were it run for as long. */
    public static boolean isSameRun(RunFile file, RunFile other) {
        return differences(file, other).isEmpty();
    }

    /** Returns the settings that keep {@code other} from being the same run as {@code file}. */
    public static List<String> differences(RunFile file, RunFile other) {
        Schedule ours = file.schedule();
        Schedule theirs = other.schedule();
        Map<String, Boolean> same = new LinkedHashMap<>();
        same.put("seed", other.seed().isEmpty() || other.seed().equals(file.seed()));
        same.put("the box or what it holds", other.system().equals(file.system()));
        same.put("exchange.vary", other.vary().equals(file.vary()));
        same.put("[sampler]", hasSamplerOf(file, other));
        same.put("exchange.eta", other.etas().equals(file.etas()));
        same.put("run.copies", other.copies() == file.copies());
        same.put("run.start_from", other.startFrom().equals(file.startFrom()));
        same.put("run.start", other.start() == file.start());
        same.put("run.start_periods", other.startPeriods() == file.startPeriods());
        same.put("[analysis]", other.analysis().equals(file.analysis()));
        same.put("run.measure_every", theirs.measureEvery() == ours.measureEvery());
        same.put("exchange.every", theirs.exchangeEvery() == ours.exchangeEvery());
        same.put("run.field_every", theirs.fieldEvery() == ours.fieldEvery());
        same.put("run.target_error", theirs.targetErrors().equals(ours.targetErrors()));
        same.values().removeIf(Boolean::booleanValue);
        return List.copyOf(same.keySet());
    }
}
