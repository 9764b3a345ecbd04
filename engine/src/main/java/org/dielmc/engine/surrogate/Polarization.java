package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.support.Backup;
import org.dielmc.engine.system.Dielectric;

/**
 * The part of the surrogate that knows the permittivities everywhere: Σ g D² over the links, where D is the flux that the mobile charges
 * would have in a uniform medium. With g = κ/2ε that is U_D to first order in the contrast. The terms have g in proportion to 1, 1/ε and ε.
 *
 * <p>A change of species costs O(1), and a shift of charges takes a pass over the box.
 */
final class Polarization {
    static final int TERMS = 3;

    private final Configuration matter;
    private final Grid grid;
    private final LatticePotential potential;
    private final int kinds;

    /** The cloud that is most like a point, whose potential gives D. */
    private final int probe;

    /** By the two species of a link, g in kT for the square of the potential's unit. */
    private final float[] table;

    /** By axis, the g of the link that ends on each entry of the potential. It is 0 on those outside the box. */
    private final float[][] weights;

    private final Backup backup;

    /** The links that the last proposal changed, as three times the entry plus the axis, and their g before it. */
    private int[] changed = {};

    private float[] before = {};
    private int changes;

    /** The sum as it stands, and after the last proposal. Each is NaN if it has not been needed. */
    private double totalKt = Double.NaN;

    private double trialKt;

    Polarization(Configuration matter, LatticePotential potential) {
        this.matter = matter;
        this.potential = potential;
        grid = matter.grid();
        kinds = matter.topology().spec().species().size();
        List<Cloud> clouds = matter.topology().clouds();
        probe = IntStream.range(0, clouds.size())
                .reduce((a, b) -> clouds.get(b).selfEnergy() > clouds.get(a).selfEnergy() ? b : a)
                .orElseThrow();
        table = new float[kinds * kinds];
        weights = new float[3][potential.length];
        backup = new Backup(() -> weights);
    }

    /** Takes up the matter as it stands, with the weights of the terms, which start at {@code first}. */
    void read(Dielectric dielectric, double[] factors, int first) {
        double unit = potential.green.unit;
        double scaleKt = dielectric.kappa() / (2 * dielectric.largest()) * unit * unit;
        for (int i = 0; i < table.length; i++) {
            double ratio = dielectric.link(i / kinds, i % kinds) / dielectric.largest();
            table[i] = (float) (scaleKt * (factors[first] + factors[first + 1] / ratio + factors[first + 2] * ratio));
        }
        byte[] species = matter.species();
        grid.box()
                .forEachLink((axis, from, to) -> weights[axis][potential.entry(grid.cellOfSite(to))] =
                        table[species[from] * kinds + species[to]]);
        totalKt = Double.NaN;
    }

    double totalKt() {
        if (Double.isNaN(totalKt)) {
            totalKt = sumKt(potential.of(probe));
        }
        return totalKt;
    }

    private double sumKt(int[] values) {
        int from = potential.strides[0];
        int to = from + Kernel.padded(grid.box().nx() * from);
        return potential.green.kernel.weighSquares(from, to, potential.strides, weights, values);
    }

    /** Returns the cost of a proposal whose sites are all staged, and whose shifts the potential has weighed. Call {@link #settle} next. */
    double changeKt(Proposal proposal) {
        double beforeKt = proposal.movesCharge() ? totalKt() : Double.NaN;
        double linksKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            int cell = proposal.cell(i);
            for (int axis = 0; axis < 3; axis++) {
                linksKt += reweighKt(axis, grid.step(cell, 2 * axis + 1), cell)
                        + reweighKt(axis, cell, grid.step(cell, 2 * axis));
            }
        }
        trialKt = proposal.movesCharge() ? sumKt(potential.trialOf(probe)) : Double.NaN;
        return proposal.movesCharge() ? trialKt - beforeKt : linksKt;
    }

    /** Gives a link the g of the species that it now joins, and returns the cost of that in the present field. */
    private double reweighKt(int axis, int lower, int upper) {
        int entry = potential.entry(upper);
        if (changes == changed.length) {
            changed = Arrays.copyOf(changed, 2 * changes + Steps.AXIAL);
            before = Arrays.copyOf(before, changed.length);
        }
        float old = weights[axis][entry];
        changed[changes] = 3 * entry + axis;
        before[changes++] = old;
        weights[axis][entry] = table[matter.species(grid.site(lower)) * kinds + matter.species(grid.site(upper))];
        double flux = potential.of(probe)[entry] - potential.of(probe)[entry - potential.strides[axis]];
        return ((double) weights[axis][entry] - old) * flux * flux;
    }

    /** Follows the verdict on the proposal that was weighed last. It does nothing for one that was rejected before {@link #changeKt}. */
    void settle(boolean accepted) {
        for (int i = changes - 1; !accepted && i >= 0; i--) {
            weights[changed[i] % 3][changed[i] / 3] = before[i];
        }
        changes = 0;
        totalKt = accepted ? trialKt : totalKt;
    }

    /** As {@link Surrogate#mark}. */
    Runnable mark() {
        Runnable recall = backup.mark();
        return () -> {
            recall.run();
            totalKt = Double.NaN;
        };
    }
}
