package org.dielmc.engine.counterterm;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** Finds the counter-term of a system at any contrast: in a store, or by fitting it. Thread-safe. */
public final class CounterTerms {
    /** Part of every key. It must change whenever a fit, or the pilot that it learns from, would give other values. */
    public static final int FIT_VERSION = 5;

    /** A counter-term, and which of its kinds each of a system's species is. */
    public record Matched(CounterTerm term, byte[] kindOfSpecies) {
        /** Returns the nearest-neighbour part, by species. {@link CounterTermTracker} accounts for the rest. */
        public double contactKt(int first, int second) {
            return term.contactKt(kindOfSpecies[first], kindOfSpecies[second]);
        }
    }

    private final Topology topology;
    private final CounterTermStore store;
    private final int[] siteCounts;

    public CounterTerms(Topology topology, CounterTermStore store) {
        this.topology = topology;
        this.store = store;
        siteCounts = topology.siteCounts(true);
    }

    /**
     * Returns nothing where ln Z_fluc is constant, because all that moves has one permittivity.
     *
     * @param conditions the system with the rung's energies
     * @param specimens gives so many pieces of the system's configurations in this medium, or none if it cannot
     */
    public Optional<Matched> at(SystemSpec conditions, Dielectric dielectric, IntFunction<List<Specimen>> specimens) {
        double[] distinct = topology.permittivities(dielectric);
        byte[] kinds = new byte[siteCounts.length];
        for (int species = 0; species < kinds.length; species++) {
            kinds[species] = (byte) Math.max(0, Arrays.binarySearch(distinct, dielectric.site(species)));
        }
        int[] freeCounts = topology.siteCounts(false);
        int[] mobile = IntStream.range(0, kinds.length)
                .filter(species -> freeCounts[species] > 0)
                .map(species -> kinds[species])
                .distinct()
                .sorted()
                .toArray();
        if (mobile.length < 2) {
            return Optional.empty();
        }
        double largest = distinct[distinct.length - 1];
        Features features = new Features(new Dielectric(
                1, Arrays.stream(distinct).map(value -> value / largest).toArray()));
        String key = key(conditions, dielectric);
        CounterTerm term = store.load(key)
                .flatMap(values -> CounterTerm.fromValues(features, values))
                .orElseGet(() -> {
                    List<Specimen> own = specimens.apply(CounterTermFit.SPECIMENS);
                    CounterTerm fitted = CounterTermFit.fit(features, own.isEmpty() ? scrambled() : own, kinds, mobile);
                    store.save(key, fitted.toValues());
                    return fitted;
                });
        return Optional.of(new Matched(term, kinds));
    }

    /** Returns specimens with the system's composition and no structure. */
    private List<Specimen> scrambled() {
        Rng rng = new Rng(0, 1);
        return Stream.generate(() -> Specimen.scrambled(topology, rng))
                .limit(CounterTermFit.SPECIMENS)
                .toList();
    }

    /** A fit follows from the whole system, the rung's energies and the medium, and from no seed. */
    private String key(SystemSpec conditions, Dielectric dielectric) {
        StringBuilder text = new StringBuilder(topology.spec() + " " + topology.fluxQuantum() + " " + conditions);
        for (int species = 0; species < dielectric.species(); species++) {
            text.append(' ').append(Double.toHexString(dielectric.site(species)));
        }
        return "fit" + FIT_VERSION + "-"
                + UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
