package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.support.LeastSquares;

/**
 * Fits the counter-term to the exact ln Z_fluc by least squares, at a system's own composition and structure.
 *
 * <p>The data are the changes in ln Z_fluc when one site takes another kind. Those are what a move needs, and one
 * factorisation gives a row for every site. To first order, a mean is biased by its covariance with what the fit
 * misses, and least squares on the system's own configurations removes that covariance for each fitted term.
 */
final class CoefficientFit {
    private static final int EXAMINED = 24;
    private static final int MOST_TRAINED = 64;

    /** How many specimens a fit can use. */
    static final int SPECIMENS = EXAMINED + MOST_TRAINED;

    private static final int FEWEST_TRAINED = 8;

    /** Specimens are added until the error in a move's energy, divided by the square root of their number, is below this. */
    private static final double PRECISION_KT = 5e-4;

    /** Random mixtures of every composition fix the coefficients that the specimens do not determine. They have far less weight than those. */
    private static final int MIXTURES = 32;

    /** The weight of a specimen against a mixture. The mixtures only settle the terms that the specimens leave open. */
    private static final double SPECIMEN_WEIGHT = 100;

    private static final Box MIXTURE_BOX = Box.cube(8);
    private static final int[] SMOOTHING = {0, 0, 1, 2};

    private final Features features;
    private final LeastSquares full;
    private final LeastSquares contacts;
    private final Rng rng = new Rng(0, 0);

    private CoefficientFit(Features features) {
        this.features = features;
        full = new LeastSquares(features.count());
        contacts = new LeastSquares(features.unorderedPairs());
    }

    /**
     * Returns the fit, with its residual on the specimens that it did not see.
     *
     * @param specimens at least half of {@link #SPECIMENS}
     * @param mobile the kinds that a free site can have, in ascending order: two or more
     */
    static CounterTerm fit(Features features, List<Specimen> specimens, byte[] kindOfSpecies, int[] mobile) {
        CoefficientFit fit = new CoefficientFit(features);
        fit.learnMixtures();
        List<Specimen> shuffled = fit.shuffle(specimens);
        FitValidation validation = new FitValidation(features, shuffled.subList(0, EXAMINED), kindOfSpecies);
        List<Specimen> training = shuffled.subList(EXAMINED, shuffled.size());
        int trained = 0;
        int wanted = FEWEST_TRAINED;
        while (true) {
            for (Specimen specimen : training.subList(trained, wanted)) {
                fit.learn(specimen.box, specimen.kinds(kindOfSpecies), specimen.fixed, mobile, SPECIMEN_WEIGHT);
            }
            trained = wanted;
            double[] coefficients = fit.full.solve();
            Residual residual = validation.residualOf(coefficients);
            wanted = (int) Math.min(training.size(), StrictMath.pow(residual.perMoveKt() / PRECISION_KT, 2));
            if (wanted <= trained) {
                return new CounterTerm(features, coefficients, fit.contacts.solve(), residual);
            }
        }
    }

    private List<Specimen> shuffle(List<Specimen> specimens) {
        int[] order = IntStream.range(0, specimens.size()).toArray();
        rng.shuffle(order);
        return IntStream.of(order).mapToObj(specimens::get).toList();
    }

    /** Adds the rows of random mixtures, which range from dilute to dense, and from uncorrelated to smooth. */
    private void learnMixtures() {
        int[] allKinds = IntStream.range(0, features.kinds - (features.hasConductor() ? 1 : 0))
                .toArray();
        for (int mixture = 0; mixture < MIXTURES; mixture++) {
            double rank = (mixture + 0.5) / MIXTURES;
            double filled = 0.02 + 0.45 * rank * (1 + rank);
            byte[] kinds = Mixtures.draw(
                    MIXTURE_BOX, shareOut(filled, allKinds.length), SMOOTHING[mixture % SMOOTHING.length], rng);
            BitSet conducting = features.hasConductor() ? Mixtures.electrode(MIXTURE_BOX, rng) : new BitSet();
            conducting.stream().forEach(site -> kinds[site] = (byte) allKinds.length);
            learn(MIXTURE_BOX, kinds, conducting, allKinds, 1);
        }
    }

    /** Shares {@code filled} at random among all kinds but the highest, so that any of them may be rare or dominant. */
    private double[] shareOut(double filled, int kinds) {
        double[] fractions = new double[kinds - 1];
        Arrays.setAll(fractions, kind -> 0.01 - StrictMath.log(1 - rng.nextDouble()));
        double total = Arrays.stream(fractions).sum();
        return Arrays.stream(fractions).map(share -> filled * share / total).toArray();
    }

    /** Adds a row for each free site, in which it takes another of the mobile kinds. */
    private void learn(Box box, byte[] kinds, BitSet fixed, int[] mobile, double weight) {
        Fluctuations.Changes exact = new Fluctuations(box, features.dielectric, kinds).changes();
        FeatureSums sums = new FeatureSums(features, box, kinds);
        for (int site = fixed.nextClearBit(0); site < kinds.length; site = fixed.nextClearBit(site + 1)) {
            int place = Arrays.binarySearch(mobile, kinds[site]);
            int kind = mobile[(place + 1 + rng.nextInt(mobile.length - 1)) % mobile.length];
            double change = exact.of(site, kind);
            full.endRow(change - sums.change(site, kind, full::add), weight);
            sums.contactChange(site, kind, contacts::add);
            contacts.endRow(change, weight);
        }
    }
}
