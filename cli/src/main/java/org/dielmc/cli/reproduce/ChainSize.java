package org.dielmc.cli.reproduce;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;

/** Figure 3: an uncharged chain must be a self-avoiding coil, whatever its permittivity. */
final class ChainSize implements Experiment {
    private static final String OBSERVABLE = "rg.polymer";
    private static final String PANEL = "R_g";

    /** A large box makes S(q) the dearest thing to measure, and this figure does not use it. */
    private static final String LEAN = "analysis.skip=[\"structure-factor\"]";

    private final Trial maggs = new Trial("chain-maggs", "chain-200", 8000, 40, LEAN, "sampler.method=maggs");
    private final Trial corrected = new Trial("chain-corrected", "chain-200", 16_000, 20, LEAN);
    private final Trial athermal = new Trial("chain-exact", "chain-200", 32_000, 5, LEAN, "sampler.method=exact");
    private final List<UpdateSeries> duan = DoubleStream.of(5, 10.5, 20)
            .mapToObj(permittivity -> UpdateSeries.of(
                    "duan, ε_A = " + permittivity,
                    k -> new Trial(
                            "chain-duan-eps" + permittivity + "-k" + k,
                            "chain-200",
                            4000,
                            k < 8 ? 16 : 8,
                            LEAN,
                            "sampler.method=duan",
                            "species.polymer.permittivity=" + permittivity,
                            "sampler.updates=" + k)))
            .toList();

    @Override
    public String name() {
        return "fig3";
    }

    @Override
    public List<Trial> trials() {
        return Stream.concat(
                        duan.stream().flatMap(series -> series.trials().stream()),
                        Stream.of(maggs, corrected, athermal))
                .toList();
    }

    @Override
    public Figure draw(Findings findings) {
        Plot plot = new Plot("One uncharged chain of 200 beads in water", UpdateSeries.AXIS, Axis.linear("R_g (u)"));
        duan.forEach(series -> plot.add(series.measured(findings, PANEL, OBSERVABLE)));
        findings.line(plot, PANEL, "maggs, ε_A = 10.5", maggs, OBSERVABLE);
        findings.line(plot, PANEL, "corrected, ε_A = 10.5", corrected, OBSERVABLE);
        findings.line(plot, PANEL, "no interaction (exact)", athermal, OBSERVABLE);
        return Figure.of(plot);
    }
}
