package org.dielmc.cli.reproduce;

import java.util.List;
import org.dielmc.report.plot.Figure;

/** The runs behind one figure, and how their results are drawn. */
interface Experiment {
    /** Returns the name on the command line, and of the files written. */
    String name();

    List<Trial> trials();

    /** Draws the figure, taking every value through the findings so that it reaches the table too. */
    Figure draw(Findings findings);
}
