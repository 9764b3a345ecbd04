package org.dielmc.analyzers.packing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.IonRoster;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Offsets;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Trace;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Salts;
import org.jspecify.annotations.Nullable;

/**
 * {@code neighbours.S}: S sites among the 26 around an S site, averaged over S sites. {@code ion_contacts.S}: S sites
 * among the 6 around an ion, averaged over ions. Also {@code energy.electrostatic} (U_D) and {@code energy.contact}.
 * With a reservoir, each kind of ion has {@code count.NAME}, {@code molar.NAME} and, if the salt has one, {@code ratio.NAME}.
 */
public final class ContactsAnalyzer extends AveragingAnalyzer {
    private static final double ROUNDING = 1e-12;
    private static final String CONTACT_ENERGY = "energy.contact";
    private static final String FIELD_ENERGY = "energy.electrostatic";
    private static final String ION_CONTACTS = "ion_contacts.";

    private final List<String> speciesNames = new ArrayList<>();

    private final Set<String> fixed = new HashSet<>();

    /** For each observable that counts contacts which can occur: what one contact adds to it. */
    private final Map<String, Double> oneContact = new HashMap<>();

    /** For each observable that a reservoir should change: about what one more ion adds to it. */
    private final Map<String, Double> oneIon = new HashMap<>();

    /** The same as {@link #oneContact} for the contact energy, by rung. */
    private final List<OptionalDouble> contactStepsKt = new ArrayList<>();

    private final Set<String> idlePairs = new TreeSet<>();
    private @Nullable Precipitation precipitation;

    public ContactsAnalyzer() {
        super("contacts");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        Lattice lattice = run.lattice();
        IonRoster roster = run.roster();
        double perMolar = Composition.countPerMolar(manifest);
        BitSet allFixed = Component.allFixedSites(manifest);
        List<Occupancy> species = Component.species(manifest).stream()
                .map(one -> new Occupancy(lattice, one, allFixed))
                .toList();
        ContactSteps geometry = new ContactSteps(run, Physics.contacts(manifest, 0));
        species.forEach(one ->
                classify(one, roster.varies() ? 1 : Component.bodiesOf(Component.ions(manifest)).length, geometry));
        species.forEach(one -> speciesNames.add(one.species.name()));
        for (int kind : Salts.exchangedKinds(manifest)) {
            oneIon.put("count." + manifest.getIonKinds(kind).getName(), 1.0);
            oneIon.put("molar." + manifest.getIonKinds(kind).getName(), 1 / perMolar);
            Composition.ratio(1, manifest)
                    .ifPresent(ratio ->
                            oneIon.put("ratio." + manifest.getIonKinds(kind).getName(), ratio));
            oneIon.put(FIELD_ENERGY, 1.0);
        }
        List<Component> reachable = species.stream()
                .filter(one -> one.isExposed || one.species.bodies().length > 0)
                .map(one -> one.species)
                .toList();
        for (int rung = 0; rung < manifest.getEtaCount(); rung++) {
            ContactSteps steps = new ContactSteps(run, Physics.contacts(manifest, rung));
            contactStepsKt.add(steps.largestStepKt(reachable));
            idlePairs.addAll(steps.idlePairs(reachable));
        }
        if (!Physics.hasFieldSources(manifest)) {
            fixed.add(FIELD_ENERGY);
        }
        Precipitation salt = new Precipitation(manifest, lattice);
        precipitation = salt;
        return (frame, into) -> {
            List<Component> ions = frame.ions();
            int[] ionSites = frame.sites(Component.bodiesOf(ions));
            for (Occupancy one : species) {
                long contacts = one.measure(frame, ionSites, into);
                if (roster.varies()) {
                    into.gather(one.species.name(), new double[] {(double) contacts, ionSites.length});
                } else if (ionSites.length > 0) {
                    into.observe(ION_CONTACTS + one.species.name(), "", (double) contacts / ionSites.length);
                }
            }
            for (Component kind : roster.varies() ? ions : List.<Component>of()) {
                into.observe("count." + kind.name(), "", kind.size());
                into.observe("molar." + kind.name(), "mol/L", kind.size() / perMolar);
                Composition.ratio(kind.size(), manifest)
                        .ifPresent(ratio -> into.observe("ratio." + kind.name(), "", ratio));
            }
            salt.measure(frame, ionSites, into);
            frame.energiesKt().forEach((term, energyKt) -> into.observe("energy." + term, "kT", energyKt));
        };
    }

    private void classify(Occupancy occupancy, int ions, ContactSteps geometry) {
        Component species = occupancy.species;
        boolean mobile = species.bodies().length > 0;
        if (!mobile || !geometry.canMeet(species, species, 3)) {
            fixed.add("neighbours." + species.name());
        } else if (species.size() > 1) {
            oneContact.put("neighbours." + species.name(), 2.0 / species.size());
        }
        if (geometry.run().roster().kinds().stream().noneMatch(kind -> geometry.canMeet(kind, species))) {
            fixed.add(ION_CONTACTS + species.name());
        } else if (ions > 0 && (mobile || occupancy.isExposed)) {
            oneContact.put(ION_CONTACTS + species.name(), 1.0 / ions);
        }
    }

    /** A count that has stayed at 0 is not known to be 0, nor is a steady contact energy known to be constant. */
    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        for (String species : speciesNames) {
            measurements
                    .derived(species)
                    .ifPresent(sums -> results.addObservables(
                            sums.observable(ION_CONTACTS + species, "", means -> means[0] / means[1])));
        }
        for (Observable.Builder observable : results.getObservablesBuilderList()) {
            observable.setFixed(fixed.contains(observable.getName()));
            observable.setEstimate(Pool.withUnseenEvents(observable.getEstimate(), unseenStep(rung, observable)));
        }
        idlePairs.forEach(pair -> results.addWarnings("The contact between " + pair
                + " never acts: it needs neighbouring sites, and the hard cores keep them further apart."));
        Objects.requireNonNull(precipitation).judge(measurements, results);
    }

    private double unseenStep(int rung, Observable.Builder observable) {
        String name = observable.getName();
        if (name.equals(CONTACT_ENERGY)) {
            return endsFlat(observable.getTrace()) ? contactStepsKt.get(rung).orElse(0) : 0;
        } else if (oneIon.containsKey(name)) {
            return endsFlat(observable.getTrace()) ? oneIon.get(name) : 0;
        }
        return observable.getEstimate().getMean() == 0 ? oneContact.getOrDefault(name, 0.0) : 0;
    }

    private static boolean endsFlat(Trace trace) {
        DoubleSummaryStatistics late = trace.getValuesList().stream()
                .skip(trace.getValuesCount() / 2)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return late.getMax() - late.getMin() <= ROUNDING * Math.abs(late.getAverage());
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
            amongFixed = countNeighbours(species.fixedSites());
            int[] around = new int[Offsets.SIX.count()];
            isExposed = IntStream.of(species.fixedSites()).anyMatch(site -> {
                lattice.around(site, Offsets.SIX, around);
                return IntStream.of(around).anyMatch(other -> !allFixed.get(other));
            });
        }

        /** Observes the neighbours, and returns the contacts of all ions together. */
        long measure(Frame frame, int[] ionSites, Measurements into) {
            int[] mobile = frame.sites(species.bodies());
            long mobileAroundFixed = species.fixedSites().length == 0 ? 0 : countNeighbours(mobile);
            mark(mobile, 1);
            long neighbours = amongFixed + mobileAroundFixed + countNeighbours(mobile);
            into.observe("neighbours." + species.name(), "", (double) neighbours / species.size());
            long contacts = countTouching(ionSites);
            mark(mobile, -1);
            return contacts;
        }

        private void mark(int[] sites, int change) {
            for (int site : sites) {
                occupied[site] = (byte) (occupied[site] + change);
            }
        }

        private long countTouching(int[] centres) {
            return IntStream.of(centres)
                    .mapToLong(site -> lattice.sumOfSix(site, occupied))
                    .sum();
        }

        private long countNeighbours(int[] centres) {
            return IntStream.of(centres)
                    .mapToLong(site -> lattice.sumOfTwentySix(site, occupied))
                    .sum();
        }
    }
}
