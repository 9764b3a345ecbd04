package org.dielmc.cli.reproduce;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;

/** Figure 5, which the paper does not have: with charges present, only two of the four samplers agree. */
final class IonSolvation implements Experiment {
    private static final List<String> NAMES = List.of("exact", "corrected", "maggs", "duan 0.2", "duan 0.5");

    private final List<Trial> trials = List.of(
            new Trial("salt-exact", "mixture-salt", 40_000, 3, "sampler.method=exact"),
            new Trial("salt-corrected", "mixture-salt", 40_000, 20),
            new Trial("salt-maggs", "mixture-salt", 40_000, 20, "sampler.method=maggs"),
            new Trial("salt-duan-eta0.2", "mixture-salt", 24_000, 5, "sampler.method=duan"),
            new Trial("salt-duan-eta0.5", "mixture-salt", 24_000, 5, "sampler.method=duan", "sampler.eta=0.5"));

    @Override
    public String name() {
        return "fig5";
    }

    @Override
    public List<Trial> trials() {
        return trials;
    }

    @Override
    public Figure draw(Findings findings) {
        return Figure.of(
                panel(findings, "Ion solvation", "oil sites touching an ion", "ion_contacts.oil"),
                panel(findings, "Electrostatic energy", "U_D (kT)", "energy.electrostatic"),
                panel(findings, "Mixing", "like neighbours, n_p", "neighbours.oil"));
    }

    private Plot panel(Findings findings, String title, String quantity, String observable) {
        Plot plot = new Plot(title, Axis.categories("sampler, and duan's η", NAMES), Axis.linear(quantity));
        findings.line(plot, observable, "exact answer", trials.get(0), observable);
        IntStream.range(0, trials.size())
                .mapToObj(i ->
                        findings.points(observable, NAMES.get(i), new double[] {i}, List.of(trials.get(i)), observable))
                .forEach(plot::add);
        return plot;
    }
}
