package org.dielmc.cli.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.text.Numbers;

/** The mean activity coefficient of a 1:1 salt of hard spheres on ever finer lattices, beside theory and off-lattice values. */
final class ActivityCoefficient implements Experiment {
    private static final String PANEL = "activity coefficient";
    private static final String OBSERVABLE = "activity_coefficient.salt";

    /** It gives the Bjerrum length of 7.1 Å that the off-lattice values have. */
    private static final double PERMITTIVITY = 78.94;

    private static final double BJERRUM_ANGSTROM = 7.1;
    private static final double DIAMETER_ANGSTROM = 3.6;

    /** ESPResSo's values for soft ions of 3.55 Å, from the table of excess chemical potentials that pyMBE ships. */
    private static final double[] OFF_LATTICE_MOLAR = {0.01, 0.02, 0.05, 0.1, 0.2, 0.51, 1};

    private static final double[] OFF_LATTICE = {0.901, 0.870, 0.818, 0.776, 0.733, 0.698, 0.719};
    private static final double[] OFF_LATTICE_ERROR = {0.0005, 0.0006, 0.0008, 0.001, 0.0014, 0.0016, 0.0023};

    /** A box holds at least so many pairs, which leaves γ± under 0.5% below that of an endless solution. */
    private static final int FEWEST_PAIRS = 60;

    private static final double SHORTEST_EDGE_ANGSTROM = 45;

    /** A test insertion visits every site, so a large box gets fewer samples. */
    private static final int SITES_IN_ALL_SAMPLES = 100_000_000;

    private static final int FEWEST_SAMPLES = 1200;
    private static final int MOST_SAMPLES = 5000;

    private record Series(double spacingAngstrom, List<Trial> trials) {}

    /** A fine lattice needs millions of sites at low concentrations, where the ions' size hardly matters, so it leaves those out. */
    private final List<Series> lattices = List.of(
            series(3.6, 0.01, 0.03, 0.1, 0.25, 0.5, 1, 2),
            series(2, 0.01, 0.03, 0.1, 0.25, 0.5, 1, 2),
            series(1, 0.1, 0.25, 0.5, 1, 2));

    /** The lattices on which the salt is compared at one concentration. */
    private static final double[] SPACINGS_ANGSTROM = {3.6, 2.4, 2, 1.5, 1.2, 1, 0.75};

    private static final double COMPARED_MOLAR = 1;

    private final List<Trial> bySpacing = DoubleStream.of(SPACINGS_ANGSTROM)
            .mapToObj(spacing -> trial(spacing, COMPARED_MOLAR))
            .toList();

    private static Series series(double spacingAngstrom, double... molar) {
        return new Series(
                spacingAngstrom,
                DoubleStream.of(molar)
                        .mapToObj(each -> trial(spacingAngstrom, each))
                        .toList());
    }

    private static Trial trial(double spacingAngstrom, double molar) {
        double edge = Math.max(
                SHORTEST_EDGE_ANGSTROM / spacingAngstrom,
                Math.cbrt(FEWEST_PAIRS / (molar * SystemSpec.countPerMolar(1, spacingAngstrom))));
        int sites = (int) Math.pow(Math.ceil(edge), 3);
        return new Trial(
                "activity-" + spacingAngstrom + "A-" + molar + "M",
                Trial.MATERIALS + "nacl-water",
                Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, SITES_IN_ALL_SAMPLES / sites)),
                10,
                "sampler.method=exact",
                "box.size=" + (int) Math.ceil(edge),
                "box.spacing_angstrom=" + spacingAngstrom,
                "species.water.permittivity=" + PERMITTIVITY,
                "salt.molar=" + molar,
                "run.copies=1",
                "analysis={extra=[\"chemical-potential\"], skip=[\"structure-factor\"]}");
    }

    @Override
    public String name() {
        return "activity";
    }

    @Override
    public List<Trial> trials() {
        return Stream.concat(lattices.stream().flatMap(each -> each.trials.stream()), bySpacing.stream())
                .distinct()
                .toList();
    }

    @Override
    public Figure draw(Findings findings) {
        return new Figure(2, List.of(againstConcentration(findings), againstSpacing(findings)));
    }

    private Plot againstSpacing(Findings findings) {
        String panel = "at 1 mol/L";
        Plot plot = new Plot(
                        "At 1 mol/L",
                        Axis.linear("lattice spacing (Å)").range(0, 4),
                        Axis.linear("γ±").range(0.4, 1))
                .add(findings.points(panel, "on the lattice", SPACINGS_ANGSTROM, bySpacing, OBSERVABLE)
                        .styled(Dataset.Style.JOINED_POINTS));
        findings.line(
                plot, panel, "off the lattice", OFF_LATTICE[Arrays.binarySearch(OFF_LATTICE_MOLAR, COMPARED_MOLAR)]);
        return plot;
    }

    private Plot againstConcentration(Findings findings) {
        Plot plot = new Plot(
                "A 1:1 salt in water",
                Axis.log("salt (mol/L)"),
                Axis.linear("γ±").range(0.4, 1));
        for (Series each : lattices) {
            plot.add(findings.points(
                            PANEL,
                            "u = " + Numbers.plain(each.spacingAngstrom) + " Å",
                            findings.molar(each.trials),
                            each.trials,
                            OBSERVABLE)
                    .styled(Dataset.Style.JOINED_POINTS));
        }
        return plot.add(findings.keep(
                        PANEL, Dataset.points("off the lattice", OFF_LATTICE_MOLAR, OFF_LATTICE, OFF_LATTICE_ERROR)))
                .add(findings.keep(PANEL, debyeHueckel("Debye–Hückel", DIAMETER_ANGSTROM)))
                .add(findings.keep(PANEL, debyeHueckel("limiting law", 0).styled(Dataset.Style.DASHED)));
    }

    private static Dataset debyeHueckel(String label, double diameterAngstrom) {
        double[] molar = DoubleStream.iterate(0.01, each -> each < 2.1, each -> each * Math.pow(10, 0.1))
                .toArray();
        return Dataset.line(
                label,
                molar,
                DoubleStream.of(molar)
                        .map(each -> {
                            double screening =
                                    Math.sqrt(8 * Math.PI * BJERRUM_ANGSTROM * each * SystemSpec.countPerMolar(1, 1));
                            return Math.exp(-BJERRUM_ANGSTROM / 2 * screening / (1 + screening * diameterAngstrom));
                        })
                        .toArray());
    }
}
