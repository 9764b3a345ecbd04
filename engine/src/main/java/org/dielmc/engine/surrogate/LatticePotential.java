package org.dielmc.engine.surrogate;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.support.Backup;
import org.dielmc.engine.surrogate.PotentialKernel.Source;

/**
 * Keeps the potential of the mobile charges on every site, as each cloud feels it. A proposal costs O(1) to weigh, and a vectorised pass over the box
 * to keep. That suits dense charges.
 *
 * <p>The arrays have one more plane below the box on each axis, which repeats its last plane. The values are integers, so they follow from the matter alone.
 */
final class LatticePotential implements PairEnergy {
    final PairTable green;

    /** The distance between the entries of neighbouring sites along each axis. */
    final int[] strides;

    /** The length of an array of entries. */
    final int length;

    private final Convolution convolution;
    private final Configuration matter;
    private final Backup backup;

    /** By cloud. */
    private int[][] potentials;

    /** The potentials after the proposal that was weighed last, if {@link #isTrialReady}. */
    private int[][] trial;

    private int[][] spare;
    private boolean isTrialReady;

    /** The charges that appear on cells in that proposal. One that leaves a cell is listed with the opposite sign. */
    private int[] cells = {};

    private int[] clouds = {};
    private int[] charges = {};
    private int changes;

    LatticePotential(PairTable green, Convolution convolution, Configuration matter) {
        this.convolution = convolution;
        this.green = green;
        this.matter = matter;
        Box box = green.box;
        strides = new int[] {(box.ny() + 1) * (box.nz() + 1), box.nz() + 1, 1};
        length = (box.nx() + 1) * strides[0] + Kernel.LANES;
        potentials = new int[matter.topology().clouds().size()][length];
        trial = new int[potentials.length][length];
        spare = new int[potentials.length][length];
        backup = new Backup(() -> potentials);
    }

    int entry(int cell) {
        return (Grid.x(cell) + 1) * strides[0] + (Grid.y(cell) + 1) * strides[1] + Grid.z(cell) + 1;
    }

    int[] of(int cloud) {
        return potentials[cloud];
    }

    @Override
    public void read() {
        clearChanges();
        Box box = green.box;
        double[][][] sums = convolution.potentials(matter);
        for (int cloud = 0; cloud < sums.length; cloud++) {
            for (int x = -1, entry = 0; x < box.nx(); x++) {
                for (int y = -1; y < box.ny(); y++) {
                    double[] row = sums[cloud][box.index(x, y, 0) / box.nz()];
                    for (int z = -1; z < box.nz(); z++) {
                        potentials[cloud][entry++] = (int) Math.rint(row[z < 0 ? box.nz() - 1 : z]);
                    }
                }
            }
        }
    }

    private void clearChanges() {
        changes = 0;
        isTrialReady = false;
    }

    private void listChange(int cell, int cloud, int charge) {
        if (cell == Proposal.NOWHERE || charge == 0) {
            return;
        }
        if (changes == cells.length) {
            cells = Arrays.copyOf(cells, 2 * changes + 2);
            clouds = Arrays.copyOf(clouds, cells.length);
            charges = Arrays.copyOf(charges, cells.length);
        }
        cells[changes] = cell;
        clouds[changes] = cloud;
        charges[changes++] = charge;
    }

    @Override
    public double shift(Proposal proposal) {
        clearChanges();
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            listChange(proposal.fromCell(shift), matter.cloudOf(proposal, shift), -proposal.charge(shift));
            listChange(proposal.toCell(shift), matter.cloudOf(proposal, shift), proposal.charge(shift));
        }
        long twice = 0;
        for (int i = 0; i < changes; i++) {
            long felt = 2L * potentials[clouds[i]][entry(cells[i])];
            for (int j = 0; j <= i; j++) {
                felt += (j < i ? 2L : 1L)
                        * charges[j]
                        * green.values[
                                green.start(clouds[i], clouds[j])
                                        + green.place(Grid.x(cells[i]), Grid.y(cells[i]), Grid.z(cells[i]), cells[j])];
            }
            twice += charges[i] * felt;
        }
        return (double) twice * green.unit / 2;
    }

    /** Returns a cloud's potential as it would be after the proposal that was weighed last. */
    int[] trialOf(int cloud) {
        if (changes == 0) {
            return potentials[cloud];
        }
        for (int i = 0; !isTrialReady && i < changes; i += 2) {
            int[][] out = spare;
            for (int probe = 0; probe < out.length; probe++) {
                green.kernel.add(
                        green,
                        source(i, probe),
                        source(i + 1, probe),
                        (i == 0 ? potentials : trial)[probe],
                        out[probe]);
            }
            spare = trial;
            trial = out;
        }
        isTrialReady = true;
        return trial[cloud];
    }

    /** Beyond the end of the list, it gives a source without charge. */
    private Source source(int change, int probe) {
        return change < changes
                ? new Source(charges[change], cells[change], green.start(probe, clouds[change]))
                : new Source(0, 0, 0);
    }

    @Override
    public void keep(Proposal proposal) {
        if (changes > 0) {
            trialOf(0);
            int[][] old = potentials;
            potentials = trial;
            trial = old;
        }
    }

    @Override
    public void undo(Proposal proposal) {}

    @Override
    public Runnable mark() {
        return backup.mark();
    }
}
