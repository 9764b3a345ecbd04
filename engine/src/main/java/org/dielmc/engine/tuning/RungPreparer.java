package org.dielmc.engine.tuning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.cache.Cache;
import org.dielmc.engine.counterterm.CounterTermFitter;
import org.dielmc.engine.energy.Activities;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.reservoir.Reservoir;
import org.dielmc.engine.reservoir.Titration;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Tuning;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.Topology;

/** Finds what a rung needs from pilots and searches, or takes it from the cache. */
public record RungPreparer(Cache cache) implements Rung.Preparer {
    /** Returns all that a pilot on a rung follows from. The seed is no part of that. */
    private static List<Object> inputs(Rung rung) {
        Topology topology = rung.topology();
        return List.of(
                topology.spec(),
                topology.fluxQuantum(),
                topology.constraints(),
                rung.conditions(),
                rung.startsAsSlab());
    }

    @Override
    public double chemicalPotentialKt(Rung rung) {
        return Reservoir.chemicalPotentialKt(rung.topology(), rung.system(), rung.conditionsAtZeroMu(), cache);
    }

    @Override
    public Activities activities(Rung rung) {
        return Titration.activities(
                rung.topology(), rung.system(), rung.conditionsAtZeroMu(), rung.chemicalPotentialKt(), cache);
    }

    @Override
    public int usualIons(Rung rung) {
        return StartingSalt.usualIons(rung);
    }

    @Override
    public boolean saltDependsOnStart(Rung rung) {
        return StartingSalt.dependsOnStart(rung);
    }

    @Override
    public double slabDensity(Rung rung) {
        return cache.get(
                "slab",
                inputs(rung),
                () -> SlabPilot.density(rung, this),
                density -> new double[] {density},
                stored -> stored.length == 1 ? Optional.of(stored[0]) : Optional.empty());
    }

    @Override
    public Optional<CounterTermFitter.Matched> counterTerm(Rung rung) {
        CounterTermFitter fitter = new CounterTermFitter(rung.topology(), rung.dielectric());
        return fitter.isNeeded()
                ? Optional.of(cache.get(
                        "fit",
                        inputs(rung),
                        () -> fitter.fit(count -> Specimens.of(rung, count)),
                        fitter::encode,
                        fitter::decode))
                : Optional.empty();
    }

    @Override
    public SurrogateTerms surrogate(Rung rung) {
        SurrogateTerms unfitted = SurrogateTerms.unfitted(rung.topology(), rung.dielectric());
        if (unfitted.isExact() || rung.topology().uncharged()) {
            return unfitted;
        }
        return cache.get(
                "surrogate",
                inputs(rung),
                () -> SurrogateTuning.fit(rung, unfitted),
                terms -> IntStream.range(0, SurrogateTerms.COUNT)
                        .mapToDouble(terms::weightKt)
                        .toArray(),
                weightsKt -> Optional.of(unfitted.withWeights(weightsKt)));
    }

    @Override
    public Tuning tuning(Rung rung) {
        if (!rung.spec().canJump()) {
            return Tuner.tune(rung);
        }
        TuningCodec codec = new TuningCodec(
                Stream.concat(rung.candidates().withField().stream(), rung.candidates().withoutField().stream())
                        .map(candidate -> candidate.least().move())
                        .toList());
        return cache.get(
                "tuning",
                List.of(inputs(rung), rung.spec().withPlainKernels(false)),
                () -> Tuner.tune(rung),
                codec::encode,
                codec::decode);
    }

    @Override
    public Tuning tuning(Rung rung, List<MoveQuota> mix) {
        return Tuner.withMix(rung, mix);
    }
}
