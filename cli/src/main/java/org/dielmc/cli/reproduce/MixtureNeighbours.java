package org.dielmc.cli.reproduce;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;

/** Figure 2: uncharged species must mix at random, whatever their permittivities. */
final class MixtureNeighbours implements Experiment {
    private static final String OBSERVABLE = "neighbours.oil";
    private static final String PANEL = "n_p";

    private final Trial maggs = new Trial("mixture-maggs", "mixture", 32_000, 10, "sampler.method=maggs");
    private final Trial corrected = new Trial("mixture-corrected", "mixture", 32_000, 10);
    private final List<UpdateSeries> duan = DoubleStream.of(0.2, 0.5, 0.8)
            .mapToObj(eta -> UpdateSeries.of(
                    "duan, η = " + eta,
                    k -> new Trial(
                            "mixture-duan-eta" + eta + "-k" + k,
                            "mixture",
                            8000,
                            5,
                            "sampler.method=duan",
                            "sampler.eta=" + eta,
                            "sampler.updates=" + k)))
            .toList();

    @Override
    public String name() {
        return "fig2";
    }

    @Override
    public List<Trial> trials() {
        return Stream.concat(duan.stream().flatMap(series -> series.trials().stream()), Stream.of(maggs, corrected))
                .toList();
    }

    @Override
    public Figure draw(Findings findings) {
        Plot plot =
                new Plot("Uncharged mixture, ε = 10.5 in 80", UpdateSeries.AXIS, Axis.linear("like neighbours, n_p"));
        duan.forEach(series -> plot.add(series.measured(findings, PANEL, OBSERVABLE)));
        findings.line(plot, PANEL, "maggs", maggs, OBSERVABLE);
        findings.line(plot, PANEL, "corrected", corrected, OBSERVABLE);
        SystemSpec system = corrected.file(1).system();
        double others = system.particles().get(0).count() - 1;
        findings.line(plot, PANEL, "random mixing", 26 * others / (system.box().sites() - 1));
        return Figure.of(plot);
    }
}
