package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/** Fits the counter-term of a system in one medium, and converts it to and from the numbers that a cache keeps. */
public final class CounterTermFitter {
    /** A counter-term, and which of its kinds each of a system's species is. */
    public record Matched(CounterTerm term, byte[] kindOfSpecies) {
        /** Returns the nearest-neighbour part, by species. {@link CounterTermTracker} accounts for the rest. */
        public double contactKt(int first, int second) {
            return term.contactKt(kindOfSpecies[first], kindOfSpecies[second]);
        }
    }

    private final Topology topology;
    private final Lazy<Features> features;
    private final byte[] kinds;

    /** The kinds that a free site can have, in ascending order. */
    private final int[] mobile;

    public CounterTermFitter(Topology topology, Dielectric dielectric) {
        this.topology = topology;
        double[] distinct = topology.permittivities(dielectric);
        int[] freeCounts = topology.siteCounts(false);
        kinds = new byte[freeCounts.length];
        for (int species = 0; species < kinds.length; species++) {
            kinds[species] = (byte) Math.max(0, Arrays.binarySearch(distinct, dielectric.site(species)));
        }
        mobile = IntStream.range(0, kinds.length)
                .filter(species -> freeCounts[species] > 0)
                .map(species -> kinds[species])
                .distinct()
                .sorted()
                .toArray();
        double largest = Arrays.stream(distinct).filter(Double::isFinite).max().orElse(1);
        features = new Lazy<>(() -> new Features(new Dielectric(
                1, Arrays.stream(distinct).map(value -> value / largest).toArray())));
    }

    /** Returns false where ln Z_fluc is constant, because all that moves has one permittivity. */
    public boolean isNeeded() {
        return mobile.length > 1;
    }

    /**
     * Fits the counter-term.
     *
     * @param specimens gives so many pieces of the system's configurations in this medium, or none if it cannot
     */
    public Matched fit(IntFunction<List<Specimen>> specimens) {
        List<Specimen> own = specimens.apply(CoefficientFit.SPECIMENS);
        return new Matched(CoefficientFit.fit(features.get(), own.isEmpty() ? scrambled() : own, kinds, mobile), kinds);
    }

    public double[] encode(Matched fitted) {
        return fitted.term.toValues();
    }

    public Optional<Matched> decode(double[] values) {
        return CounterTerm.fromValues(features.get(), values).map(term -> new Matched(term, kinds));
    }

    /** Returns specimens with the system's composition and no structure. */
    private List<Specimen> scrambled() {
        Rng rng = new Rng(0, 1);
        return Stream.generate(() -> Specimen.scrambled(topology, rng))
                .limit(CoefficientFit.SPECIMENS)
                .toList();
    }
}
