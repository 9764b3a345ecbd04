package org.dielmc.analyzers.order;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.LadderAxis;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.scattering.SpeciesPair;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;
import org.jspecify.annotations.Nullable;

/**
 * The order of two species, from the strongest mode of their {@linkplain SpeciesPair composition} in each snapshot: its period, the lamellar order, the
 * {@link Morphology}, and profiles that follow the domains. It also gives the heat capacity and, on a ladder, the {@link Transition}.
 */
public final class OrderAnalyzer extends AveragingAnalyzer {
    private static final String ENERGY = "energy";
    private static final String MORPHOLOGIES = "morphologies";
    private static final String PERIOD = "period.";

    /** From this share of ordered snapshots, the box pins the period. */
    private static final double PINNED = 0.25;

    /** A period above this share of the longest edge is a single one. */
    private static final double WHOLE_BOX = 0.75;

    private @Nullable Domains domains;

    public OrderAnalyzer() {
        super("order");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        domains = new Domains(run, SpeciesPair.of(run.manifest(), name()));
        return domains;
    }

    @Override
    protected boolean reweightsEnergy() {
        return true;
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        measurements
                .derived(ENERGY)
                .ifPresent(moments -> results.addObservables(
                        moments.observable("heat_capacity", "kT^2", means -> means[1] - means[0] * means[0])));
        measurements.derived(MORPHOLOGIES).ifPresent(shares -> describe(shares.means(), results));
    }

    private void describe(double[] shares, RungResults.Builder results) {
        Domains own = Objects.requireNonNull(domains);
        String pair = own.pair.name();
        // Away from the transition its exceptions are too rare ever to converge.
        double ordered = observable(results, Transition.ORDERED + pair)
                .setIncidental(true)
                .getEstimate()
                .getMean();
        double period = observable(results, PERIOD + pair).getEstimate().getMean();
        results.addFindings(Morphology.describe(pair, shares));
        String[] ofOrder = {PERIOD + pair, Transition.LAMELLAR + pair, Transition.ORDERED + pair};
        if (own.run.manifest().getFixedSitesCount() > 0) {
            results.addCaveats(Caveats.of(
                    "Fixed regions contribute to the composition waves that measure the order of " + pair
                            + ", so the period and the domain profiles may describe the fixed regions instead of the domains. Read them from the density profile.",
                    ofOrder));
        } else if (period > WHOLE_BOX * own.box.edge(own.box.longestAxis())) {
            results.addCaveats(Caveats.of(
                    "One period fills the box, so " + pair
                            + " may be demixing macroscopically instead of forming microphases. Use a box at least twice as long.",
                    ofOrder));
        } else if (ordered >= PINNED) {
            results.addCaveats(Caveats.of(
                    "The box pins the period, because only certain periods are commensurate with it. The nearest others, tilted ones included, are "
                            + DoubleStream.of(own.waves.periodsBeside(period))
                                    .mapToObj(each -> String.format(Locale.ROOT, "%.1f", each))
                                    .collect(Collectors.joining(" and "))
                            + " u (lattice spacings), so the domains may be stretched or compressed. To find the box that is free of stress, scan its length for the lowest free energy per site.",
                    PERIOD + pair));
        } else {
            results.addCaveats(Caveats.of(
                    "Few snapshots of " + pair
                            + " are ordered, so its period is the wavelength of the strongest fluctuation in a disordered melt. For the period of domains, go beyond the order–disorder transition.",
                    PERIOD + pair));
        }
    }

    private static Observable.Builder observable(RungResults.Builder results, String name) {
        return results.getObservablesBuilderList().stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    protected void completeLadder(LadderAxis axis, List<RungResults.Builder> rungs) {
        Transition.among(
                        axis.key(),
                        axis.positions(),
                        rungs.stream().map(RungResults.Builder::build).toList(),
                        rungs.get(0).getCurvesList())
                .ifPresent(transition -> {
                    rungs.get(0).addObservables(transition);
                    transition
                            .getCaveatsList()
                            .forEach(sentence -> rungs.get(0).addCaveats(Caveats.of(sentence, Transition.NAME)));
                    if (!transition.getEstimate().hasMean()) {
                        rungs.forEach(rung -> rung.addFindings(Transition.NOT_FOUND));
                    }
                });
    }

    private static final class Domains implements FrameMeasurer {
        final SpeciesPair pair;
        final Box box;
        final PlaneWaves waves;
        private final FrameDecoder run;
        private final int[] species;
        private final @Nullable SolvedField field;

        /** By rung, the applied field. */
        private final List<List<Double>> applied;

        Domains(FrameDecoder run, SpeciesPair pair) {
            this.run = run;
            this.pair = pair;
            Manifest manifest = run.manifest();
            box = Lattice.box(manifest);
            waves = new PlaneWaves(box);
            species = IntStream.concat(
                            manifest.getBodies().getSpeciesList().stream()
                                    .mapToInt(one -> one)
                                    .filter(one -> one >= 0),
                            IntStream.of(manifest.getSolvent()))
                    .distinct()
                    .sorted()
                    .toArray();
            field = Physics.hasFieldSources(manifest) ? new SolvedField(manifest) : null;
            applied = IntStream.range(0, manifest.getEtaCount())
                    .mapToObj(rung -> Rungs.seenFrom(manifest, rung).getFieldVoltsPerNmList())
                    .toList();
        }

        @Override
        public void measure(Frame frame, Measurements into) {
            PlaneWaves.Pattern pattern = waves.new Pattern(pair.spectrum(frame, run.fourier()));
            Morphology morphology = Morphology.of(pattern);
            into.observe(PERIOD + pair.name(), "u", pattern.strongest().period());
            // A rung with no field takes the direction of another's.
            Stream.concat(Stream.of(applied.get(frame.rung())), applied.stream())
                    .filter(each -> each.stream().anyMatch(component -> component != 0))
                    .findFirst()
                    .ifPresent(direction -> into.observe(
                            "alignment." + pair.name(), "", pattern.strongest().alignmentWith(direction)));
            into.observe(Transition.LAMELLAR + pair.name(), "", pattern.lamellarOrder());
            into.observe(Transition.ORDERED + pair.name(), "", morphology.isOrdered() ? 1 : 0);
            into.gather(
                    MORPHOLOGIES,
                    Stream.of(Morphology.values())
                            .mapToDouble(each -> each == morphology ? 1 : 0)
                            .toArray());
            into.gather(ENERGY, new double[] {frame.energyKt(), frame.energyKt() * frame.energyKt()});
            profile(frame, new DomainFrame(pattern.strongest(), pattern.crest()), into);
        }

        private void profile(Frame frame, DomainFrame moving, Measurements into) {
            for (int one : species) {
                into.observe(
                        DomainFrame.axes("domain_density_profile", "volume fraction", ""),
                        run.manifest().getSpecies(one).getName(),
                        moving.profile(site -> frame.species(site) == one ? 1 : 0));
            }
            for (Component ions : frame.ions()) {
                into.observe(
                        DomainFrame.axes("domain_ion_profile", "number density", "1/u^3"),
                        ions.name(),
                        moving.profile(frame.sites(ions.bodies())));
            }
            if (field != null) {
                field.solve(frame.rung(), frame.species(), frame.charges());
                double[] potentialKt = field.potentialKt();
                into.observe(
                        DomainFrame.axes("domain_potential_profile", "potential", "kT/e"),
                        pair.name(),
                        moving.profile(site -> potentialKt[site]));
            }
        }
    }
}
