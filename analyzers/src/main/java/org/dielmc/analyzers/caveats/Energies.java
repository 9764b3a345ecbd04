package org.dielmc.analyzers.caveats;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.IonRoster;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;

/** Tells whether two sets of conditions give every configuration the same energy in kT. */
public final class Energies {
    private Energies() {}

    /** Returns a value that is equal for two runs if they have the same matter and, rung by rung, the same energies. */
    public static List<Object> of(Manifest manifest) {
        return List.of(
                manifest.getBoxList(),
                manifest.getBodies(),
                manifest.getFixedSitesList(),
                manifest.getFixedChargesList(),
                IntStream.range(0, manifest.getEtaCount())
                        .mapToObj(rung -> onRung(manifest, rung))
                        .toList());
    }

    private static List<Object> onRung(Manifest manifest, int rung) {
        Manifest own = Rungs.seenFrom(manifest, rung);
        List<Composition.Part> species = Composition.of(manifest).parts(Composition.Kind.SPECIES);
        IntPredicate present = one -> species.get(one).count() > 0;
        List<Integer> kinds = new IonRoster(manifest).kinds();
        Dielectric medium = SolvedField.medium(manifest, rung);
        // A biased sampler lets permittivities act between uncharged species, by their ratios.
        boolean biased = Set.of("maggs", "duan").contains(manifest.getMethod());
        double scale = Physics.hasFieldSources(manifest) ? 1 / medium.kappa() : biased ? 1 : 0;
        return List.of(
                IntStream.range(0, species.size())
                        .filter(present)
                        .mapToObj(one -> scale * medium.site(one))
                        .toList(),
                own.getContactsList().stream()
                        .filter(contact -> present.test(contact.getFirst())
                                && present.test(contact.getSecond())
                                && contact.getEnergyKt() != 0)
                        .toList(),
                own.getIonContactsList().stream()
                        .filter(contact -> kinds.contains(contact.getIonKind())
                                && present.test(contact.getSpecies())
                                && contact.getEnergyKt() != 0)
                        .toList(),
                own.getBendingKtList(),
                own.getPotentialVoltsList().stream()
                        .map(volts -> volts - own.getPotentialVolts(0))
                        .toList(),
                medium.boundary().field(),
                kinds.stream().map(manifest::getIonKinds).toList(),
                IntStream.range(0, species.size())
                        .filter(present)
                        .mapToObj(one -> Physics.acidBase(own.getSpecies(one))
                                .map(group -> List.of(
                                        (double) group.charge(),
                                        group.logOdds(manifest.getSalt().getPh(rung)))))
                        .toList(),
                Salts.hasReservoir(manifest) ? manifest.getSalt().getChemicalPotentialKt(rung) : 0.0);
    }

    /** Returns the sentence for keys whose values all give the same energies. */
    public static String idle(Collection<String> keys, Manifest manifest) {
        return "Varying " + String.join(" and ", keys) + " changes no energy, so the results cannot depend on it. "
                + (Physics.hasFieldSources(manifest)
                        ? "Vary a property of a species or an ion that is present in the box."
                        : "Temperature and permittivities act only on charges, of which there are none, and energy_kt is the same in kT at any temperature. For a contact that weakens on heating, give energy_kj_per_mol.");
    }

    /** Returns a caveat for every observable, if {@code [exchange.vary]} gives all rungs the same energies. */
    static Optional<Caveat> ofIdleLadder(Manifest manifest) {
        boolean idle = Rungs.areVaried(manifest)
                && manifest.getEtaCount() > 1
                && IntStream.range(1, manifest.getEtaCount())
                        .mapToObj(rung -> onRung(manifest, rung))
                        .allMatch(onRung(manifest, 0)::equals);
        return idle ? Optional.of(Caveats.of(idle(Rungs.varied(manifest, 0).keySet(), manifest))) : Optional.empty();
    }
}
