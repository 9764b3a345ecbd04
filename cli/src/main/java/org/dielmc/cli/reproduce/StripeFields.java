package org.dielmc.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.poisson.Electrostatics;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.LinkField;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;
import org.dielmc.streaming.Floats;

/** Figure 1: with the matter fixed, the mean of A is D. It vanishes without charges, and solves Poisson with them. */
final class StripeFields implements Experiment {
    private static final int[] GAPS = {1, 2, 4, 8, 16, 32};
    private static final int ROW = 15;
    private static final int SLABS = 10;

    /** With one seed, the two systems would have the same noise about their different means. */
    private static final String OTHER_NOISE = "seed=2";

    private final Trial uncharged = new Trial("stripes", "stripes", 3000, 40, "run.field_every=40");
    private final Trial charged =
            new Trial("stripes-charged", "stripes-charged", 3000, 40, "run.field_every=40", OTHER_NOISE);

    /** Without charges every swap is accepted, and a swap draws a new field: so there is one before each sample. */
    private final Trial drawn = new Trial(
            "stripes-drawn", "stripes", 1024, 2, "run.field_every=2", "exchange.every=1", "exchange.eta=[1.0,0.9]");

    private final List<Trial> swept = Arrays.stream(GAPS)
            .mapToObj(gap -> new Trial("stripes-every-" + gap, "stripes", 1024, gap, "run.field_every=" + gap))
            .toList();

    @Override
    public String name() {
        return "fig1";
    }

    @Override
    public List<Trial> trials() {
        List<Trial> trials = new ArrayList<>(List.of(uncharged, charged, drawn));
        trials.addAll(swept);
        return trials;
    }

    @Override
    public Figure draw(Findings findings) {
        SystemSpec system = charged.file(1).system();
        Box box = system.box();
        Plot neutral = acrossStripes("Uncharged stripes: the mean field vanishes", system)
                .add(findings.keep("uncharged", row(findings, uncharged, box, 0, "⟨A_x⟩")))
                .add(findings.keep("uncharged", row(findings, uncharged, box, 1, "⟨A_y⟩")));
        findings.line(neutral, "uncharged", "D = 0", 0);

        double[] solved = Electrostatics.ofFixed(system).flux();
        double[] poisson = along(box, x -> solved[box.index(x, ROW, ROW)]);
        Plot withCharges = acrossStripes("Charges at x = 7 and 17: the mean field is D", system)
                .add(findings.keep("charged", row(findings, charged, box, 0, "⟨A_x⟩")))
                .add(findings.keep("charged", Dataset.line("Poisson solution", along(box, x -> x + 0.5), poisson)));
        return Figure.of(neutral, convergence(findings, box), withCharges);
    }

    private static Plot acrossStripes(String title, SystemSpec system) {
        Plot plot = new Plot(title, Axis.linear("x at y = z = " + ROW + " (u)"), Axis.linear("mean flux (e)"));
        String label = "ε = 6.3";
        for (FixedRegion region : system.fixed()) {
            if (region.shape() instanceof Shape.Cuboid stripe) {
                plot.shade(label, stripe.from().x() - 0.5, stripe.to().x() + 0.5);
                label = "";
            }
        }
        return plot;
    }

    private static double[] along(Box box, IntToDoubleFunction value) {
        return IntStream.range(0, box.nx()).mapToDouble(value).toArray();
    }

    private static Dataset row(Findings findings, Trial trial, Box box, int axis, String label) {
        LinkField field = findings.of(trial).rung(0).getField();
        float[] mean = Floats.unpack(field.getMean());
        float[] error = Floats.unpack(field.getError());
        int first = axis * box.sites();
        return Dataset.points(
                label,
                along(box, x -> axis == 0 ? x + 0.5 : x),
                along(box, x -> mean[first + box.index(x, ROW, ROW)]),
                along(box, x -> error[first + box.index(x, ROW, ROW)]));
    }

    private Plot convergence(Findings findings, Box box) {
        double[] updates =
                Arrays.stream(GAPS).mapToDouble(gap -> 3.0 * box.sites() * gap).toArray();
        List<double[]> noise =
                swept.stream().map(trial -> noise(findings, trial, box)).toList();
        double[] exact = noise(findings, drawn, box);
        return new Plot(
                        "Convergence of the mean",
                        Axis.log("plaquette updates between measurements"),
                        Axis.linear("rms of ⟨A⟩ × √samples (e)"))
                .add(findings.keep(
                                "convergence", curve("heat bath", updates, i -> noise.get(i)[0], i -> noise.get(i)[1]))
                        .styled(Dataset.Style.JOINED_POINTS))
                .add(findings.keep("convergence", curve("exact draw", updates, i -> exact[0], i -> exact[1]))
                        .styled(Dataset.Style.DASHED));
    }

    private static Dataset curve(String label, double[] x, IntToDoubleFunction mean, IntToDoubleFunction error) {
        return Dataset.points(
                label,
                x,
                IntStream.range(0, x.length).mapToDouble(mean).toArray(),
                IntStream.range(0, x.length).mapToDouble(error).toArray());
    }

    /** Returns how far the links' means are from zero, per root sample, and its error from slabs along the stripes. */
    private static double[] noise(Findings findings, Trial trial, Box box) {
        LinkField field = findings.of(trial).rung(0).getField();
        float[] mean = Floats.unpack(field.getMean());
        double[] squares = new double[SLABS];
        for (int link = 0; link < mean.length; link++) {
            squares[link % box.nz() * SLABS / box.nz()] += (double) mean[link] * mean[link];
        }
        double[] rms = Arrays.stream(squares)
                .map(sum -> Math.sqrt(sum * SLABS / mean.length * field.getSamples()))
                .toArray();
        double average = Arrays.stream(rms).sum() / SLABS;
        double scatter =
                Arrays.stream(rms).map(v -> (v - average) * (v - average)).sum();
        return new double[] {average, Math.sqrt(scatter / (SLABS * (SLABS - 1)))};
    }
}
