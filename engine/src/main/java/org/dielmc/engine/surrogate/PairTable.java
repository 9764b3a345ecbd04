package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.poisson.UniformGreen;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The energy of two unit charges in the periodic box at ε = 1, by their clouds and their displacement. Immutable.
 *
 * <p>Values are integers, so that sums of them do not depend on their order. The tables cover the first octant alone, and so stay in the
 * cache. For a potential on the lattice, their rows along z cover displacements of either sign, so that a row needs no wrapping.
 */
public final class PairTable {
    private static final double TOLERANCE = 1e-10;

    /** Twice this fits an int. */
    private static final double LARGEST_VALUE = 1e9;

    /** Beyond this, a pass over the lattice for each accepted move costs more than a sum over the charges for each attempt. */
    private static final int MOST_SITES_PER_CHARGE = 12;

    /** Beyond this product of sites and charges, passes over the lattice are too slow for the pilots. */
    private static final double MOST_SITES_BY_CHARGES = 4e9;

    /** In a uniform medium no solve corrects the rounding of a move's energy. Its bias is of second order. */
    private static final double MOST_ROUNDING_KT = 0.01;

    final int[] values;

    /** The potential that a value of 1 stands for. */
    final double unit;

    final Box box;
    final int xStride;
    final int yStride;

    /** Whether the charges are dense enough for a {@link LatticePotential}. */
    private final boolean onLattice;

    final PotentialKernel kernel;

    /** For a displacement plus the edge, where its plane lies in a table, and its row in that plane. */
    private final int[] planes;

    private final int[] rows;
    private final Lazy<Convolution> convolution;
    private final int tableSize;
    private final int clouds;

    private PairTable(Topology topology, Kernel kernel) {
        this.kernel = PotentialKernel.of(kernel);
        box = topology.box();
        onLattice = isOnLattice(topology);
        List<Cloud> shapes = topology.clouds();
        double[] potential = UniformGreen.potential(box, Cloud.POINT, 1, TOLERANCE);
        double lowest = potential[box.index(box.nx() / 2, box.ny() / 2, box.nz() / 2)];
        Arrays.setAll(potential, site -> potential[site] - lowest);
        // A potential on the lattice must fit an int, even with the largest charge on every site.
        int largestCharge = topology.kinds().stream()
                .mapToInt(kind -> Math.abs(kind.charge()))
                .max()
                .orElse(1);
        unit = (onLattice ? largestCharge * Arrays.stream(potential).sum() / 2 : potential[0]) / LARGEST_VALUE;
        yStride = onLattice ? 2 * box.nz() : box.nz() / 2 + 1;
        xStride = (box.ny() / 2 + 1) * yStride;
        tableSize = (box.nx() / 2 + 1) * xStride;
        planes = folded(box.nx(), xStride);
        rows = folded(box.ny(), yStride);
        clouds = shapes.size();
        convolution = new Lazy<>(() -> new Convolution(this, shapes.size()));
        values = new int[Math.multiplyExact(clouds * clouds, tableSize) + Kernel.LANES];
        Grid grid = new Grid(box);
        for (int a = 0; a < clouds; a++) {
            double[] ofOne = shapes.get(a).smooth(grid, potential);
            for (int b = a; b < clouds; b++) {
                fill((a * clouds + b) * tableSize, box, shapes.get(b).smooth(grid, ofOne));
                System.arraycopy(values, (a * clouds + b) * tableSize, values, (b * clouds + a) * tableSize, tableSize);
            }
        }
    }

    /** Returns a system's table, to be made when it is first needed. */
    public static Lazy<PairTable> lazy(Topology topology, Kernel kernel) {
        return new Lazy<>(() -> new PairTable(topology, kernel));
    }

    /** Returns whether a system's surrogate keeps its potential on the lattice, and does not sum over the charges for each proposal. */
    public static boolean isOnLattice(Topology topology) {
        return isOnLattice(topology.spec(), topology.clouds().size(), topology.mobileCharges());
    }

    public static boolean isOnLattice(SystemSpec system, long clouds, long charges) {
        double entries = (double) system.box().sites() * clouds;
        return entries <= MOST_SITES_PER_CHARGE * charges
                && entries * charges <= MOST_SITES_BY_CHARGES
                && roundingKt(system, charges) <= MOST_ROUNDING_KT;
    }

    /** Returns about how far the coarser {@link #unit} of a potential on the lattice puts a move's energy off. That potential adds up to about L² / 16, for the longest edge L. */
    private static double roundingKt(SystemSpec system, long charges) {
        double valence = Charges.mobile(system).stream()
                .mapToDouble(each -> Math.abs(each.charge()))
                .max()
                .orElse(1);
        double edge = system.box().edge(system.box().longestAxis());
        double coulombKt =
                system.kappa() / Arrays.stream(system.permittivities(1)).min().orElseThrow();
        return coulombKt
                * valence
                * valence
                * Math.sqrt((double) charges / 6)
                * valence
                * edge
                * edge
                / 32
                / LARGEST_VALUE;
    }

    private static int[] folded(int edge, int stride) {
        return IntStream.range(-edge, edge)
                .map(displacement -> stride * fold(displacement, edge))
                .toArray();
    }

    private void fill(int start, Box box, double[] potential) {
        int at = start;
        for (int x = 0; x <= box.nx() / 2; x++) {
            for (int y = 0; y <= box.ny() / 2; y++) {
                int row = box.index(x, y, 0);
                for (int z = 0; z < yStride; z++) {
                    values[at++] = (int) Math.rint(potential[row + fold(z % box.nz(), box.nz())] / unit);
                }
            }
        }
    }

    /** Maps a displacement into the first octant. Taking all values from there makes G(r) equal G(−r) to the last bit. */
    static int fold(int displacement, int edge) {
        return Math.min(Math.abs(displacement), edge - Math.abs(displacement));
    }

    /** Returns where the table of two clouds begins. */
    int start(int probe, int source) {
        return (probe * clouds + source) * tableSize;
    }

    /** Returns the place in a table of the potential on (x, y, z) of a charge on a cell. The coordinates may be −1. Only a potential on the lattice may ask. */
    int place(int x, int y, int z, int source) {
        return planes[x - Grid.x(source) + box.nx()]
                + rows[y - Grid.y(source) + box.ny()]
                + z
                - Grid.z(source)
                + box.nz();
    }

    PairEnergy follow(Configuration matter) {
        return onLattice ? new LatticePotential(this, convolution.get(), matter) : new PairSum(this, matter);
    }
}
