package org.dielmc.cli.deploy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.resources.Resources;

/**
 * What one workload of a study is given.
 *
 * @param workload its name in the cluster
 * @param volumeGi the disk that it needs, or 0 if it keeps nothing
 */
record Pod(String workload, String image, double cpus, long requestMi, long limitMi, long volumeGi) {
    static final String COORDINATOR = "coordinator";
    static final String WORKERS = "workers";
    static final String KAFKA = "kafka";
    private static final String WORKER = "worker";
    private static final String ANALYZER = "analyzer";

    /** The estimates are rough, so each limit is this many times its estimate. */
    private static final double MARGIN = 1.5;

    /** Java takes some 250 MiB besides its heap, which must fit in the quarter that the heap leaves. */
    private static final long LEAST_LIMIT_MI = 1024;

    private static final long KAFKA_MI = 2048;

    /** docs/sizing.md has the measurement. */
    private static final double POINTS_FOR_A_COORDINATORS_CPU = 30;

    /** A StatefulSet's name, with a hash added, must fit in a label. */
    private static final int LONGEST_NAME = 52;

    static List<Pod> all(Study study, ClusterOptions cluster) {
        Set<String> names = new LinkedHashSet<>(List.of(COORDINATOR, WORKER, KAFKA, ANALYZER));
        names.addAll(study.builtIn());
        study.own().forEach(own -> names.add(own.name()));
        cluster.requirePodsAmong(names);

        List<Resources> needs =
                study.runs().values().stream().map(Resources::of).toList();
        double workerCpus = cluster.cpus(WORKER).orElse(2.0);
        int threads = (int) Math.ceil(workerCpus);
        int workers = cluster.workers().orElse(1);
        int sweeping = (int) Math.min(needs.size(), (long) workers * threads);
        // A quarter more points are open than sweep, as they wait for their analyzers. Workers may be added to an
        // unknown number.
        int open = Math.min(
                needs.size(), cluster.workers().isPresent() ? sweeping + sweeping / 4 + 1 : Math.max(sweeping + 1, 32));
        Sizing sizing = new Sizing(needs, open, cluster);

        List<Pod> pods = new ArrayList<>();
        pods.add(sizing.pod(
                COORDINATOR,
                cluster.image(),
                Math.ceil(sweeping / POINTS_FOR_A_COORDINATORS_CPU),
                Resources.together(sizing.most(each -> each.memory(Resources.Parts.NONE)), open),
                sizing.disk(each -> each.disk(Resources.Parts.NONE)),
                COORDINATOR));
        // When a worker is lost, the others take its replicas.
        double held = study.isScan()
                ? Resources.together(
                        sizing.most(each -> each.workerMemory(each.replicas())), Math.min(threads, needs.size()))
                : sizing.most(each -> each.workerMemory((each.replicas() - 1) / Math.max(1, workers - 1) + 1));
        pods.add(sizing.pod(WORKERS, cluster.image(), workerCpus, held, 0, WORKER));
        if (cluster.kafka().isEmpty()) {
            long memory = cluster.memory(KAFKA).orElse(KAFKA_MI);
            pods.add(new Pod(
                    KAFKA,
                    cluster.image(),
                    cluster.cpus(KAFKA).orElse(0.5),
                    memory,
                    memory,
                    gibibytes(sizing.disk(Resources::brokerDisk))));
        }
        study.builtIn().forEach(name -> pods.add(sizing.analyzer(builtIn(name), name, cluster.image(), 0)));
        for (Study.Own own : study.own()) {
            String workload = own(own.name());
            if (pods.stream().anyMatch(other -> other.workload.equals(workload))) {
                throw new BadInputException("Two analyzers' names begin alike, and both pods would be " + workload
                        + ". Shorten " + own.name() + ".");
            }
            pods.add(sizing.analyzer(
                    workload,
                    own.name(),
                    own.isProgram() ? cluster.pythonImage() : cluster.image(),
                    own.isProgram() ? Resources.PROGRAM_MEMORY : 0));
        }
        return pods;
    }

    static String builtIn(String analyzer) {
        return ANALYZER + "-" + analyzer;
    }

    static String own(String analyzer) {
        String whole = ANALYZER + "-own-" + analyzer;
        return whole.substring(0, Math.min(whole.length(), LONGEST_NAME)).replaceFirst("-+$", "");
    }

    private static long gibibytes(double bytes) {
        return (long) Math.ceil(MARGIN * bytes / (1 << 30));
    }

    /** @param open how many runs a process has at once */
    private record Sizing(List<Resources> needs, int open, ClusterOptions cluster) {
        double most(ToDoubleFunction<Resources> need) {
            return needs.stream().mapToDouble(need).max().orElseThrow();
        }

        double disk(ToDoubleFunction<Resources> need) {
            return Resources.together(needs.stream().mapToDouble(need));
        }

        Pod analyzer(String workload, String name, String image, double program) {
            double memory = Resources.together(
                    program + most(each -> each.analyzer(name).processMemory()), open);
            return pod(
                    workload,
                    image,
                    0.2,
                    memory,
                    disk(each -> each.analyzer(name).processDisk()),
                    name,
                    ANALYZER);
        }

        /** @param names those by which the options may name the pod, the most particular first */
        Pod pod(String workload, String image, double cpus, double heap, double disk, String... names) {
            double neededMi = heap / Resources.HEAP_SHARE / (1 << 20);
            Optional<Long> given = cluster.memory(names);
            return new Pod(
                    workload,
                    image,
                    cluster.cpus(names).orElse(cpus),
                    given.orElse(Math.max(LEAST_LIMIT_MI / 2, roundedUp(neededMi))),
                    given.orElse(Math.max(LEAST_LIMIT_MI, roundedUp(MARGIN * neededMi))),
                    gibibytes(disk));
        }

        private static long roundedUp(double mebibytes) {
            return 256 * (long) Math.ceil(mebibytes / 256);
        }
    }
}
