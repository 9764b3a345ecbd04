package org.dielmc.analyzers.caveats;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dielmc.analyzers.field.ElectrodeAnalyzer;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;

/** The rules that find caveats in a run's manifest and its built-in analyzers' results. */
final class Rules {
    private final Manifest manifest;
    private final List<Function<Evidence, Stream<Caveat>>> all;

    Rules(Manifest manifest) {
        this.manifest = manifest;
        ChainsInBox chains = new ChainsInBox(manifest);
        Optional<Caveat> idle = Energies.ofIdleLadder(manifest);
        all = List.of(
                SmallSolution::ofActivity,
                SmallSolution::ofReservoir,
                SmallSolution::ofOsmotic,
                TitrationLimits::ofPh,
                TitrationLimits::ofValences,
                TitrationLimits::ofFrozen,
                TitrationLimits::ofSize,
                chains::ofSize,
                chains::ofPeak,
                chains::ofNetwork,
                chains::ofStiffness,
                OrderedMixture::ofChi,
                DoubleLayers::ofGap,
                DoubleLayers::ofLoneConductor,
                evidence -> idle.stream());
    }

    /** Returns the caveats that a rung's analyzers gave, and then those that the rules find. */
    List<Caveat> find(int rung, RungResults results) {
        Evidence evidence = new Evidence(manifest, rung, results);
        return Stream.concat(results.getCaveatsList().stream(), all.stream().flatMap(rule -> rule.apply(evidence)))
                .toList();
    }

    /** Returns what can be guessed of a rung's results before the run. The parameters are those of {@link Caveats#foreseen}. */
    RungResults expected(int rung, List<String> analyzers, List<Double> reservoirMolar) {
        RungResults.Builder expected = RungResults.newBuilder();
        if (analyzers.contains("contacts") && !reservoirMolar.isEmpty()) {
            expected.addObservables(SmallSolution.expectedCount(manifest, reservoirMolar.get(rung)));
        }
        if (analyzers.contains("chemical-potential")) {
            expected.addObservables(Evidence.expected(SmallSolution.ACTIVITY, 1));
        }
        if (analyzers.contains(ElectrodeAnalyzer.NAME)) {
            expected.addAllObservables(
                    DoubleLayers.expected(manifest, reservoirMolar.isEmpty() ? 0 : reservoirMolar.get(rung)));
        }
        if (analyzers.contains("gyration")) {
            expected.addAllObservables(ChainsInBox.idealSizes(Rungs.seenFrom(manifest, rung)));
        }
        return expected.build();
    }
}
