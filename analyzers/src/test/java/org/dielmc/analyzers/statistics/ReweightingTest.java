package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.dielmc.analyzers.statistics.ThinnedRows.Row;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.junit.jupiter.api.Test;

class ReweightingTest {
    /** State k is a unit spring at centres[k]. A target half way between two states is one at the mean of their centres. */
    private static Reweighting springs(Random random, double... centres) {
        List<Row> rows = new ArrayList<>();
        for (int time = 1; time <= 400; time++) {
            DoubleStream.Builder row = DoubleStream.builder();
            for (double own : centres) {
                double x = own + random.nextGaussian();
                DoubleStream.of(centres).forEach(centre -> row.add((x - centre) * (x - centre) / 2 + 5 * centre));
                row.add(x);
            }
            rows.add(new Row(time, row.build().toArray()));
        }
        return Reweighting.of(List.of(rows), List.of(new double[] {0.5, 0.5, 0}), 1, (sample, target) ->
                        new double[] {sample[3]})
                .orElseThrow();
    }

    /** The states overlap little, so the error of their free energies is much of the whole error. */
    @Test
    void theErrorsCoverTheTrueMeanAsOftenAsTheyShould() {
        Random random = new Random(1);
        double squares = 0;
        for (int trial = 0; trial < 400; trial++) {
            Means found =
                    springs(random, 0, 3, 4).curves(List.of(means -> means[0])).get(0);
            assertThat(found.error()[0]).isLessThan(0.15);
            squares += Math.pow((found.mean()[0] - 1.5) / found.error()[0], 2) / 400;
        }
        assertThat(Math.sqrt(squares)).isBetween(0.84, 1.16);
    }

    @Test
    void aGapIsNoticed() {
        Reweighting found = springs(new Random(1), 0, 1, 7);
        assertThat(List.of(found.overlapsNext(0), found.overlapsNext(1))).containsExactly(true, false);
    }
}
