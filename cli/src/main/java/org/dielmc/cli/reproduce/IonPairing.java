package org.dielmc.cli.reproduce;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Panel;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.text.Numbers;

/** The association of LiTFSI in PEO against its concentration, on three lattices. */
final class IonPairing implements Experiment {
    private static final double[] SPACINGS_ANGSTROM = {4, 2.5, 2};
    private static final double[] MOLAR = {0.03, 0.1, 0.25, 0.49, 1};

    /** A box holds at least so many pairs, and is at least a Bjerrum length wide. */
    private static final int FEWEST_PAIRS = 30;

    private static final double SHORTEST_EDGE_ANGSTROM = 60;

    private static List<Trial> trialsOn(double spacingAngstrom) {
        return DoubleStream.of(MOLAR)
                .mapToObj(molar -> {
                    double edge = Math.max(
                            SHORTEST_EDGE_ANGSTROM / spacingAngstrom,
                            Math.cbrt(FEWEST_PAIRS / (molar * SystemSpec.countPerMolar(1, spacingAngstrom))));
                    return new Trial(
                            "litfsi-" + spacingAngstrom + "A-" + molar + "M",
                            Trial.MATERIALS + "litfsi-peo",
                            1500,
                            10,
                            "sampler.method=exact",
                            "box.size=" + (int) Math.ceil(edge),
                            "box.spacing_angstrom=" + spacingAngstrom,
                            "salt.molar=" + molar,
                            "analysis.skip=[\"structure-factor\"]");
                })
                .toList();
    }

    @Override
    public String name() {
        return "litfsi";
    }

    @Override
    public List<Trial> trials() {
        return DoubleStream.of(SPACINGS_ANGSTROM)
                .boxed()
                .flatMap(spacing -> trialsOn(spacing).stream())
                .toList();
    }

    @Override
    public Figure draw(Findings findings) {
        return new Figure(
                2,
                List.of(
                        panel(findings, "Free ions", "free_share.all"),
                        panel(findings, "Paired ions", "paired_share.all"),
                        panel(findings, "Clustered ions", "clustered_share.all"),
                        panel(findings, "The largest cluster", "largest_cluster_share")));
    }

    private static Panel panel(Findings findings, String title, String observable) {
        Plot plot = new Plot(
                title,
                Axis.log("LiTFSI (mol/L)"),
                Axis.linear("share of the ions").range(0, 1));
        for (double spacing : SPACINGS_ANGSTROM) {
            List<Trial> trials = trialsOn(spacing);
            plot.add(findings.points(
                            observable,
                            "u = " + Numbers.plain(spacing) + " Å",
                            findings.molar(trials),
                            trials,
                            observable)
                    .styled(Dataset.Style.JOINED_POINTS));
        }
        return plot;
    }
}
