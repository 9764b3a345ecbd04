package org.dielmc.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Curve;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.ConfigurationPicture;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Panel;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.text.Numbers;

/** Figure 4: salt makes a polymer and water less miscible, so S(q) rises at small q. */
final class SaltAndMiscibility implements Experiment {
    private static final int[] PAIRS = {0, 32, 106};
    private static final double LARGEST_Q = 1.3;

    private record Solutions(String title, List<Trial> trials) {}

    private final List<Solutions> solutions = DoubleStream.of(-0.5, -0.2)
            .mapToObj(contactKt -> new Solutions(
                    "contacts of " + contactKt + " kT",
                    IntStream.of(PAIRS)
                            .mapToObj(pairs -> new Trial(
                                    "solution" + contactKt + "kT-" + pairs + "pairs",
                                    "polymer-salt",
                                    16_000,
                                    100,
                                    "contacts[0].energy_kt=" + contactKt,
                                    "ions.count=" + pairs))
                            .toList()))
            .toList();

    @Override
    public String name() {
        return "fig4";
    }

    @Override
    public List<Trial> trials() {
        return solutions.stream().flatMap(each -> each.trials.stream()).toList();
    }

    @Override
    public Figure draw(Findings findings) {
        List<Panel> panels = new ArrayList<>();
        for (Solutions each : solutions) {
            Plot plot = new Plot("S(q) at " + each.title, Axis.linear("q (1/u)"), Axis.log("S(q)"));
            double[] molar = findings.molar(each.trials);
            String panel = "S(2π/L) at " + each.title;
            Plot longest = new Plot(panel, Axis.linear("salt (mol/L)"), Axis.linear("S(2π/L)"))
                    .add(findings.points(panel, "", molar, each.trials, "s_qmin.polymer")
                            .styled(Dataset.Style.JOINED_POINTS));
            panels.addAll(List.of(plot, longest));
            for (int i = 0; i < PAIRS.length; i++) {
                Summary run = findings.of(each.trials.get(i));
                String salt = Numbers.significant(molar[i], 3) + " M";
                Curve curve = CurvePlot.structureFactorsOf(run.rung(0)).get(0);
                plot.add(findings.keep("S(q) at " + each.title, smallQ(salt, curve)));
                if (i == 0 || i == PAIRS.length - 1) {
                    panels.add(new ConfigurationPicture(
                            salt + ", " + each.title,
                            run.manifest(),
                            run.rung(0).getConfiguration()));
                }
            }
        }
        return new Figure(2, panels);
    }

    private static Dataset smallQ(String label, Curve curve) {
        double[] q = Arrays.stream(Dataset.array(curve.getXList()))
                .filter(x -> x <= LARGEST_Q)
                .toArray();
        return Dataset.points(
                        label,
                        q,
                        Dataset.array(curve.getMeanList().subList(0, q.length)),
                        Dataset.array(curve.getErrorList().subList(0, q.length)))
                .styled(Dataset.Style.JOINED_POINTS);
    }
}
