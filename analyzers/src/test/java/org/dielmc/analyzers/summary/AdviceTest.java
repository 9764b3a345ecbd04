package org.dielmc.analyzers.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.dielmc.analyzers.TestRun;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.Series;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
    /** Copy 1 is too slow to converge by itself. It starts 100 from copy 0, and moves by this much over the run. */
    @ParameterizedTest
    @CsvSource({"0, metastable", "5, metastable", "-30, More sweeps"})
    void copiesThatStayFarApartAreNotToldToRunLonger(double drift, String words) {
        Random random = new Random(1);
        List<Series> copies = List.of(new Series(), new Series());
        double slow = 0;
        for (int t = 1; t <= 1000; t++) {
            slow = 0.99 * slow + 0.1 * random.nextGaussian();
            copies.get(0).add(t, random.nextGaussian());
            copies.get(1).add(t, 100 + drift * t / 1000 + slow);
        }
        RungResults rung = RungResults.newBuilder()
                .addObservables(Pool.observable(Pool.of(copies), copies).setName("energy.contact"))
                .build();
        Manifest manifest = new TestRun(4, 4, 4).manifest.clearEta().addEta(1).build();
        assertThat(TestSummaries.of(manifest, List.of(rung)).advice())
                .singleElement()
                .asString()
                .contains(words);
    }
}
