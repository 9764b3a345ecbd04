package org.dielmc.analyzers.scattering;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;

/**
 * For each species S: S(q) = |Σ exp(iq·r)(m − ⟨m⟩)|² / sites, with m = +1 on S and −1 elsewhere, averaged over wave
 * vectors of equal length. A random mixture gives 4φ(1 − φ). The lowest shell, which is the slowest to converge, is also
 * the observable {@code s_qmin.S}.
 */
public final class StructureFactorAnalyzer extends AveragingAnalyzer {
    /** m is twice the species' indicator, less a constant that only q = 0 sees. */
    private static final double SPIN_FACTOR = 4;

    private final Set<String> fixed = new HashSet<>();

    public StructureFactorAnalyzer() {
        super("structure-factor");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        Lattice lattice = run.lattice();
        Shells shells = new Shells(lattice, manifest);
        Axes axes = shells.axes("structure_factor", "S(q)", "");

        List<Component> species = Component.species(manifest);
        species.stream().filter(one -> one.bodies().length == 0).forEach(one -> fixed.add("s_qmin." + one.name()));
        double[][] latest = new double[species.size()][];
        return (frame, into) -> {
            for (int s = 0; s < species.size(); s++) {
                Component one = species.get(s);
                if (latest[s] == null || one.bodies().length > 0) { // What cannot move is transformed once.
                    double[] spectrum = frame.spectrum(one);
                    latest[s] = shells.average(spectrum, spectrum, SPIN_FACTOR);
                }
                into.observe(axes, one.name(), latest[s]);
                if (latest[s].length > 0) {
                    into.observe("s_qmin." + one.name(), "", latest[s][0]);
                }
            }
        };
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        results.getObservablesBuilderList().forEach(each -> each.setFixed(fixed.contains(each.getName())));
    }
}
