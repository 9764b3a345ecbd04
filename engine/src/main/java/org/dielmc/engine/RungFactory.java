package org.dielmc.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dielmc.engine.cache.Fingerprint;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.energy.Contacts;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SharedTables;
import org.dielmc.engine.system.SystemSpec;

/** Makes the rungs of one simulation, each once, and knows which of their energies differ. Thread-safe. */
final class RungFactory {
    /** Which of the systems a rung has, and its contrast. */
    private record Place(int system, double eta) {}

    private final SharedTables shared;
    private final Rung.Preparer preparer;
    private final List<Function<SystemSpec, EnergyTerm>> otherTerms;
    private final Map<Place, Rung> rungs = new ConcurrentHashMap<>();

    /** The places among {@link Conditions#terms} of those that are not the same in all of the systems. */
    private final int[] varied;

    RungFactory(SharedTables shared, Rung.Preparer preparer, List<Function<SystemSpec, EnergyTerm>> otherTerms) {
        this.shared = shared;
        this.preparer = preparer;
        this.otherTerms = otherTerms;
        List<List<EnergyTerm>> terms = shared.topology().variants().stream()
                .map(system -> conditions(system, 1).terms())
                .toList();
        varied = IntStream.range(0, terms.size() == 1 ? 0 : terms.get(0).size())
                .filter(place -> terms.stream()
                                .map(own -> Fingerprint.of(own.get(place)))
                                .distinct()
                                .count()
                        > 1)
                .toArray();
    }

    private Conditions conditions(SystemSpec system, double eta) {
        List<EnergyTerm> others =
                otherTerms.stream().map(term -> term.apply(system)).toList();
        if (others.stream().map(EnergyTerm::name).anyMatch(List.of("electrostatic", Contacts.NAME)::contains)) {
            throw new IllegalArgumentException("an added term may be named neither electrostatic nor contact");
        }
        return Conditions.of(shared.topology(), system, eta, others);
    }

    Rung rung(int system, double eta) {
        SystemSpec own = shared.topology().variants().get(system);
        return rungs.computeIfAbsent(
                new Place(system, eta + 0.0), // −0.0 + 0.0 is 0.0
                place -> new Rung(shared, own, conditions(own, place.eta), preparer));
    }

    /** Returns the energy on a rung that counts in swaps besides the field's: the terms that differ between rungs, and −μ n. */
    double variedEnergyKt(Rung rung, Configuration matter) {
        List<EnergyTerm> terms = rung.conditions().terms();
        double sumKt = 0;
        for (int place : varied) {
            sumKt += terms.get(place).totalKt(matter);
        }
        return sumKt + rung.conditions().activities().totalKt(matter);
    }

    /** Refuses a rung that was made for another simulation. */
    void requireOwn(Rung rung) {
        if (rung.topology() != shared.topology()) {
            throw new IllegalArgumentException("the rung belongs to another simulation");
        }
    }
}
