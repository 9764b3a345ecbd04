package org.dielmc.analyzers.program;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/** Makes observables of the functions of means that a program gives for these of its own observables. */
record FunctionsOfMeans(Program program, List<String> names) {
    void addTo(RungResults.Builder results, Derived series) {
        for (Result function : ask(List.of(series.means()))) {
            if (Observables.named(results, function.name()).isPresent()) {
                throw new ProgramException("It gave \"" + function.name() + "\" twice.");
            }
            Observable.Builder derived = series.observableInBatches(
                    function.name(), function.shape().unit(), points -> values(function.name(), points.toList()));
            // A function can hide what is wrong with its parts: a variance is the same in two copies that are stuck
            // apart.
            results.getObservablesList().stream()
                    .filter(part -> names.contains(part.getName()))
                    .forEach(part -> Verdict.limit(
                            derived.getEstimateBuilder(), part.getEstimate().getConvergence()));
            results.addObservables(derived);
        }
    }

    private Stream<double[]> values(String name, List<double[]> points) {
        return points.isEmpty()
                ? Stream.empty()
                : ask(points).stream()
                        .filter(function -> function.name().equals(name))
                        .findFirst()
                        .map(function -> DoubleStream.of(function.values()).mapToObj(value -> new double[] {value}))
                        .orElseThrow(() ->
                                new ProgramException("It gave \"" + name + "\" for some means, and not for others."));
    }

    private List<Result> ask(List<double[]> points) {
        return program.ask(to -> to.means(names, points))
                .path("results")
                .valueStream()
                .map(entry -> Result.atPoints(entry, points.size()))
                .toList();
    }
}
