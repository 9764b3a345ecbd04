package org.dielmc.analyzers.chains;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.Trace;

/**
 * {@code rg2.S} is R_g² = ⟨|r − r_cm|²⟩ of a chain's S beads, averaged over the chains that have any, and {@code rg.S} is
 * √⟨R_g²⟩. Whole copolymers are {@code chain_rg2.A-B} and {@code chain_rg.A-B}, named by their species in order. A network has none.
 *
 * <p>Where one of these pools several {@code [[chains]]} tables, table N also has its own: {@code group_rg2.N.S} and
 * {@code group_rg.N.S}, or {@code group_chain_rg2.N} and {@code group_chain_rg.N}.
 */
public final class GyrationAnalyzer extends AveragingAnalyzer {
    public GyrationAnalyzer() {
        super("gyration");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        Map<String, List<int[]>> beadSets = beadSets(manifest);
        return (frame, into) -> beadSets.forEach((name, sets) -> {
            double sum = 0;
            for (int[] beads : sets) {
                sum += squaredRadius(frame.snapshot(), beads);
            }
            into.observe(name, "u^2", sum / sets.size());
        });
    }

    /** One chain's part in an observable, and in that of its group. */
    private record Part(String pooledName, String groupName, int[] beads) {}

    /** Returns, for each observable, its beads in each chain. */
    private static Map<String, List<int[]>> beadSets(Manifest manifest) {
        Map<String, List<Part>> pooled = manifest.getBodies().getChainsList().stream()
                .filter(chain -> !Molecules.isNetwork(chain))
                .flatMap(chain -> parts(manifest, chain).stream())
                .collect(Collectors.groupingBy(Part::pooledName, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<int[]>> sets = new LinkedHashMap<>();
        pooled.forEach(
                (name, parts) -> sets.put(name, parts.stream().map(Part::beads).toList()));
        for (List<Part> parts : pooled.values()) {
            if (parts.stream().map(Part::groupName).distinct().count() > 1) {
                parts.forEach(part -> sets.computeIfAbsent(part.groupName, name -> new ArrayList<>())
                        .add(part.beads));
            }
        }
        return sets;
    }

    private static List<Part> parts(Manifest manifest, ChainInfo chain) {
        int[] beads = Molecules.beads(chain).toArray();
        Map<String, List<Integer>> bySpecies = IntStream.of(beads)
                .boxed()
                .collect(Collectors.groupingBy(
                        bead -> manifest.getSpecies(manifest.getBodies().getSpecies(bead))
                                .getName(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Part> parts = new ArrayList<>();
        bySpecies.forEach((species, own) -> parts.add(new Part(
                "rg2." + species,
                "group_rg2." + chain.getGroup() + "." + species,
                own.stream().mapToInt(Integer::intValue).toArray())));
        if (bySpecies.size() > 1) {
            parts.add(new Part(
                    "chain_rg2." + String.join("-", bySpecies.keySet()), "group_chain_rg2." + chain.getGroup(), beads));
        }
        return parts;
    }

    /** Sums whole numbers about the first bead, so the result is the same however far the chain has diffused. */
    private static double squaredRadius(Snapshot snapshot, int[] beads) {
        double total = 0;
        for (int axis = 0; axis < 3; axis++) {
            int origin = snapshot.getPositions(3 * beads[0] + axis);
            long sum = 0;
            long squares = 0;
            for (int bead : beads) {
                long at = snapshot.getPositions(3 * bead + axis) - (long) origin;
                sum += at;
                squares += at * at;
            }
            total += (double) squares * beads.length - (double) sum * sum;
        }
        return total / ((double) beads.length * beads.length);
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        for (Observable squared : List.copyOf(results.getObservablesList())) {
            results.addObservables(squareRoot(squared));
        }
    }

    private static Observable squareRoot(Observable squared) {
        Observable.Builder root = squared.toBuilder()
                .setName(squared.getName().replaceFirst("rg2", "rg"))
                .setUnit("u");
        takeRoot(root.getEstimateBuilder());
        takeRoot(root.getTraceBuilder());
        root.getCopyTracesBuilderList().forEach(GyrationAnalyzer::takeRoot);
        return root.build();
    }

    private static void takeRoot(Estimate.Builder estimate) {
        if (estimate.getMean() > 0) {
            estimate.setMean(Math.sqrt(estimate.getMean()));
            if (estimate.hasError()) {
                estimate.setError(estimate.getError() / (2 * estimate.getMean()));
            }
        }
        estimate.getCopiesBuilderList().forEach(GyrationAnalyzer::takeRoot);
    }

    private static void takeRoot(Trace.Builder trace) {
        for (int i = 0; i < trace.getValuesCount(); i++) {
            trace.setValues(i, Math.sqrt(trace.getValues(i)));
        }
    }
}
