package org.dielmc.analyzers.scattering;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.Fourier;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.IonRoster;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.proto.Manifest;

/**
 * For each pair of species and kinds of ion: S_ab(q) = Re(ρ_a ρ_b*) / sites, with ρ_a = Σ exp(iq·r) over a's sites. For
 * one species that is a quarter of the {@code structure-factor} analyzer's S(q). The charge structure factor is
 * |Σ z exp(iq·r)|² / sites over all charges, fixed ones included and spread ones spread.
 */
public final class PartialStructureFactorAnalyzer extends AveragingAnalyzer {
    /** The number of curves grows as the square of this. */
    private static final int MAX_COMPONENTS = 16;

    public PartialStructureFactorAnalyzer() {
        super("partial-structure-factor");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        List<Component> species = Component.species(manifest);
        IonRoster roster = run.roster();
        int kinds = species.size() + roster.kinds().size();
        if (kinds > MAX_COMPONENTS) {
            throw new IllegalArgumentException(
                    name() + " handles at most " + MAX_COMPONENTS + " species and kinds of ion together.");
        }
        Lattice lattice = run.lattice();
        Shells shells = new Shells(lattice, manifest);
        Fourier fourier = run.fourier();
        Axes axes = shells.axes("partial_structure_factor", "S_ab(q)", "");

        FrameMeasurer charges = charges(manifest, shells, fourier);
        return (frame, into) -> {
            List<Component> components =
                    Stream.concat(species.stream(), frame.ions().stream()).toList();
            List<double[]> spectra = components.stream().map(frame::spectrum).toList();
            for (int b = 0; b < components.size(); b++) {
                for (int a = 0; a <= b; a++) {
                    String pair = components.get(a).pairedWith(components.get(b));
                    into.observe(axes, pair, shells.average(spectra.get(a), spectra.get(b), 1));
                }
            }
            charges.measure(frame, into);
        };
    }

    private static FrameMeasurer charges(Manifest manifest, Shells shells, Fourier fourier) {
        if (!Physics.hasFieldSources(manifest)) {
            return (frame, into) -> {};
        }
        Axes axes = shells.axes("charge_structure_factor", "S_zz(q)", "e^2");

        return (frame, into) -> {
            for (int site = 0; site < frame.charges().length; site++) {
                fourier.deposit(site, frame.charges()[site]);
            }
            double[] spectrum = fourier.transform();
            into.observe(axes, "charge", shells.average(spectrum, spectrum, 1));
        };
    }
}
