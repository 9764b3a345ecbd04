package org.dielmc.cli.resources;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dielmc.analyzers.field.FieldAnalyzer;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.IdealSalt;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.Schedule;
import org.dielmc.streaming.kafka.Retention;

/**
 * Estimates of the memory and disk that a run's parts need, in bytes.
 *
 * @param replica the memory of one replica
 * @param sharedMemory what the replicas in one process share
 * @param states all replicas' saved states, once
 * @param stream the broker's disk
 */
public record Resources(
        int replicas, double replica, double sharedMemory, double states, double stream, Analysis analysis) {
    private static final double BASE_MEMORY = 100e6;
    private static final double BASE_DISK = 20e6;

    /** What each further run in a process takes besides its data: Kafka's clients, threads and a summary. */
    private static final double RUN_MEMORY = 8e6;

    /** Python with numpy takes this much outside Java's heap, for each run that it analyzes. */
    public static final double PROGRAM_MEMORY = 60e6;

    private static final double RUN_DISK = 1e6;

    private static final int FIELD_BYTES_PER_SITE = 3 * Float.BYTES;
    private static final int STATE_BYTES_PER_BODY = 3 * Integer.BYTES;
    private static final int SNAPSHOT_BYTES_PER_BODY = 6;
    private static final int SNAPSHOT_OVERHEAD_BYTES = 100;

    /** A replica's state exists several times over while it is being checkpointed and published. */
    private static final int STATE_COPIES_IN_MEMORY = 3;

    /** The current checkpoint, the previous one, and one being written. */
    private static final int CHECKPOINTS_ON_DISK = 3;

    /** The broker drops old snapshots a whole segment at a time. */
    private static final double RETENTION_OVERSHOOT = 1.25;

    /** The topic of results keeps three sets with a field, or an eighth of the stream, and overshoots. */
    private static final int RESULTS_ON_BROKER = 4;

    /** The launcher gives Java this share of a machine's or a container's memory. */
    public static final double HEAP_SHARE = 0.75;

    /** Which of a run's parts are in its own process. */
    public record Parts(boolean replicas, boolean broker, boolean analyzers) {
        public static final Parts ALL = new Parts(true, true, true);
        public static final Parts NONE = new Parts(false, false, false);
    }

    /**
     * What analyzers need.
     *
     * @param usual the state of the standard analyzers together, but for single links
     * @param links that of the single links of {@code field}
     * @param results one set of results of {@code field}
     */
    public record Analysis(double usual, double links, double results) {
        private static final long BYTES_PER_SITE = 64;
        private static final long BYTES_PER_REPLICA = 2 << 20;

        /** The newest results, the last, and for {@code --publish} the same as bytes and as chunks. */
        private static final int RESULTS_IN_ANALYZER = 4;

        /** The newest, the last, and one that arrives in chunks or is being stored. */
        private static final int RESULTS_IN_COORDINATOR = 3;

        static Analysis of(long sites, int replicas, boolean withField) {
            return new Analysis(
                    (double) (BYTES_PER_SITE * sites + BYTES_PER_REPLICA * replicas),
                    withField ? (double) FieldAnalyzer.linkBytes(sites, replicas) : 0,
                    withField ? (double) FieldAnalyzer.resultBytes(sites, replicas) : 0);
        }

        public double processMemory() {
            return BASE_MEMORY + usual + links + RESULTS_IN_ANALYZER * results;
        }

        /** A file is written beside the one that it replaces. */
        public double processDisk() {
            return BASE_DISK + 2 * (usual + links + results);
        }
    }

    public static Resources of(RunFile file) {
        SystemSpec system = file.system();
        Schedule schedule = file.schedule();
        double replicas = file.replicas();
        double sites = system.box().sites();
        double bodies = system.chains().stream().mapToDouble(Resources::beads).sum()
                + system.particles().stream().mapToDouble(Particles::count).sum()
                + IdealSalt.ionsOf(system).stream().mapToDouble(Ions::count).sum();
        double states = replicas * (FIELD_BYTES_PER_SITE * sites + STATE_BYTES_PER_BODY * bodies);
        long snapshots = schedule.sweeps() / schedule.measureEvery();
        long fields = schedule.fieldEvery() == 0 ? 0 : schedule.sweeps() / schedule.fieldEvery();
        double stream = replicas
                * (snapshots * (SNAPSHOT_OVERHEAD_BYTES + SNAPSHOT_BYTES_PER_BODY * bodies)
                        + fields * FIELD_BYTES_PER_SITE * sites);
        Retention retention = Retention.of(
                schedule.retentionMb() << 20,
                fields == 0 ? 0 : (long) (FIELD_BYTES_PER_SITE * sites),
                (long) (bodies + (system.hasReservoir() ? sites : 0)),
                file.etas().size(),
                file.copies());
        return new Resources(
                file.replicas(),
                (double) Simulation.bytesPerReplica(system, file.sampler()),
                (double) Simulation.sharedBytes(system, file.sampler()),
                states,
                Math.min(stream, RETENTION_OVERSHOOT * retention.bytes()),
                Analysis.of(system.box().sites(), file.replicas(), schedule.fieldEvery() > 0));
    }

    /** Returns whether this process could at least coordinate the run. If not, it cannot lay out a start either. */
    public boolean fitsWithoutReplicas() {
        return memory(Parts.NONE) <= Runtime.getRuntime().maxMemory();
    }

    public double memory() {
        return memory(Parts.ALL);
    }

    public double memory(Parts here) {
        return BASE_MEMORY
                + STATE_COPIES_IN_MEMORY * states
                + Analysis.RESULTS_IN_COORDINATOR * analysis.results
                + (here.analyzers ? analysis.usual + analysis.links : 0)
                + (here.replicas ? replicas * replica + sharedMemory : 0);
    }

    public double disk() {
        return disk(Parts.ALL);
    }

    public double disk(Parts here) {
        return BASE_DISK
                + CHECKPOINTS_ON_DISK * states
                + 2 * analysis.results
                + (here.analyzers ? analysis.usual + 2 * analysis.links : 0)
                + (here.broker ? stream : 0);
    }

    /** Returns the memory of a process that works on several runs at once, given that for one. */
    public static double together(double memory, int runs) {
        return memory + (runs - 1) * (memory - BASE_MEMORY + RUN_MEMORY);
    }

    /** Returns the disk that several runs take, given that which each would take alone. */
    public static double together(DoubleStream disks) {
        return BASE_DISK + disks.map(disk -> disk - BASE_DISK + RUN_DISK).sum();
    }

    /** Returns the memory of a worker that holds some of the replicas. */
    public double workerMemory(int held) {
        return BASE_MEMORY + sharedMemory + held * (replica + STATE_COPIES_IN_MEMORY * states / replicas);
    }

    public double brokerDisk() {
        return BASE_DISK + stream + RESULTS_ON_BROKER * Math.max(stream / 32, analysis.results);
    }

    /** Returns the needs of one analyzer in a process of its own. */
    public Analysis analyzer(String name) {
        return name.equals("field") ? analysis : new Analysis(analysis.usual, 0, 0);
    }

    /** Returns a line for each kind of pod of a deployed run: its limit of memory, and its volume. */
    public List<String> pods() {
        Analysis other = analyzer("");
        return List.of(
                pod("coordinator", memory(Parts.NONE), disk(Parts.NONE)),
                "worker: " + Numbers.bytes(workerMemory(0) / HEAP_SHARE) + " of memory, and "
                        + Numbers.bytes((workerMemory(1) - workerMemory(0)) / HEAP_SHARE)
                        + " for each replica that it holds, of " + replicas,
                pod("analyzer field", analysis.processMemory(), analysis.processDisk()),
                pod("each other analyzer", other.processMemory(), other.processDisk()),
                "Kafka: a volume of " + Numbers.bytes(brokerDisk()));
    }

    private static String pod(String name, double heap, double disk) {
        return name + ": " + Numbers.bytes(heap / HEAP_SHARE) + " of memory, and a volume of " + Numbers.bytes(disk);
    }

    private static double beads(Chains chains) {
        return (double) chains.length() * chains.count();
    }
}
