package org.dielmc.cli.reproduce;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Estimate;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;

/** Systems of examples/cases beside values that were found apart from dielmc. It writes the table of docs/validation.md. */
final class KnownValues implements Experiment {
    /** @param error 0 for an exact value */
    private record Known(Trial trial, int rung, String observable, double value, double error) {}

    /** A trial whose file names no sampler would otherwise get {@code corrected}. */
    private static final String CHOSEN = "sampler.method=auto";

    private final List<Known> all = new ArrayList<>();

    KnownValues() {
        add(trial("mixture", 10_000), 0, "neighbours.oil", 7.78178, 0);
        add(new Trial("mixture-maggs", "mixture", 1000, 10, "sampler.method=maggs"), 0, "neighbours.oil", 8.272, 0.003);
        Trial salted = trial("mixture-salt", 30_000, "exchange.eta=[1.0,0.8,0.6]");
        add(salted, 0, "energy.electrostatic", 50.66, 0.05);
        add(salted, 0, "ion_contacts.oil", 1.089, 0.002);
        add(salted, 0, "neighbours.oil", 7.657, 0.002);
        add(salted, 2, "energy.electrostatic", 68.14, 0.15);
        add(salted, 2, "ion_contacts.oil", 0.994, 0.003);
        add(salted, 2, "neighbours.oil", 7.675, 0.003);
        add(trial("chain-50", 16_000), 0, "rg2.polymer", 25.61, 0.08);
        Trial solution = trial("polymer-salt-small", 100_000);
        add(solution, 0, "energy.electrostatic", 65.93, 0.02);
        add(solution, 0, "ion_contacts.polymer", 0.178, 0.001);
        add(solution, 0, "neighbours.polymer", 11.36, 0.02);
        add(solution, 0, "rg2.polymer", 6.97, 0.02);
        add(solution, 0, "s_qmin.polymer", 18.57, 0.08);
        add(new Trial("low-salt", "low-salt", 1600, 50, CHOSEN), 0, "energy.electrostatic", 106.06, 0.15);
        add(trial("melt", 12_000, CHOSEN), 0, "rg2.polymer", 16.79, 0.08);
        Trial ladder = trial("tiny-ladder", 160_000);
        add(ladder, 0, "energy.electrostatic", 6.167613, 0);
        add(ladder, 1, "energy.electrostatic", 4.669874, 0);
        add(ladder, 1, Summary.FREE_ENERGY, -1.875278, 0);
        Trial binding = trial("tiny-binding", 100_000);
        add(binding, 0, "energy.electrostatic", 6.391482, 0);
        add(binding, 0, "ion_contacts.oil", 0.371302, 0);
        add(trial("tiny-ionic-liquid", 50_000, CHOSEN), 0, "energy.electrostatic", 23.704066, 0);
        Trial bulk = trial("bulk-salt", 30_000, CHOSEN);
        add(bulk, 0, "energy.electrostatic", 52.47, 0.01);
        add(bulk, 0, "chemical_potential.salt", -2.797, 0.002);
        for (String method : List.of("exact", "corrected")) {
            Trial hard = new Trial("hard-salt-" + method, "hard-salt", 2000, 10, "sampler.method=" + method);
            add(hard, 0, "energy.electrostatic", 85.057, 0.009);
            add(hard, 0, "chemical_potential.salt", -1.8721, 0.0013);
        }
        for (String method : List.of("exact", "corrected")) {
            Trial acid = new Trial(
                    "weak-acid-" + method,
                    "weak-acid",
                    4000,
                    method.equals("exact") ? 10 : 20,
                    "sampler.method=" + method);
            add(acid, 0, "ionisation.acid", 0.768, 0.002);
            add(acid, 0, "count.anion", 1.067, 0.003);
            add(acid, 0, "rg2.acid", 4.81, 0.07);
        }
        for (String method : List.of("exact", "corrected")) {
            Function<String, Trial> lone =
                    system -> new Trial(system + "-" + method, system, 4000, 10, "sampler.method=" + method);
            Trial stiff = lone.apply("stiff-chain");
            add(stiff, 0, "rg2.polymer", 2.538230, 0);
            add(stiff, 0, "energy.bending", 2.470407, 0);
            add(lone.apply("ring"), 0, "rg2.polymer", 1.304276, 0);
            add(lone.apply("star"), 0, "rg2.polymer", 2.217975, 0);
        }
        Trial cell = trial("tiny-electrodes", 20_000, CHOSEN);
        add(cell, 0, "energy.electrostatic", 2.138493, 0);
        add(cell, 0, "electrode_charge.anode", 1.187458, 0);
        add(cell, 0, "capacitance.anode", 10.08226, 0);
        for (String method : List.of("exact", "corrected")) {
            add(
                    new Trial("electrodes-" + method, "electrodes", 4000, 10, "sampler.method=" + method),
                    0,
                    "energy.electrostatic",
                    23.264,
                    0.012);
        }
        Trial field = trial("tiny-field", 20_000, CHOSEN);
        add(field, 0, "permittivity.z", 72.90587, 0);
        add(field, 0, "neighbours.oil", 1.019390, 0);
        Trial donnan = trial("donnan", 40_000, CHOSEN, "analysis.extra=['chemical-potential']");
        add(donnan, 0, "count.anion", 4.887, 0.007);
        add(donnan, 0, "count.cation", 12.887, 0.007);
        add(donnan, 0, "energy.electrostatic", 97.93, 0.04);
        add(donnan, 0, "chemical_potential.salt", -3, 0);
        Trial gas = new Trial("lattice-gas", "lattice-gas", 800, 50, CHOSEN);
        add(gas, 0, "dense.gas", 0.87546, 0);
        add(gas, 0, "dilute.gas", 0.12454, 0);
    }

    private static Trial trial(String system, int sweeps, String... overrides) {
        return new Trial(system, system, sweeps / 10, 10, overrides);
    }

    private void add(Trial trial, int rung, String observable, double value, double error) {
        all.add(new Known(trial, rung, observable, value, error));
    }

    @Override
    public String name() {
        return "known-values";
    }

    @Override
    public List<Trial> trials() {
        return all.stream().map(Known::trial).distinct().toList();
    }

    private static Estimate measured(Findings findings, Known known) {
        return Estimates.named(findings.of(known.trial).rung(known.rung), known.observable);
    }

    private static double deviation(Findings findings, Known known) {
        Estimate estimate = measured(findings, known);
        return (Estimates.mean(estimate) - known.value) / Math.hypot(Estimates.error(estimate), known.error);
    }

    @Override
    public Figure draw(Findings findings) {
        double[] rows = IntStream.rangeClosed(1, all.size()).asDoubleStream().toArray();
        all.forEach(
                known -> findings.keep(known.trial.label(), known.observable, known.rung, measured(findings, known)));
        return Figure.of(new Plot(
                        "dielmc beside known values",
                        Axis.counting("row of the table"),
                        Axis.linear("difference (standard errors)"))
                .add(Dataset.line(
                                "",
                                rows,
                                all.stream()
                                        .mapToDouble(known -> deviation(findings, known))
                                        .toArray())
                        .styled(Dataset.Style.POINTS))
                .reference("", 0, 1));
    }

    @Override
    public List<Path> writeMore(Findings findings, Path folder) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "| System | Sampler | Observable | Known value | dielmc | Difference in standard errors | Verdict |",
                "|---|---|---|---|---|---|---|"));
        for (Known known : all) {
            Summary summary = findings.of(known.trial);
            Estimate estimate = measured(findings, known);
            lines.add(String.format(
                    Locale.ROOT,
                    "| `%s`%s | `%s` | `%s` | %s | %s | %.1f | %s |",
                    known.trial.system(),
                    known.rung == 0 ? "" : ", rung " + known.rung,
                    summary.manifest().getMethod(),
                    known.observable,
                    BigDecimal.valueOf(known.value).toPlainString()
                            + (known.error == 0
                                    ? ""
                                    : " ± " + BigDecimal.valueOf(known.error).toPlainString()),
                    Estimates.text(estimate),
                    deviation(findings, known),
                    Verdicts.of(estimate)));
        }
        return List.of(Files.write(folder.resolve(name() + ".md"), lines));
    }
}
