package org.dielmc.runfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.toml.Document;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the ladder: {@code exchange.eta} and {@code [exchange.vary]}. */
final class LadderTable {
    private final Map<String, List<Double>> byKey = new LinkedHashMap<>();
    private final Map<String, List<Double>> byTarget = new HashMap<>();
    private final boolean anchored;
    private final List<Double> etas;
    private int rungs;

    /**
     * @param tables gives how many tables there are of a name, such as {@code contacts}
     * @param salt whether the salt may be supplied so, which nothing rules out while the system has a mistake
     */
    LadderTable(
            Document document,
            Section exchange,
            SpeciesTable species,
            List<Section> fixed,
            ToIntFunction<String> tables,
            Predicate<Salt.Supply> salt) {
        anchored = exchange.get("anchor").isPresent();
        Section vary = exchange.section("vary");
        Map<String, Value> varied = vary.flattened();
        varied.forEach((key, value) -> VariedKey.of(key, value, species, fixed, tables, salt)
                .ifPresent(known -> read(key, known, value, document)));
        Optional<Value> eta = exchange.get("eta");
        List<Double> given =
                eta.flatMap(value -> contrasts(value, varied.isEmpty())).orElse(List.of(1.0));
        if (eta.isPresent() && byTarget.containsKey(VariedKey.ETA)) {
            eta.get().reject("[exchange.vary] gives η already.");
        } else if (rungs > 0 && given.size() > 1 && given.size() != rungs) {
            exchange.reject(
                    "eta",
                    "this has " + given.size() + " rungs, and [exchange.vary] has " + rungs
                            + ". Give one η for all of them, or one for each.");
        }
        etas = byTarget.getOrDefault(
                VariedKey.ETA, rungs == 0 || given.size() == rungs ? given : Collections.nCopies(rungs, given.get(0)));
        if (rungs > 0 && byKey.size() == varied.size() && (given.size() == 1 || given.size() == rungs)) {
            requireDistinct(vary);
        }
    }

    private void read(String key, VariedKey known, Value value, Document document) {
        Optional<List<Double>> values = hasRungs(value) ? value.list(known.reader()) : Optional.empty();
        Optional<String> twice =
                known.targets().stream().filter(byTarget::containsKey).findFirst();
        Optional<String> overridden =
                known.targets().stream().filter(document::isOverridden).findFirst();
        if (twice.isPresent()) {
            value.reject("another key varies " + twice.get() + " already.");
        } else if (overridden.isPresent() && !value.isFromCommandLine()) {
            value.reject("the command line sets " + overridden.get()
                    + ", which this list would override. Set the list instead.");
        } else if (values.isPresent() && rungs > 0 && values.get().size() != rungs) {
            value.reject("every list needs a value for each rung. The first has " + rungs + ", and this one "
                    + values.get().size() + ".");
        } else if (values.isPresent()) {
            rungs = values.get().size();
            byKey.put(key, values.get());
            known.targets().forEach(target -> byTarget.put(target, values.get()));
        }
    }

    private static boolean hasRungs(Value value) {
        int count = value.items().size();
        if (count == 0 || count > Limits.RUNGS) {
            value.reject("a ladder needs 1 to " + Limits.RUNGS + " rungs, not " + count + ".");
            return false;
        }
        return true;
    }

    private static Optional<List<Double>> contrasts(Value value, boolean distinct) {
        if (!hasRungs(value)) {
            return Optional.empty();
        }
        if (looksLikeDecimalCommas(value.items())) {
            return value.reject("these look like decimal commas, which split each number in two. Write [1.0, 0.8].");
        }
        Set<Double> seen = new HashSet<>();
        return value.list(item -> item.number(0, 1)
                .flatMap(eta -> seen.add(eta) || !distinct
                        ? Optional.of(eta)
                        : item.reject("η = " + eta + " is repeated. Each rung needs its own.")));
    }

    private static boolean looksLikeDecimalCommas(List<Value> items) {
        return items.size() > 2
                && items.stream().allMatch(item -> item.raw() instanceof Long)
                && items.stream().anyMatch(item -> (Long) item.raw() > 1);
    }

    private void requireDistinct(Section vary) {
        Map<List<Double>, Integer> seen = new HashMap<>();
        for (int rung = 0; rung < rungs; rung++) {
            List<Double> values = new ArrayList<>(List.of(etas.get(rung)));
            for (List<Double> list : byKey.values()) {
                values.add(list.get(rung));
            }
            Integer earlier = seen.putIfAbsent(values, rung);
            if (earlier != null) {
                vary.reject("positions " + earlier + " and " + rung
                        + " of the lists give the same rung. For independent repeats, use run.copies.");
                return;
            }
        }
    }

    List<Double> etas() {
        return etas;
    }

    /** Returns the permittivities that each rung gives the species. */
    Stream<List<Species>> species(List<Species> plain) {
        return IntStream.range(0, Math.max(1, rungs)).mapToObj(rung -> species(plain, rung));
    }

    private List<Species> species(List<Species> plain, int rung) {
        return plain.stream()
                .map(one -> one.withPermittivity(value(VariedKey.permittivity(one.name()), rung, one.permittivity())))
                .toList();
    }

    /** Is sound only if nothing was rejected. */
    Vary applyTo(SystemSpec system) {
        Map<String, List<Double>> energies = new LinkedHashMap<>(byKey);
        energies.remove(VariedKey.ETA);
        return energies.isEmpty()
                ? Vary.nothing(system, etas.size())
                : new Vary(
                        Collections.unmodifiableMap(energies),
                        IntStream.range(0, rungs)
                                .mapToObj(rung -> onRung(system, rung))
                                .toList());
    }

    private SystemSpec onRung(SystemSpec system, int rung) {
        List<Species> species = species(system.species(), rung);
        List<Contact> contacts = new ArrayList<>();
        for (Contact contact : system.contacts()) {
            contacts.add(new Contact(
                    contact.first(),
                    contact.second(),
                    value(VariedKey.inTable("contacts", contacts.size(), SystemTables.KT), rung, contact.energyKt()),
                    value(
                            VariedKey.inTable("contacts", contacts.size(), SystemTables.KJ_PER_MOL),
                            rung,
                            contact.energyKjPerMol())));
        }
        String anchor = anchored
                ? system.anchor()
                : Collections.min(species, Comparator.comparingDouble(Species::permittivity))
                        .name();
        SystemSpec varied = system.withEnergies(
                        value(VariedKey.TEMPERATURE, rung, system.temperatureKelvin()), species, anchor, contacts)
                .withBending(table -> value(
                        VariedKey.inTable("chains", table, MatterTables.BENDING),
                        rung,
                        system.bendingKt().get(table)))
                .withVoltages(
                        region -> value(
                                VariedKey.inTable("fixed", region, FixedTables.POTENTIAL),
                                rung,
                                system.fixed().get(region).potentialVolts().orElseThrow()),
                        IntStream.range(0, 3)
                                .mapToObj(axis -> value(
                                        VariedKey.field(axis),
                                        rung,
                                        system.fieldVoltsPerNm().get(axis)))
                                .toList())
                .withSaltLevel(value(
                        VariedKey.RESERVOIR_MOLAR,
                        rung,
                        value(
                                VariedKey.CHEMICAL_POTENTIAL,
                                rung,
                                system.salt().map(Salt::level).orElse(0.0))));
        return byTarget.containsKey(VariedKey.PH) ? varied.withPh(value(VariedKey.PH, rung, 0)) : varied;
    }

    private double value(String target, int rung, double plain) {
        List<Double> values = byTarget.get(target);
        return values == null ? plain : values.get(rung);
    }
}
