package org.dielmc.cli.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dielmc.cli.harness.Dielmc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceIT {
    @TempDir
    Path out;

    /** Returns the mean in the first row that starts so. */
    private double mean(String figure, String start) throws IOException {
        String[] cells = Files.readAllLines(out.resolve(figure + ".csv")).stream()
                .filter(row -> row.startsWith(start))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        return Double.parseDouble(cells[cells.length - 3]);
    }

    /** The runs are far too short for error bars, but long enough for the large effects. */
    @Test
    void everyFigureGetsAPlotAndATable() throws IOException {
        Dielmc.inProcess("reproduce", "--quick", "--length", "0.02", "--out", out)
                .succeeded();
        for (int figure = 1; figure <= 5; figure++) {
            assertThat(out.resolve("fig" + figure + ".svg"))
                    .content()
                    .startsWith("<svg")
                    .doesNotContain("NaN");
            assertThat(out.resolve("fig" + figure + ".csv"))
                    .content()
                    .startsWith("panel,series,x,mean,error,converged");
        }
        assertThat(mean("fig1", "charged,Poisson solution,7.5,")).isCloseTo(0.165711541, within(1e-8));
        assertThat(mean("fig2", "n_p,maggs,")).isGreaterThan(mean("fig2", "n_p,corrected,") + 0.3);
        assertThat(mean("fig4", "S(2π/L) at contacts of -0.5 kT,,1.0"))
                .isGreaterThan(2 * mean("fig4", "S(2π/L) at contacts of -0.2 kT,,1.0"));
        assertThat(mean("fig5", "ion_contacts.oil,duan 0.5,"))
                .isGreaterThan(mean("fig5", "ion_contacts.oil,exact,") + 0.1);
    }

    @Test
    void anUnknownFigureIsRefused() {
        Dielmc.inProcess("reproduce", "fig9", "--out", out).refused("fig9", "fig1 to fig5");
    }
}
