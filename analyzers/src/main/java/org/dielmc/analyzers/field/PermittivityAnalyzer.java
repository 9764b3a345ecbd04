package org.dielmc.analyzers.field;

import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.poisson.Capacitances;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.RungResults;

/**
 * The effective permittivity of each snapshot along each axis: its mean D in a unit field, with the charges taken away and the matter
 * held still. Conductors stay neutral in that field.
 */
public final class PermittivityAnalyzer extends AveragingAnalyzer {
    private static final String PERMITTIVITY = "permittivity.";
    private static final double TOLERANCE = 1e-6;

    private boolean hasElectrodes;

    public PermittivityAnalyzer() {
        super("permittivity");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Conductors conductors = Physics.conductors(run.manifest());
        hasElectrodes = conductors.count() > 0;
        int[] axes =
                IntStream.range(0, 3).filter(axis -> !conductors.spans(axis)).toArray();
        if (axes.length == 0) {
            throw new IllegalArgumentException(
                    "permittivity needs an axis along which no electrode runs through the whole box.");
        }
        PoissonSolver solver = new PoissonSolver(run.grid().box(), Kernel.fastest());
        double[] none = new double[run.lattice().sites()];
        OfMedium<double[]> effective = new OfMedium<>(run.manifest().getSolvent(), frame -> {
            Capacitances empty = new Capacitances(solver, frame.medium(), frame.species(), conductor -> {});
            return IntStream.of(axes)
                    .mapToDouble(axis -> {
                        Dielectric driven = frame.medium()
                                .reduced()
                                .with(frame.medium().boundary().withUnit(-1, axis));
                        solver.solve(driven, frame.species(), none, TOLERANCE);
                        double drawn = empty.energy(
                                conductors.byConductor(solver.electrodeCharges(driven, frame.species(), none)));
                        return -2 * (solver.energyKt() + drawn) / none.length;
                    })
                    .toArray();
        });
        return (frame, into) -> {
            double[] values = effective.of(frame);
            IntStream.range(0, axes.length)
                    .forEach(i -> into.observe(PERMITTIVITY + Lattice.axisName(axes[i]), "", values[i]));
        };
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        if (hasElectrodes) {
            results.addCaveats(Caveats.of(
                    "The effective permittivity is that of the whole box, with the electrodes as layers or inclusions of infinite permittivity. For the films between planar electrodes, multiply it by their share of the box's length.",
                    PERMITTIVITY));
        }
    }
}
