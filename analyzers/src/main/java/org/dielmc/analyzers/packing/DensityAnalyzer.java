package org.dielmc.analyzers.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.Manifest;

/**
 * Along each axis, the share of each plane's sites that hold a species ({@code density_profile}) or a kind of ion
 * ({@code ion_profile}). A pattern that nothing fixed holds in place drifts, and averages away.
 */
public final class DensityAnalyzer extends AveragingAnalyzer {
    public DensityAnalyzer() {
        super("density");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        Lattice lattice = run.lattice();

        List<FrameMeasurer> profiles = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] planes = lattice.planes(axis, 0);
            Axes fraction = new Axes("density_profile", "position", "u", "volume fraction", "", planes);
            Axes number = new Axes("ion_profile", "position", "u", "number density", "1/u^3", planes);
            for (Component species : Component.species(manifest)) {
                profiles.add(profile(lattice, species, axis, fraction));
            }
            int along = axis;
            profiles.add((frame, into) -> frame.ions()
                    .forEach(ions -> profile(lattice, ions, along, number).measure(frame, into)));
        }
        return (frame, into) -> profiles.forEach(profile -> profile.measure(frame, into));
    }

    private static FrameMeasurer profile(Lattice lattice, Component component, int axis, Axes axes) {
        int edge = lattice.edge(axis);
        double[] fixed = new double[edge];
        for (int site : component.fixedSites()) {
            fixed[lattice.coordinate(site, axis)]++;
        }
        String series = component.name() + "." + Lattice.axisName(axis);
        return (frame, into) -> {
            double[] counts = lattice.shares(frame.snapshot(), component.bodies(), axis);
            Arrays.setAll(counts, plane -> counts[plane] + fixed[plane] * edge / lattice.sites());
            into.observe(axes, series, counts);
        };
    }
}
