package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.support.LeastSquares;

/** Measures a counter-term against the exact ln Z_fluc of specimens that its fit does not see. */
final class FitValidation {
    private final Features features;
    private final List<Specimen> specimens;
    private final byte[][] kinds;
    private final double[] lnZ;

    /** For each specimen, its sites of each kind. */
    private final int[][] counts;

    /** The mean number of sites that are free and not of the commonest free kind. */
    private final double minority;

    FitValidation(Features features, List<Specimen> specimens, byte[] kindOfSpecies) {
        this.features = features;
        this.specimens = specimens;
        kinds = specimens.stream()
                .map(specimen -> specimen.kinds(kindOfSpecies))
                .toArray(byte[][]::new);
        lnZ = new double[kinds.length];
        counts = new int[kinds.length][features.kinds];
        int minorities = 0;
        for (int i = 0; i < kinds.length; i++) {
            Box box = specimens.get(i).box;
            lnZ[i] = ofMatter(i, each -> new Fluctuations(box, features.dielectric, each).lnZ());
            int[] free = new int[features.kinds];
            for (int site = 0; site < kinds[i].length; site++) {
                counts[i][kinds[i][site]]++;
                free[kinds[i][site]] += specimens.get(i).fixed.get(site) ? 0 : 1;
            }
            minorities += IntStream.of(free).sum() - IntStream.of(free).max().orElseThrow();
        }
        minority = Math.max(1, (double) minorities / kinds.length);
    }

    /** Takes away what a specimen's conductors give by themselves, which no move changes, and no fit sees. */
    private double ofMatter(int specimen, ToDoubleFunction<byte[]> whole) {
        byte[] bare = kinds[specimen].clone();
        IntStream.range(0, bare.length)
                .filter(site -> !features.dielectric.conducts(bare[site]))
                .forEach(site -> bare[site] = (byte) (features.kinds - 2));
        return whole.applyAsDouble(kinds[specimen]) - (features.hasConductor() ? whole.applyAsDouble(bare) : 0);
    }

    Residual residualOf(double[] coefficients) {
        double[] left = new double[lnZ.length];
        Arrays.setAll(
                left,
                i -> lnZ[i]
                        - ofMatter(
                                i, each -> CounterTerm.evaluate(features, coefficients, specimens.get(i).box, each)));
        double residualKt = deviation(left);
        return new Residual(deviation(lnZ), residualKt, residualKt / Math.sqrt(minority));
    }

    /** Returns the standard deviation that is left after a linear fit to the specimens' compositions. No move changes a composition. */
    private double deviation(double[] values) {
        LeastSquares linear = new LeastSquares(features.kinds);
        for (int i = 0; i < values.length; i++) {
            for (int kind = 0; kind < features.kinds; kind++) {
                linear.add(kind, counts[i][kind]);
            }
            linear.endRow(values[i] - values[0], 1);
        }
        double[] perSite = linear.solve();
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double left = values[i] - values[0];
            for (int kind = 0; kind < features.kinds; kind++) {
                left -= perSite[kind] * counts[i][kind];
            }
            squares += left * left;
        }
        return Math.sqrt(squares / (values.length - features.kinds));
    }
}
