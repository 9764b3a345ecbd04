package org.dielmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.dielmc.engine.random.Rng;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.text.Decimals;
import org.junit.jupiter.api.Test;

/** The run-file reader and the report may not depend on each other, so each spells numbers itself. */
class NumberSpellingTest {
    @Test
    void messagesAndReportsSpellANumberAlike() {
        Rng rng = new Rng(1);
        for (int i = 0; i < 2000; i++) {
            double number = Double.parseDouble((rng.nextInt(2001) - 1000) + "e" + (rng.nextInt(40) - 20));
            assertThat(Decimals.plain(number)).isEqualTo(Numbers.plain(number));
        }
    }
}
