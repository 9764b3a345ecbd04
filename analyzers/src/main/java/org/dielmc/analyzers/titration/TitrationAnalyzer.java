package org.dielmc.analyzers.titration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.Pinning;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/**
 * The degree of ionisation of each weak acid or base, with its apparent pKa and its charge capacitance, along each table of
 * chains, and across the box where something fixed holds a profile in place.
 */
public final class TitrationAnalyzer extends AveragingAnalyzer {
    public static final String IONISATION = "ionisation.";
    public static final String APPARENT_PKA = "apparent_pka.";
    public static final String CAPACITANCE = "charge_capacitance.";
    private static final String DEGREE = "degree of ionisation";

    private Manifest manifest = Manifest.getDefaultInstance();
    private List<Groups> all = List.of();
    private List<Integer> pinned = List.of();

    public TitrationAnalyzer() {
        super("titration");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        manifest = run.manifest();
        if (!Physics.titrates(manifest)) {
            throw new IllegalArgumentException("titration needs a species that has a pka.");
        }
        all = Groups.of(manifest);
        pinned = Pinning.fieldAxes(manifest);
        List<FrameMeasurer> parts = new ArrayList<>(List.of(this::measureCharges));
        Molecules.byTable(manifest).forEach((table, chains) -> parts.add(alongChains("chains." + table, chains)));
        all.forEach(groups -> pinned.forEach(axis -> parts.add(acrossBox(groups, run.lattice(), axis))));
        return (frame, into) -> parts.forEach(part -> part.measure(frame, into));
    }

    /** Gathers each species' degree of ionisation, the net charge of all groups, and the product of the two. */
    private void measureCharges(Frame frame, Measurements into) {
        int[] ionised = all.stream()
                .mapToInt(groups -> IntStream.of(groups.states(frame)).sum())
                .toArray();
        double net = IntStream.range(0, ionised.length)
                .map(i -> all.get(i).acidBase().charge() * ionised[i])
                .sum();
        for (int i = 0; i < ionised.length; i++) {
            double degree = (double) ionised[i] / all.get(i).size();
            into.observe(IONISATION + all.get(i).name(), "", degree);
            into.gather(IONISATION + all.get(i).name(), new double[] {degree, net, degree * net});
        }
    }

    /** Each place along the chains is averaged over those that have a titratable bead there. */
    private FrameMeasurer alongChains(String series, List<ChainInfo> chains) {
        Map<Integer, List<Integer>> byPlace = new TreeMap<>();
        chains.forEach(chain -> Molecules.beads(chain)
                .filter(bead -> manifest.getSpecies(manifest.getBodies().getSpecies(bead))
                                .getIonisedCharge()
                        != 0)
                .forEach(bead -> byPlace.computeIfAbsent(bead - chain.getFirstBody(), place -> new ArrayList<>())
                        .add(bead)));
        Axes axes = new Axes(
                "chain_ionisation",
                "bead",
                "",
                DEGREE,
                "",
                byPlace.keySet().stream().mapToDouble(place -> place + 1).toArray());
        return (frame, into) -> into.observe(
                axes,
                series,
                byPlace.values().stream()
                        .mapToDouble(beads -> beads.stream()
                                .mapToInt(bead -> Math.abs(frame.bodies().getCharge(bead)))
                                .average()
                                .orElseThrow())
                        .toArray());
    }

    /** Gathers the ionised groups of each plane, and then all of its groups. */
    private FrameMeasurer acrossBox(Groups groups, Lattice lattice, int axis) {
        return (frame, into) -> {
            int[] states = groups.states(frame);
            int[] sites = groups.sites(frame, manifest);
            double[] counts = new double[2 * lattice.edge(axis)];
            for (int i = 0; i < sites.length; i++) {
                int plane = lattice.coordinate(sites[i], axis);
                counts[plane] += states[i];
                counts[lattice.edge(axis) + plane]++;
            }
            into.gather(profile(groups, axis), counts);
        };
    }

    private static String profile(Groups groups, int axis) {
        return groups.name() + "." + Lattice.axisName(axis);
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        for (int i = 0; i < results.getObservablesCount() && i < all.size(); i++) {
            Groups groups = all.get(i);
            Observable.Builder degree = results.getObservablesBuilder(i);
            if (!Pool.fluctuates(degree.getEstimate())) {
                degree.setEstimate(Pool.withUnseenEvents(degree.getEstimate(), 1.0 / groups.size()));
            }
            derive(
                    groups,
                    manifest.getSalt().getPh(rung),
                    measurements.derived(degree.getName()).orElseThrow(),
                    degree.getEstimate().getConvergence(),
                    results);
            pinned.forEach(axis -> addProfile(groups, axis, measurements, results));
        }
    }

    /** Adds what follows from a degree of ionisation, which can have no better a verdict. */
    private static void derive(
            Groups groups, double ph, Derived sums, Convergence verdict, RungResults.Builder results) {
        AcidBase acidBase = groups.acidBase();
        for (Observable.Builder derived : List.of(
                sums.observable(APPARENT_PKA + groups.name(), "", means -> acidBase.apparentPka(ph, means[0])),
                sums.observable(
                        CAPACITANCE + groups.name(),
                        "e^2",
                        means -> acidBase.charge() * (means[2] - means[0] * means[1])))) {
            Verdict.limit(derived.getEstimateBuilder(), verdict);
            results.addObservables(derived);
        }
        results.addObservablesBuilder()
                .setName(Observables.IDEAL + IONISATION + groups.name())
                .setFixed(true)
                .setEstimate(Verdict.exact(acidBase.idealIonisation(ph)));
    }

    private void addProfile(Groups groups, int axis, Measurements measurements, RungResults.Builder results) {
        double[] planes = new Lattice(manifest).planes(axis, 0);
        results.addCurves(new Axes("ionisation_profile", "position", "u", DEGREE, "", planes)
                .curve(
                        profile(groups, axis),
                        measurements
                                .derived(profile(groups, axis))
                                .orElseThrow()
                                .curve(means -> IntStream.range(0, planes.length)
                                        .mapToDouble(plane -> means[plane] / means[planes.length + plane])
                                        .toArray())));
    }
}
