package org.dielmc.engine.testing;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * Sums over every configuration of a tiny system, with the model's rules written out again.
 */
public final class Enumeration {
    private final Topology topology;
    private final SystemSpec spec;
    private final Box box;
    private final double[] permittivityOfSpecies;
    private final boolean withArtefact;
    private final int[] positions;
    private final byte[] species;
    private final BitSet filled;
    private final double[] charge;
    private final BitSet closed;
    private final double[] spreads;
    private final int[] kinds;

    /** By bead, the beads before it that it is bonded to. Each but a chain's first must have one. */
    private final int[][] earlier;

    private final Map<Observable, Double> sums = new EnumMap<>(Observable.class);
    private final Map<String, DenseMedium> media = new HashMap<>();
    private DenseMedium medium;
    private double contactKt;
    private double bendingKt;
    private double weights;
    private double reference = Double.NaN;

    /**
     * Does the sum.
     *
     * @param pinned where the first body stays: its graft, or anywhere if nothing is fixed
     * @param withArtefact whether the weight includes Z_fluc, as under {@code maggs}
     */
    public Enumeration(SystemSpec spec, double eta, Point pinned, boolean withArtefact) {
        this.spec = spec;
        this.withArtefact = withArtefact;
        topology = Topology.of(spec);
        box = spec.box();
        permittivityOfSpecies = spec.permittivities(eta);
        positions = new int[3 * topology.bodies()];
        species = topology.backgroundSpecies();
        filled = topology.fixedSites();
        charge = new double[box.sites()];
        topology.fixedCharges().forEach((site, q) -> charge[site] = q);
        closed = topology.chargedSites();
        spreads = topology.kinds().stream()
                .mapToDouble(kind -> Cloud.ofIon(kind.bornRadius()).spread())
                .toArray();
        kinds = IntStream.range(0, topology.bodies())
                .map(body -> topology.kind(body).number())
                .toArray();
        earlier = IntStream.range(0, topology.beads())
                .mapToObj(bead ->
                        Bonds.of(topology, bead).filter(other -> other < bead).toArray())
                .toArray(int[][]::new);
        if (topology.firstIon() == 0) {
            weighMatter();
        }
        tryAt(0, pinned);
    }

    private void place(int body) {
        if (body == topology.firstIon()) {
            weighMatter();
        }
        if (body == topology.bodies()) {
            record();
        } else if (body < topology.beads() && isBonded(body)) {
            int[] p = Arrays.copyOfRange(positions, 3 * earlier[body][0], 3 * earlier[body][0] + 3);
            for (int i = 0; i < 27; i++) {
                tryAt(body, new Point(p[0] + i / 9 - 1, p[1] + i / 3 % 3 - 1, p[2] + i % 3 - 1));
            }
        } else {
            boolean alike =
                    body > Math.max(1, topology.firstIon()) && topology.ionKind(body) == topology.ionKind(body - 1);
            for (int site = alike ? box.index(at(body - 1)) + 1 : 0; site < box.sites(); site++) {
                tryAt(body, box.point(site));
            }
        }
    }

    private Point at(int body) {
        return new Point(positions[3 * body], positions[3 * body + 1], positions[3 * body + 2]);
    }

    private void tryAt(int body, Point at) {
        int site = box.index(at);
        boolean ion = body >= topology.firstIon();
        if ((topology.charge(body) != 0 && closed.get(site)) || (ion ? !dissolves(body, site) : filled.get(site))) {
            return;
        }
        Arrays.setAll(positions, i -> i / 3 == body ? at.along(i % 3) : positions[i]);
        if ((body < topology.beads() && breaksBond(body))
                || (topology.cores().isPresent() && Overlaps.withEarlier(topology, positions, kinds, body))) {
            return;
        }
        byte before = species[site];
        boolean wasClosed = closed.get(site);
        double[] chargeBefore = charge.clone();
        closed.set(site, wasClosed || topology.charge(body) != 0);
        deposit(topology.charge(body), at, spreads[kinds[body]]);
        if (!ion) {
            species[site] = (byte) topology.species(body);
            filled.set(site);
        }
        place(body + 1);
        System.arraycopy(chargeBefore, 0, charge, 0, charge.length);
        closed.set(site, wasClosed);
        if (!ion) {
            species[site] = before;
            filled.clear(site);
        }
    }

    private void deposit(double q, Point at, double w) {
        if (w == 0) {
            charge[box.index(at)] += q;
            return;
        }
        double[] along = {w, 1 - 2 * w, w};
        for (int i = 0; i < 27; i++) {
            charge[box.index(at.x() + i / 9 - 1, at.y() + i / 3 % 3 - 1, at.z() + i % 3 - 1)] +=
                    q * along[i / 9] * along[i / 3 % 3] * along[i % 3];
        }
    }

    private boolean isBonded(int bead) {
        return bead > topology.chainStart(topology.chainOf(bead));
    }

    /** Returns whether a bond up to a bead is too long, or shares its midpoint with an earlier one. */
    private boolean breaksBond(int bead) {
        for (int other : earlier[bead]) {
            if (at(bead).minus(at(other)).squaredLength() > 3) {
                return true;
            }
            for (int end = 0; !spec.bondCrossing() && end < bead; end++) {
                for (int start : earlier[end]) {
                    if (midpoint(start, end) == midpoint(other, bead)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private int midpoint(int from, int to) {
        int index = 0;
        for (int axis = 0; axis < 3; axis++) {
            index = index * 2 * box.edge(axis)
                    + Math.floorMod(positions[3 * from + axis] + positions[3 * to + axis], 2 * box.edge(axis));
        }
        return index;
    }

    private boolean dissolves(int ion, int site) {
        String host = spec.species().get(species[site]).name();
        return host.equals(spec.solvent())
                || spec.ions().get(topology.ionKind(ion)).allowedOn().contains(host);
    }

    private void weighMatter() {
        double[] permittivity = new double[box.sites()];
        Arrays.setAll(permittivity, site -> permittivityOfSpecies[species[site]]);
        boolean uniform = Arrays.stream(permittivity).allMatch(each -> each == permittivity[0]);
        medium = media.computeIfAbsent(
                uniform ? "" : new String(species, StandardCharsets.ISO_8859_1),
                key -> new DenseMedium(box, permittivity));
        bendingKt = Observable.BENDING_ENERGY.of(positions, topology);
        contactKt = 0;
        for (Contact contact : spec.contacts()) {
            if (spec.ionIndex(contact.first()) >= 0) {
                continue;
            }
            int a = spec.speciesIndex(contact.first());
            int b = spec.speciesIndex(contact.second());
            for (int link = 0; link < 3 * box.sites(); link++) {
                int here = species[link % box.sites()];
                int there = species[box.neighbour(link % box.sites(), link / box.sites(), 1)];
                contactKt += (here == a && there == b) || (here == b && there == a) ? contact.energyKt() : 0;
            }
        }
    }

    /** A contact of an ion must name the ion first. */
    private double ionContactKt() {
        double sumKt = 0;
        for (Contact contact : spec.contacts()) {
            int kind = spec.ionIndex(contact.first());
            for (int ion = topology.firstIon(); kind >= 0 && ion < topology.bodies(); ion++) {
                for (int side = 0; topology.ionKind(ion) == kind && side < 6; side++) {
                    int there = species[box.neighbour(box.index(at(ion)), side / 2, side % 2 * 2 - 1)];
                    sumKt += there == spec.speciesIndex(contact.second()) ? contact.energyKt() : 0;
                }
            }
        }
        return sumKt;
    }

    private void record() {
        double allContactsKt = contactKt + ionContactKt();
        double energyKt = medium.energyKt(spec.kappa(), charge);
        double exponent = -energyKt - allContactsKt - bendingKt + (withArtefact ? medium.lnZFluc() : 0);
        reference = Double.isNaN(reference) ? exponent : reference;
        double weight = Math.exp(exponent - reference);
        weights += weight;
        sums.merge(Observable.ENERGY, weight * energyKt, Double::sum);
        sums.merge(Observable.BENDING_ENERGY, weight * bendingKt, Double::sum);
        sums.merge(Observable.CONTACT_ENERGY, weight * allContactsKt, Double::sum);
        sums.merge(Observable.ION_CONTACTS, weight * Observable.ION_CONTACTS.of(positions, topology), Double::sum);
        sums.merge(
                Observable.GYRATION_SQUARED, weight * Observable.GYRATION_SQUARED.of(positions, topology), Double::sum);
    }

    /** Returns ln of the sum of the weights, with the first body pinned. Only ions of one kind are not told apart. */
    public double lnSum() {
        return reference + Math.log(weights);
    }

    public double mean(Observable observable) {
        return sums.get(observable) / weights;
    }
}
