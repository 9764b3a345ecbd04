package org.dielmc.report.results;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;

/** Words the verdicts for tables, with the copies that stand apart. The analyzers decide; nothing here judges. */
public final class Verdicts {
    private static final int MOST_NAMED = 8;

    private Verdicts() {}

    /** Returns such as "converged" or "copies disagree: 1, 3". */
    public static String of(Estimate estimate) {
        boolean disagree = estimate.getConvergence() == Convergence.CONVERGENCE_COPIES_DISAGREE;
        return Summary.verdict(estimate) + (disagree ? named(apart(List.of(estimate))) : "");
    }

    /** Returns "converged", or "not converged" with those causes that more sweeps may not cure. */
    public static String of(RungResults rung) {
        if (Summary.converged(rung)) {
            return "converged";
        }
        Collection<Estimate> estimates = Summary.decisive(rung).values();
        Set<Convergence> states =
                estimates.stream().map(Estimate::getConvergence).collect(Collectors.toSet());
        return "not converged"
                + (states.contains(Convergence.CONVERGENCE_STUCK) ? ", stuck" : "")
                + (states.contains(Convergence.CONVERGENCE_NO_SLAB) ? ", no slab" : "")
                + (states.contains(Convergence.CONVERGENCE_COPIES_DISAGREE)
                        ? ", copies disagree" + named(apart(estimates))
                        : "");
    }

    private static List<Integer> apart(Collection<Estimate> estimates) {
        return estimates.stream()
                .flatMap(each -> Summary.copiesApart(each).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static String named(List<Integer> copies) {
        String more = copies.size() > MOST_NAMED ? " and " + (copies.size() - MOST_NAMED) + " more" : "";
        return copies.isEmpty()
                ? ""
                : copies.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", ", ": ", more));
    }

    /** Returns the copies to show where there is room for only so many, ascending. Those apart have first claim. */
    public static List<Integer> copiesToShow(Collection<Estimate> estimates, int most) {
        Set<Integer> apart = Set.copyOf(apart(estimates));
        return IntStream.range(
                        0,
                        estimates.stream()
                                .mapToInt(Estimate::getCopiesCount)
                                .max()
                                .orElse(0))
                .boxed()
                .sorted(Comparator.comparing(copy -> !apart.contains(copy)))
                .limit(most)
                .sorted()
                .toList();
    }

    /** Returns the largest R-hat among the estimates that a rung's verdict rests on. */
    public static OptionalDouble largestRHat(RungResults rung) {
        return Summary.decisive(rung).values().stream()
                .filter(Estimate::hasRHat)
                .mapToDouble(Estimate::getRHat)
                .max();
    }

    /** NaN stands for an R-hat that is not known. */
    public static String rHat(double rHat) {
        return Double.isNaN(rHat)
                ? "–"
                : rHat > Summary.LARGEST_R_HAT
                        ? "> " + Summary.LARGEST_R_HAT
                        : String.format(Locale.ROOT, "%.3f", rHat);
    }
}
