package org.dielmc.analyzers.field;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.ElectrodeLayers;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.poisson.Capacitances;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;
import org.jspecify.annotations.Nullable;

/**
 * Each electrode's charge and differential capacitance, and the profiles of the charges and the potential from its surface. The
 * capacitance is the mean one of the medium with its charges taken away, plus var(Q) / kT.
 */
public final class ElectrodeAnalyzer extends AveragingAnalyzer {
    public static final String NAME = "electrodes";
    public static final String CHARGE = "electrode_charge.";
    public static final String CAPACITANCE = "capacitance.";
    public static final String PER_AREA = "capacitance_per_area.";
    public static final String GAP = "electrode_gap";
    public static final String MIDGAP = "midgap_ionic_strength";

    /** The places among what is gathered for an electrode. The whole is the charge of all the electrodes that it touches, with its own. */
    private static final int EMPTY = 0;

    private static final int OWN = 1;
    private static final int WHOLE = 2;
    private static final int PRODUCT = 3;

    private static final double MICROFARADS_PER_CM2_IN_FARAD_PER_ANGSTROM2 = 1e22;

    private Manifest manifest = Manifest.getDefaultInstance();
    private @Nullable ElectrodeLayers layers;

    public ElectrodeAnalyzer() {
        super(NAME);
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        manifest = run.manifest();
        if (manifest.getElectrodesCount() == 0) {
            throw new IllegalArgumentException("electrodes needs a fixed region with potential_volts.");
        }
        layers = new ElectrodeLayers(manifest);
        SolvedField field = new SolvedField(manifest);
        PoissonSolver solver = new PoissonSolver(run.grid().box(), Kernel.fastest());
        OfMedium<Capacitances> empty = new OfMedium<>(
                manifest.getSolvent(),
                frame -> new Capacitances(solver, frame.medium(), frame.species(), conductor -> {}));
        List<Component> chargedMatter = Component.chargedBeads(manifest);
        return (frame, into) -> {
            field.solve(frame.rung(), frame.species(), frame.charges());
            measureCharges(frame, field.electrodeCharges(frame.charges()), empty.of(frame), into);
            observe(
                    "electrode_potential_profile",
                    "potential",
                    "kT/e",
                    "",
                    layers().means(IntStream.range(0, run.lattice().sites()), field::wholePotentialKt),
                    into);
            for (Component charges : Component.chargedIn(frame, chargedMatter)) {
                observe(
                        "electrode_ion_profile",
                        "number density",
                        "1/u^3",
                        charges.name() + ".",
                        layers().means(IntStream.of(frame.sites(charges.bodies())), site -> 1),
                        into);
            }
            if (layers().gap().isPresent() && hasIons(manifest)) {
                into.observe(
                        MIDGAP,
                        "1/u^3",
                        IntStream.range(manifest.getBodies().getBeads(), frame.sites().length)
                                .mapToDouble(body -> layers().midwayShare(frame.sites()[body])
                                        * Math.pow(frame.bodies().getCharge(body), 2)
                                        / 2)
                                .sum());
            }
        };
    }

    /** Returns whether any ion or charged particle can form a double layer. */
    private static boolean hasIons(Manifest manifest) {
        return Salts.hasReservoir(manifest)
                || manifest.getBodies().getChargeList().stream()
                        .skip(manifest.getBodies().getBeads())
                        .anyMatch(charge -> charge != 0);
    }

    private ElectrodeLayers layers() {
        return Objects.requireNonNull(layers);
    }

    private void measureCharges(Frame frame, double[] charges, Capacitances empty, Measurements into) {
        Conductors conductors = frame.medium().boundary().conductors();
        double[] wholes = conductors.byConductor(charges);
        for (int electrode = 0; electrode < charges.length; electrode++) {
            // A lone conductor is neutral, and rounding would make it seem to fluctuate.
            double whole = wholes.length == 1 ? 0 : wholes[conductors.conductorOf(electrode)];
            double own = charges.length == 1 ? 0 : charges[electrode];
            into.observe(CHARGE + name(electrode), "e", own);
            into.gather(name(electrode), new double[] {empty.of(electrode), own, whole, own * whole});
        }
    }

    private String name(int electrode) {
        return manifest.getElectrodes(electrode).getName();
    }

    private void observe(
            String family, String label, String unit, String prefix, double[][] profiles, Measurements into) {
        for (int electrode = 0; electrode < profiles.length; electrode++) {
            double[] distances = IntStream.range(0, profiles[electrode].length)
                    .mapToDouble(layer -> layer + 0.5)
                    .toArray();
            into.observe(
                    new Axes(family, "distance", "u", label, unit, distances),
                    prefix + name(electrode),
                    profiles[electrode]);
        }
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        double spacing = manifest.getSpacingAngstrom();
        double kappa = Rungs.seenFrom(manifest, rung).getKappa();
        ToDoubleFunction<double[]> perVolt = means -> SystemSpec.potentialPerVolt(spacing)
                * (means[EMPTY] + kappa * (means[PRODUCT] - means[OWN] * means[WHOLE]));
        for (int electrode = 0; electrode < manifest.getElectrodesCount(); electrode++) {
            String name = name(electrode);
            double perArea = SystemSpec.ELEMENTARY_CHARGE
                    * MICROFARADS_PER_CM2_IN_FARAD_PER_ANGSTROM2
                    / (Math.max(1, layers().area(electrode)) * spacing * spacing);
            measurements
                    .derived(name)
                    .ifPresent(gathered -> results.addObservables(
                                    gathered.observable(CAPACITANCE + name, "e/V", perVolt))
                            .addObservables(gathered.observable(
                                    PER_AREA + name, "µF/cm^2", means -> perArea * perVolt.applyAsDouble(means))));
        }
        layers().gap()
                .ifPresent(gap -> results.addObservablesBuilder()
                        .setName(GAP)
                        .setUnit("u")
                        .setFixed(true)
                        .setEstimate(Verdict.exact(gap)));
    }
}
