package org.dielmc.engine.counterterm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CounterTermTest {
    private static Features features(String permittivities) {
        double[] values = Arrays.stream(permittivities.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Features(new Dielectric(1, values));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 0, 0.37690",
        "1, 1, 0, 0.02177",
        "2, 0, 0, 0.00939",
        "1, 1, 1, 0.00197",
        "2, 1, 0, 0.00101",
        "3, 0, 0, 0.00051"
    })
    void twoOilSitesInWaterAttract(int x, int y, int z, double attractionKt) {
        assertThat(lnZWithOilAt(x, y, z) - lnZWithOilAt(5, 5, 5)).isCloseTo(attractionKt, within(1e-5));
    }

    private static double lnZWithOilAt(int x, int y, int z) {
        Box box = Box.cube(10);
        byte[] kinds = new byte[box.sites()];
        kinds[0] = 1;
        kinds[box.index(x, y, z)] = 1;
        return new Fluctuations(box, new Dielectric(1, new double[] {80, 10.5}), kinds).lnZ();
    }

    @Test
    void theChangeOfOneSiteAgreesWithDenseDeterminants() {
        Box box = new Box(5, 4, 3);
        Rng rng = new Rng(Sampling.SEED);
        double[] values = {2, 15, 80};
        byte[] kinds = Mixtures.draw(box, new double[] {0.3, 0.3}, 0, rng);
        Fluctuations.Changes changes = new Fluctuations(box, new Dielectric(1, values), kinds).changes();
        double[] permittivity = new double[kinds.length];
        Arrays.setAll(permittivity, site -> values[kinds[site]]);
        double before = new DenseMedium(box, permittivity).lnZFluc();
        for (int site = 0; site < kinds.length; site++) {
            double[] changed = permittivity.clone();
            changed[site] = values[(kinds[site] + 1) % 3];
            assertThat(changes.of(site, (kinds[site] + 1) % 3))
                    .isCloseTo(new DenseMedium(box, changed).lnZFluc() - before, within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"10 80, 20", "2 10 80, 168", "2 10 30 80, 880"})
    void starsFallIntoTheCubesClasses(String permittivities, int classes) {
        assertThat(features(permittivities).pair(0, 0, 0)).isEqualTo(classes);
    }

    /** Fits to random mixtures in which each kind but the last has the given share. */
    private static CounterTerm fit(Features features, double share) {
        double[] shares = new double[features.kinds - 1];
        Arrays.fill(shares, share);
        Box box = Box.cube(8);
        Rng rng = new Rng(Sampling.SEED);
        List<Specimen> specimens = Stream.generate(
                        () -> new Specimen(box, Mixtures.draw(box, shares, 0, rng), new BitSet()))
                .limit(CoefficientFit.SPECIMENS / 2)
                .toList();
        return CoefficientFit.fit(
                features,
                specimens,
                new byte[] {0, 1, 2, 3},
                IntStream.range(0, features.kinds).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.5 80", "2.5 7 30 80"})
    void theTrackerFollowsTheFormulaAfterBeingStored(String permittivities) {
        Features features = features(permittivities);
        CounterTerm term =
                CounterTerm.fromValues(features, fit(features, 0.2).toValues()).orElseThrow();
        Box box = new Box(8, 9, 11);
        Grid grid = new Grid(box);
        Rng rng = new Rng(Sampling.SEED);
        byte[] kinds = new byte[box.sites()];
        for (int site = 0; site < kinds.length; site++) {
            kinds[site] = (byte) rng.nextInt(features.kinds);
        }
        CounterTermTracker tracker =
                new CounterTermTracker(new CounterTermFitter.Matched(term, new byte[] {0, 1, 2, 3}), grid, kinds);
        double before = term.evaluate(box, kinds);
        for (int trial = 0; trial < 200; trial++) {
            int site = rng.nextInt(kinds.length);
            int from = kinds[site];
            int to = rng.nextInt(features.kinds);
            double change = tracker.changeKt(grid.cellOfSite(site), from, to);
            for (int d = 0; d < 6; d++) {
                int other = kinds[box.neighbour(site, d / 2, 1 - 2 * (d % 2))];
                change += term.contactKt(to, other) - term.contactKt(from, other);
            }
            tracker.toggle(grid.cellOfSite(site), from, to);
            kinds[site] = (byte) to;
            double after = term.evaluate(box, kinds);
            assertThat(change).isCloseTo(after - before, within(1e-5));
            before = after;
        }
    }

    @Test
    void storedValuesOfTheWrongShapeAreIgnored() {
        assertThat(CounterTerm.fromValues(features("10 80"), new double[] {1, 2, 3}))
                .isEmpty();
    }
}
