package org.dielmc.analyzers.lattice;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Salts;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot, with its bodies, bonds, conditions and energies, and what every site holds. Each part is worked out once, when it
 * is first asked for. The arrays are for reading only.
 */
public final class Frame implements SiteContents {
    private final FrameDecoder run;
    private final Manifest manifest;
    private final Snapshot snapshot;
    private final Bodies bodies;
    /** By the bodies and the fixed sites of a component. */
    private final Map<List<IntBuffer>, double[]> spectra = new HashMap<>();

    private int @Nullable [] sites;
    private byte @Nullable [] species;
    private double @Nullable [] charges;
    private double @Nullable [] hardRadii;
    private @Nullable BitSet charged;
    private @Nullable List<Component> ions;

    Frame(FrameDecoder run, Snapshot snapshot) {
        this.run = run;
        this.snapshot = snapshot;
        manifest = run.manifest();
        bodies = Salts.bodiesIn(snapshot, manifest);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** Returns a new generator, whose numbers follow from the run's seed and this snapshot alone. */
    public SplittableRandom random() {
        return new SplittableRandom(
                new SplittableRandom(manifest.getSeed() + snapshot.getReplica()).nextLong() + snapshot.getSequence());
    }

    public int rung() {
        return snapshot.getRung();
    }

    /** Returns κ and the permittivities on this frame's rung. */
    public Dielectric medium() {
        return run.medium(rung());
    }

    public ContactTable contacts() {
        return Physics.contacts(manifest, rung());
    }

    /** Returns each term of the energy by its name, starting with {@code electrostatic} and {@code contact}. */
    public Map<String, Double> energiesKt() {
        Map<String, Double> energiesKt = new LinkedHashMap<>();
        energiesKt.put("electrostatic", snapshot.getElectrostaticEnergyKt());
        energiesKt.put("contact", snapshot.getContactEnergyKt());
        energiesKt.putAll(new TreeMap<>(snapshot.getOtherEnergiesKtMap()));
        return energiesKt;
    }

    /** Returns the sum of the {@link #energiesKt}. */
    public double energyKt() {
        return energiesKt().values().stream().reduce(0.0, Double::sum);
    }

    /** Returns the species, kind and charge of every body in this snapshot, a reservoir's ions included. */
    public Bodies bodies() {
        return bodies;
    }

    /** Returns a body's species, charge and radii. */
    public BodyKind kind(int body) {
        return Physics.kindOf(manifest, bodies, body);
    }

    /** Returns the two beads of each bond, one bond after another. */
    public int[] bonds() {
        return Molecules.bonds(bodies);
    }

    /** Returns the vector from a bead to one that it is bonded to, also where a network closes through the box's faces. */
    public Point bond(int from, int to) {
        return grid().box().bond(position(to).minus(position(from)));
    }

    /** Returns a body's unwrapped position. */
    public Point position(int body) {
        return new Point(
                snapshot.getPositions(3 * body),
                snapshot.getPositions(3 * body + 1),
                snapshot.getPositions(3 * body + 2));
    }

    /** Returns the ions of each of the {@link IonRoster#kinds}. A reservoir's kind may have none. */
    public List<Component> ions() {
        if (ions == null) {
            ions = run.roster().among(bodies);
        }
        return ions;
    }

    /** Returns the site of every body. */
    public int[] sites() {
        if (sites == null) {
            sites = new int[bodies.getSpeciesCount()];
            Arrays.setAll(sites, body -> run.lattice().site(snapshot, body));
        }
        return sites;
    }

    /** Returns the sites of some bodies. */
    public int[] sites(int[] ofBodies) {
        int[] all = sites();
        int[] own = new int[ofBodies.length];
        Arrays.setAll(own, i -> all[ofBodies[i]]);
        return own;
    }

    @Override
    public Grid grid() {
        return run.grid();
    }

    /** Returns each site's species. */
    public byte[] species() {
        if (species == null) {
            byte[] found = run.background();
            for (int body = 0; body < bodies.getSpeciesCount(); body++) {
                if (bodies.getIonKind(body) < 0) {
                    found[sites()[body]] = (byte) bodies.getSpecies(body);
                }
            }
            species = found;
        }
        return species;
    }

    @Override
    public int species(int site) {
        return species()[site];
    }

    /** Returns each site's charge in e. A charge with a Born radius is spread over the sites around it. */
    public double[] charges() {
        if (charges == null) {
            double[] found = new double[run.lattice().sites()];
            manifest.getFixedChargesList().forEach(fixed -> found[fixed.getSite()] = fixed.getCharge());
            for (int group = 0; group < snapshot.getSurfaceChargesCount(); group++) {
                found[manifest.getSurfaceGroups(group)] += snapshot.getSurfaceCharges(group);
            }
            for (int body = 0; body < bodies.getSpeciesCount(); body++) {
                if (bodies.getCharge(body) != 0) {
                    run.cloud(kind(body))
                            .deposit(bodies.getCharge(body), grid(), grid().cellOfSite(sites()[body]), found);
                }
            }
            charges = found;
        }
        return charges;
    }

    @Override
    public boolean holdsCharge(int site) {
        if (charged == null) {
            BitSet found = new BitSet();
            manifest.getFixedChargesList().forEach(fixed -> found.set(fixed.getSite(), !fixed.getFringe()));
            for (int group = 0; group < snapshot.getSurfaceChargesCount(); group++) {
                found.set(manifest.getSurfaceGroups(group), snapshot.getSurfaceCharges(group) != 0);
            }
            IntStream.range(0, bodies.getSpeciesCount())
                    .filter(body -> bodies.getCharge(body) != 0)
                    .forEach(body -> found.set(sites()[body]));
            charged = found;
        }
        return charged.get(site);
    }

    @Override
    public double hardRadius(int site) {
        if (hardRadii == null) {
            double[] found = new double[run.lattice().sites()];
            Arrays.fill(found, NO_CHARGE);
            IntStream.range(0, bodies.getSpeciesCount())
                    .filter(body -> bodies.getCharge(body) != 0)
                    .forEach(body -> found[sites()[body]] = kind(body).hardRadius());
            hardRadii = found;
        }
        return hardRadii[site];
    }

    /** Returns the {@link Fourier} spectrum of the function that is 1 on a component's sites. */
    public double[] spectrum(Component component) {
        return spectra.computeIfAbsent(
                List.of(IntBuffer.wrap(component.bodies()), IntBuffer.wrap(component.fixedSites())), key -> {
                    IntStream.of(component.fixedSites())
                            .forEach(site -> run.fourier().deposit(site, 1));
                    return run.fourier().transform(sites(component.bodies()));
                });
    }
}
