package org.dielmc.analyzers.packing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.MeasuringAnalyzer;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Offsets;
import org.dielmc.proto.ContactEnergy;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;

/**
 * {@code neighbours.S}: S sites among the 26 around an S site, averaged over S sites. {@code ion_contacts.S}: S sites
 * among the 6 around an ion, averaged over ions. Also {@code energy.electrostatic} (U_D) and {@code energy.contact}.
 */
public final class ContactsAnalyzer extends MeasuringAnalyzer {
    /** If no event was seen, the true count is below three with 95% confidence. That is two errors. */
    private static final double UNSEEN_EVENTS_PER_ERROR = 1.5;

    /** A contact this repulsive is meant never to occur. */
    private static final double FORBIDDING_KT = 10;

    private final Set<String> fixed = new HashSet<>();

    /** For each observable that counts contacts which can occur: what one contact adds to it. */
    private final Map<String, Double> oneContact = new HashMap<>();

    public ContactsAnalyzer() {
        super("contacts");
    }

    @Override
    public boolean poolsCopies() {
        return true;
    }

    @Override
    protected Measurer measurer(Manifest manifest) {
        Lattice lattice = new Lattice(manifest);
        int[] ions = Component.bodiesOf(Component.ions(manifest));
        BitSet allFixed = new BitSet();
        manifest.getFixedSitesList()
                .forEach(run -> allFixed.set(run.getFirstSite(), run.getFirstSite() + run.getCount()));
        List<Occupancy> species = Component.species(manifest).stream()
                .map(one -> new Occupancy(lattice, one, allFixed))
                .toList();
        species.forEach(one -> classify(one, ions.length));
        manifest.getContactsList().stream()
                .filter(contact -> canOccur(contact, manifest))
                .forEach(contact -> oneContact.merge("energy.contact", Math.abs(contact.getEnergyKt()), Math::max));
        if (manifest.getFixedChargesCount() == 0
                && manifest.getBodies().getChargeList().stream().allMatch(charge -> charge == 0)) {
            fixed.add("energy.electrostatic");
        }
        return (snapshot, into) -> {
            int[] ionSites = lattice.sites(snapshot, ions);
            species.forEach(one -> one.measure(snapshot, ionSites, into));
            into.observe("energy.electrostatic", "kT", snapshot.getElectrostaticEnergyKt());
            into.observe("energy.contact", "kT", snapshot.getContactEnergyKt());
        };
    }

    private void classify(Occupancy occupancy, int ions) {
        Component species = occupancy.species;
        boolean mobile = species.bodies().length > 0;
        if (!mobile) {
            fixed.add("neighbours." + species.name());
        } else if (species.size() > 1) {
            oneContact.put("neighbours." + species.name(), 2.0 / species.size());
        }
        if (ions > 0 && (mobile || occupancy.isExposed)) {
            oneContact.put("ion_contacts." + species.name(), 1.0 / ions);
        }
    }

    /** Contacts with the solvent are left out, since they are never rare. */
    private static boolean canOccur(ContactEnergy contact, Manifest manifest) {
        String first = manifest.getSpecies(contact.getFirst()).getName();
        String second = manifest.getSpecies(contact.getSecond()).getName();
        List<Component> partners = Component.species(manifest).stream()
                .filter(one -> one.name().equals(first) || one.name().equals(second))
                .toList();
        return contact.getEnergyKt() != 0
                && contact.getEnergyKt() < FORBIDDING_KT
                && partners.stream().anyMatch(one -> one.bodies().length > 0)
                && (first.equals(second) ? partners.get(0).size() > 1 : partners.size() == 2);
    }

    /** A count that has stayed at 0 is not known to be 0: the run has yet to see a contact. */
    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        for (Observable.Builder observable : results.getObservablesBuilderList()) {
            observable.setFixed(fixed.contains(observable.getName()));
            Double step = oneContact.get(observable.getName());
            Estimate.Builder estimate = observable.getEstimateBuilder();
            if (step != null && estimate.hasError() && estimate.getMean() == 0) {
                estimate.setError(Math.max(estimate.getError(), UNSEEN_EVENTS_PER_ERROR * step / estimate.getSamples()))
                        .setConvergence(Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
            }
        }
    }

    /** One species on the lattice. Between snapshots only its fixed sites are marked. */
    private static final class Occupancy {
        private final Lattice lattice;
        private final Component species;
        private final byte[] occupied;
        private final long amongFixed;

        /** Whether one of its fixed sites touches a site that is not fixed. */
        private final boolean isExposed;

        Occupancy(Lattice lattice, Component species, BitSet allFixed) {
            this.lattice = lattice;
            this.species = species;
            occupied = new byte[lattice.sites()];
            mark(species.fixedSites(), 1);
            amongFixed = count(species.fixedSites(), Offsets.TWENTY_SIX);
            int[] around = new int[Offsets.SIX.count()];
            isExposed = IntStream.of(species.fixedSites()).anyMatch(site -> {
                lattice.around(site, Offsets.SIX, around);
                return IntStream.of(around).anyMatch(other -> !allFixed.get(other));
            });
        }

        void measure(Snapshot snapshot, int[] ionSites, Measurements into) {
            int[] mobile = lattice.sites(snapshot, species.bodies());
            long mobileAroundFixed = species.fixedSites().length == 0 ? 0 : count(mobile, Offsets.TWENTY_SIX);
            mark(mobile, 1);
            long neighbours = amongFixed + mobileAroundFixed + count(mobile, Offsets.TWENTY_SIX);
            into.observe("neighbours." + species.name(), "", (double) neighbours / species.size());
            if (ionSites.length > 0) {
                into.observe(
                        "ion_contacts." + species.name(), "", (double) count(ionSites, Offsets.SIX) / ionSites.length);
            }
            mark(mobile, -1);
        }

        private void mark(int[] sites, int change) {
            for (int site : sites) {
                occupied[site] = (byte) (occupied[site] + change);
            }
        }

        private long count(int[] centres, Offsets offsets) {
            int[] around = new int[offsets.count()];
            long total = 0;
            for (int centre : centres) {
                lattice.around(centre, offsets, around);
                for (int site : around) {
                    total += occupied[site];
                }
            }
            return total;
        }
    }
}
