package org.dielmc.report.results;

import java.util.List;
import java.util.Optional;
import org.dielmc.analyzers.summary.Outlook;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.report.text.Numbers;

/** Words how much longer a run must go on. */
public final class Outlooks {
    private Outlooks() {}

    public static Optional<String> sentence(Summary summary) {
        return Outlook.of(summary)
                .map(outlook -> summary.rungNames()
                        .placed(
                                "The slowest observable, " + outlook.observable() + ", needs "
                                        + (outlook.isLowerBound() ? "at least " : "about ")
                                        + Numbers.significant((double) outlook.sweeps(), 2)
                                        + " more sweeps, which take " + Numbers.duration(outlook.seconds())
                                        + " at the speed so far.",
                                List.of(outlook.rung())));
    }
}
