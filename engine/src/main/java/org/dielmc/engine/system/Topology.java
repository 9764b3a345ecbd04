package org.dielmc.engine.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.jspecify.annotations.Nullable;

/**
 * A checked system, flattened into numbers. It lists the bodies that the system starts with, and their kinds. Each replica's
 * configuration then owns the kinds, and adds the ions that a reservoir gives. The bodies are the beads, the particles, the titratable
 * sites of fixed regions, and the ions, in that order. Titratable groups start neutral. Immutable.
 */
public final class Topology {
    /** A cloud's shares are multiples of the flux's quantum, which keeps Gauss's law exact, unless that would distort them. */
    private static final double COARSEST_SHARE = 0x1p-14;

    private final SystemSpec spec;
    private final List<SystemSpec> variants;
    private final int solvent;
    private final boolean uncharged;
    private final int[] chainStart;
    private final int[] chainGroup;
    private final int[] chainOfBead;
    private final int[] tables;
    private final BondGraph[] graphs;
    private final SpanningTree[] trees;
    private final int particles;
    private final int ions;
    private final int[] surfaceSites;
    private final List<BodyKind> kinds = new ArrayList<>();
    private final int[] kindOfBody;
    private final IonExclusion ionExclusion;
    private final List<Constraint> added;
    private final @Nullable HardCores cores;
    private final Touching touching;
    private final byte[] background;
    private final BitSet fixedSites = new BitSet();
    private final SortedMap<Integer, Double> fixedCharges = new TreeMap<>();
    private final BitSet chargedSites = new BitSet();
    private final List<Cloud> clouds = new ArrayList<>();

    private final int[] cloudOfKind;

    private final @Nullable FormulaUnit exchanged;

    /**
     * Checks and flattens a system.
     *
     * @throws InvalidSystemException if it cannot be simulated
     */
    public static Topology of(SystemSpec spec) {
        return of(List.of(spec));
    }

    /** As {@link #of(SystemSpec)}, for one system or more that differ only in their energies. */
    public static Topology of(List<SystemSpec> variants) {
        for (SystemSpec variant : variants.stream().distinct().toList()) {
            SystemChecks.check(variant);
            if (!variant.hasMatterOf(variants.get(0))) {
                throw new InvalidSystemException(
                        "The rungs of a ladder may differ only in the temperature, the permittivities, the contact and bending energies, the voltages, and the level and pH of a reservoir.");
            }
        }
        return new Topology(List.copyOf(variants), List.of());
    }

    /** Returns this system under further constraints. */
    public Topology with(List<Constraint> further) {
        return new Topology(
                variants, Stream.concat(added.stream(), further.stream()).toList());
    }

    private Topology(List<SystemSpec> variants, List<Constraint> added) {
        this.variants = variants;
        this.added = added;
        spec = variants.get(0);
        solvent = spec.speciesIndex(spec.solvent());
        uncharged = variants.stream().noneMatch(SystemSpec::hasFieldSources);
        int chains = spec.chains().stream().mapToInt(Chains::count).sum();
        int beads = (int)
                spec.chains().stream().mapToLong(c -> c.length() * c.count()).sum();
        particles = spec.particles().stream().mapToInt(Particles::count).sum();
        chainStart = new int[chains + 1];
        chainGroup = new int[chains];
        chainOfBead = new int[beads];
        tables = spec.tables();
        graphs = spec.chains().stream()
                .map(each -> each.architecture().graph((int) each.length()))
                .toArray(BondGraph[]::new);
        trees = new SpanningTree[graphs.length];
        Arrays.setAll(
                trees,
                group -> new SpanningTree(
                        graphs[group],
                        spec.chains().get(group).architecture().isLinear()
                                || spec.chains().get(group).graftedTo() != null));
        ions = spec.ions().stream().mapToInt(Ions::count).sum();
        surfaceSites = spec.fixed().stream()
                .flatMapToInt(region -> spec.titratableSites(region).stream())
                .toArray();
        kindOfBody = new int[beads + particles + surfaceSites.length + ions];
        spec.ions()
                .forEach(kind -> kinds.add(
                        kind(kinds.size(), -1, kind.charge(), kind.bornRadiusAngstrom(), kind.hardRadiusAngstrom())));
        touching = new Touching(kinds, spec.box());
        ionExclusion = IonExclusion.of(spec.ions().stream()
                .map(kind -> IntStream.concat(
                        IntStream.of(solvent), kind.allowedOn().stream().mapToInt(spec::speciesIndex))));
        background = new byte[spec.box().sites()];

        exchanged = spec.hasReservoir() ? spec.formulaUnit().orElseThrow() : null;
        paintFixed();
        listChains();
        listOtherBodies();
        cloudOfKind = listClouds();
        cores = findCores();
    }

    private void listChains() {
        int chain = 0;
        int body = 0;
        for (int group = 0; group < spec.chains().size(); group++) {
            Chains chains = spec.chains().get(group);
            for (int copy = 0; copy < chains.count(); copy++) {
                for (Block block : chains.blocks()) {
                    body = list(
                            body,
                            block.length(),
                            kindOf(
                                    block.species(),
                                    block.charge(),
                                    chains.bornRadiusAngstrom(),
                                    chains.hardRadiusAngstrom()));
                }
                Arrays.fill(chainOfBead, chainStart[chain], body, chain);
                chainGroup[chain++] = group;
                chainStart[chain] = body;
            }
        }
    }

    private void listOtherBodies() {
        int body = beads();
        for (Particles group : spec.particles()) {
            body = list(
                    body,
                    group.count(),
                    kindOf(group.species(), group.charge(), group.bornRadiusAngstrom(), group.hardRadiusAngstrom()));
        }
        for (int site : surfaceSites) {
            kindOfBody[body++] = kindOf(spec.species().get(background[site]).name(), 0, 0, 0);
        }
        for (int kind = 0; kind < spec.ions().size(); kind++) {
            body = list(body, spec.ions().get(kind).count(), kind);
        }
    }

    private BodyKind kind(int number, int species, int charge, double bornAngstrom, double hardAngstrom) {
        double spacing = spec.spacingAngstrom();
        return charge == 0
                ? new BodyKind(number, species, 0, 0, 0)
                : new BodyKind(number, species, charge, bornAngstrom / spacing, hardAngstrom / spacing);
    }

    /** Returns the number of the kind that a body starts as. The neutral kind of a titratable group comes right after its ionised kind. */
    private int kindOf(String species, int charge, double bornAngstrom, double hardAngstrom) {
        int number = listed(species, spec.ionisedCharge(species, charge), bornAngstrom, hardAngstrom);
        if (!titrates(kinds.get(number))) {
            return number;
        }
        if (number + 1 == kinds.size()) {
            kinds.add(kind(number + 1, spec.speciesIndex(species), 0, 0, 0));
        }
        return number + 1;
    }

    /** Returns the number of a kind, which is listed if it is new. */
    private int listed(String species, int charge, double bornAngstrom, double hardAngstrom) {
        for (int number = 0; ; number++) {
            BodyKind wanted = kind(number, spec.speciesIndex(species), charge, bornAngstrom, hardAngstrom);
            if (number == kinds.size()) {
                kinds.add(wanted);
            }
            if (kinds.get(number).equals(wanted)) {
                return number;
            }
        }
    }

    /** Lists the clouds, those of beads and particles first, and returns the cloud of each kind. */
    private int[] listClouds() {
        int[] ofKind = new int[kinds.size()];
        List<Double> spreads = new ArrayList<>();
        for (BodyKind kind : kinds.stream()
                .filter(kind -> kind.charge() != 0)
                .sorted(Comparator.comparing(BodyKind::isIon))
                .toList()) {
            Cloud cloud = Cloud.ofIon(kind.bornRadius());
            if (!spreads.contains(cloud.spread())) {
                spreads.add(cloud.spread());
                clouds.add(cloud.inMultiplesOf(Math.min(COARSEST_SHARE, fluxQuantum())));
            }
            ofKind[kind.number()] = spreads.indexOf(cloud.spread());
        }
        if (clouds.isEmpty()) {
            clouds.add(Cloud.POINT);
        }
        return ofKind;
    }

    private @Nullable HardCores findCores() {
        Map<Integer, Double> fixedRadii = new HashMap<>(spec.fixedHardRadii());
        fixedRadii.replaceAll((site, angstrom) -> angstrom / spec.spacingAngstrom());
        if (kinds.stream().allMatch(kind -> kind.hardRadius() == 0)
                && fixedRadii.values().stream().allMatch(radius -> radius == 0)) {
            return null;
        }
        return HardCores.of(
                box(),
                kinds.stream().mapToDouble(BodyKind::hardRadius),
                fixedSites,
                fixedRadii,
                IntStream.range(0, beads()).anyMatch(bead -> ionisedKind(bead).hardRadius() > 0));
    }

    private int list(int from, int count, int kind) {
        Arrays.fill(kindOfBody, from, from + count, kind);
        return from + count;
    }

    private void paintFixed() {
        Arrays.fill(background, (byte) solvent);
        for (FixedRegion region : spec.fixed()) {
            BitSet sites = region.shape().sites(box());
            byte kind = (byte) spec.speciesIndex(region.species());
            sites.stream().forEach(site -> background[site] = kind);
            fixedSites.or(sites);
            if (region.surfaceCharge() != 0) {
                BitSet surface = region.shape().surface(box());
                double each = region.surfaceCharge() / surface.cardinality();
                surface.stream().forEach(site -> fixedCharges.merge(site, each, Double::sum));
                chargedSites.or(surface);
            }
        }
        spec.charges().forEach(this::paint);
    }

    private void paint(FixedCharge fixed) {
        Point at = fixed.at();
        Cloud cloud = Cloud.ofFixed(fixed.bornRadiusAngstrom() / spec.spacingAngstrom());
        chargedSites.set(box().index(at));
        for (int i = 0; i < Cloud.SITES; i++) {
            Point by = Cloud.offset(i);
            if (cloud.share(i) != 0) {
                fixedCharges.merge(
                        box().index(at.x() + by.x(), at.y() + by.y(), at.z() + by.z()),
                        fixed.charge() * cloud.share(i),
                        Double::sum);
            }
        }
    }

    /** Returns the first of the {@link #variants}. */
    public SystemSpec spec() {
        return spec;
    }

    public List<SystemSpec> variants() {
        return variants;
    }

    public Box box() {
        return spec.box();
    }

    public int solvent() {
        return solvent;
    }

    public int bodies() {
        return kindOfBody.length;
    }

    public int beads() {
        return chainStart[chains()];
    }

    public int particles() {
        return particles;
    }

    public int ions() {
        return ions;
    }

    /** Returns the number of the first body that is a site of a fixed region, which is how many beads and particles there are. */
    public int firstSurfaceGroup() {
        return beads() + particles;
    }

    /** Returns the site of such a body. */
    public int siteOfSurfaceGroup(int body) {
        return surfaceSites[body - firstSurfaceGroup()];
    }

    public int firstIon() {
        return kindOfBody.length - ions;
    }

    public int chains() {
        return chainGroup.length;
    }

    /** Returns a chain's first bead; {@code chainStart(chains())} is {@link #beads}. */
    public int chainStart(int chain) {
        return chainStart[chain];
    }

    public int chainLength(int chain) {
        return chainStart[chain + 1] - chainStart[chain];
    }

    public int chainOf(int bead) {
        return chainOfBead[bead];
    }

    /** Returns whether two beads start as one kind. Either may then take the other's site, and its ionisation with that site. */
    public boolean alike(int first, int second) {
        return kindOfBody[first] == kindOfBody[second];
    }

    /** Returns whether the beads from one to another, both included, read the same in either direction. */
    public boolean palindrome(int first, int last) {
        for (int inward = 0; first + inward < last - inward; inward++) {
            if (!alike(first + inward, last - inward)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the chain's position in {@link SystemSpec#chains}. */
    public int chainGroup(int chain) {
        return chainGroup[chain];
    }

    /** Returns the number of the chain's {@linkplain SystemSpec#tables table}. */
    public int chainTable(int chain) {
        return tables[chainGroup[chain]];
    }

    public Architecture architecture(int chain) {
        return spec.chains().get(chainGroup[chain]).architecture();
    }

    /** Returns whether each of a chain's beads is bonded just to the next. */
    public boolean isLinear(int chain) {
        return architecture(chain).isLinear();
    }

    /** Returns whether a chain is a network, which is bonded to its own periodic images. */
    public boolean spansBox(int chain) {
        return architecture(chain).network().isPresent();
    }

    /** Returns whether a chain has a ring that no strand of a ring may pass through. */
    public boolean keepsKnots(int chain) {
        return !spec.bondCrossing() && graph(chain).hasCycle();
    }

    /** Returns a chain's bonds, with its beads counted from {@link #chainStart}. */
    public BondGraph graph(int chain) {
        return graphs[chainGroup[chain]];
    }

    /** As {@link #graph}. A linear or a grafted chain has its first bead as the root. */
    public SpanningTree tree(int chain) {
        return trees[chainGroup[chain]];
    }

    /** Returns the beads that a bead is bonded to. */
    public IntStream bondedTo(int bead) {
        int first = chainStart[chainOfBead[bead]];
        return graph(chainOfBead[bead]).neighbours(bead - first).map(other -> first + other);
    }

    /** Returns whether the chain's first bead is pinned. */
    public boolean grafted(int chain) {
        return spec.chains().get(chainGroup[chain]).graftedTo() != null;
    }

    /** Returns whether a bead is the first of a grafted chain. */
    public boolean isPinned(int bead) {
        return bead == chainStart[chainOfBead[bead]] && grafted(chainOfBead[bead]);
    }

    /** Returns the kinds of ion, and then each combination of species, charge and radii that a bead or particle has. */
    public List<BodyKind> kinds() {
        return Collections.unmodifiableList(kinds);
    }

    /** Returns the kind that a body starts as. */
    public BodyKind kind(int body) {
        return kinds.get(kindOfBody[body]);
    }

    /** Returns the kind that a body has when it is ionised, if it titrates, and otherwise its only kind. */
    public BodyKind ionisedKind(int body) {
        return titrates(kind(body)) ? conjugate(kind(body)) : kind(body);
    }

    /** Returns the net charge of a chain with every group ionised. */
    public int ionisedChargeOfChain(int chain) {
        return IntStream.range(chainStart(chain), chainStart(chain + 1))
                .map(bead -> ionisedKind(bead).charge())
                .sum();
    }

    public boolean titrates(BodyKind kind) {
        return !kind.isIon() && spec.species().get(kind.species()).titrates();
    }

    /** Returns the ionised kind of a neutral one that {@link #titrates}, and the reverse. */
    public BodyKind conjugate(BodyKind kind) {
        return kinds.get(kind.number() + (kind.charge() == 0 ? -1 : 1));
    }

    /** Returns the bodies that titrate. */
    public int[] titratableGroups() {
        return IntStream.range(0, firstIon())
                .filter(body -> titrates(kind(body)))
                .toArray();
    }

    /** Returns the body's position in {@link SystemSpec#species}, or −1 for an ion. */
    public int species(int body) {
        return kind(body).species();
    }

    public int charge(int body) {
        return kind(body).charge();
    }

    /** Returns the body's position in {@link SystemSpec#ions}, or −1 if it is no ion. */
    public int ionKind(int body) {
        return body < firstIon() ? -1 : kindOfBody[body];
    }

    /** Returns whether an ion may sit on a site of this species. */
    public boolean hosts(int hostSpecies, int ion) {
        return hostsKind(hostSpecies, ionKind(ion));
    }

    /** Returns whether ions of a kind may sit on a site of this species. */
    public boolean hostsKind(int hostSpecies, int kind) {
        return ionExclusion.canHost(hostSpecies, kind);
    }

    public IonExclusion ionExclusion() {
        return ionExclusion;
    }

    /** Returns the constraints beyond those of the lattice itself, which every move keeps: any hard cores, and those added. */
    public List<Constraint> constraints() {
        return Stream.concat(cores().stream(), added.stream()).toList();
    }

    /** Returns whether a chain is stiff in any of the {@link #variants}. */
    public boolean hasBending() {
        return variants.stream().flatMap(each -> each.chains().stream()).anyMatch(chains -> chains.bendingKt() != 0);
    }

    /** Returns whether there is an applied field in any of the {@link #variants}. */
    public boolean hasAppliedField() {
        return variants.stream().anyMatch(SystemSpec::hasAppliedField);
    }

    public boolean hasAddedConstraints() {
        return !added.isEmpty();
    }

    public Optional<HardCores> cores() {
        return Optional.ofNullable(cores);
    }

    /** Returns the vectors at which two ions touch. */
    public Touching touching() {
        return touching;
    }

    /** Returns each site's species with no bodies present: the solvent, or a fixed region's. */
    public byte[] backgroundSpecies() {
        return background.clone();
    }

    public BitSet fixedSites() {
        return (BitSet) fixedSites.clone();
    }

    /** Returns the sites that an immobile charge closes to ions and charged beads. A spread one closes only its centre. */
    public BitSet chargedSites() {
        return (BitSet) chargedSites.clone();
    }

    /** Returns the power of two of which every flux of an auxiliary field is a multiple, in e. */
    public double fluxQuantum() {
        return FluxQuantum.of(this);
    }

    /** Returns the different ways in which the mobile charges are spread. There is at least one. */
    public List<Cloud> clouds() {
        return Collections.unmodifiableList(clouds);
    }

    /** Returns the position in {@link #clouds} of one of the {@link #kinds}. It is 0 for an uncharged kind, and for −1. */
    public int cloudOf(int kind) {
        return kind < 0 ? 0 : cloudOfKind[kind];
    }

    /** Returns what a reservoir trades with the box, if there is one. */
    public Optional<FormulaUnit> exchanged() {
        return Optional.ofNullable(exchanged);
    }

    /** Returns how many ions of a kind there are when the box holds so many of a reservoir's formula units. */
    public int ionsOf(int kind, int units) {
        return spec.ions().get(kind).count() + (exchanged == null ? 0 : units * exchanged.ionsOf(kind));
    }

    /** Returns the kind of each ion in a neutral box of so many bodies whose titratable groups have a net charge, if there is such a box. */
    public Optional<int[]> ionsAmong(int allBodies, int chargeOfGroups) {
        int[] counts = spec.ions().stream().mapToInt(Ions::count).toArray();
        int added = allBodies - bodies();
        boolean whole = added == 0;
        if (exchanged != null) {
            int plus = kinds.get(exchanged.cation()).charge();
            int minus = kinds.get(exchanged.anion()).charge();
            int cations = (-chargeOfGroups - minus * added) / (plus - minus);
            counts[exchanged.cation()] += cations;
            counts[exchanged.anion()] += added - cations;
            whole = plus * cations + minus * (added - cations) == -chargeOfGroups;
        }
        return whole && IntStream.of(counts).allMatch(count -> count >= 0)
                ? Optional.of(IntStream.range(0, counts.length)
                        .flatMap(kind -> IntStream.range(0, counts[kind]).map(ion -> kind))
                        .toArray())
                : Optional.empty();
    }

    /** Returns the immobile charge by site, in units of e, surface charges included and spread ones spread. */
    public SortedMap<Integer, Double> fixedCharges() {
        return Collections.unmodifiableSortedMap(fixedCharges);
    }

    /** Returns whether the system has no {@linkplain SystemSpec#hasFieldSources source of a field}. */
    public boolean uncharged() {
        return uncharged;
    }

    /** Returns the largest valence, in magnitude, of any body. */
    public int largestValence() {
        int largest = exchanged == null
                ? 0
                : Math.max(
                        spec.ions().get(exchanged.cation()).charge(),
                        -spec.ions().get(exchanged.anion()).charge());
        for (int kind : kindOfBody) {
            largest = Math.max(largest, Math.abs(kinds.get(kind).charge()));
        }
        return largest;
    }

    /** Returns the distinct permittivities of the species that hold any site, in ascending order. */
    public double[] permittivities(Dielectric dielectric) {
        int[] counts = siteCounts(true);
        return IntStream.range(0, counts.length)
                .filter(kind -> counts[kind] > 0)
                .mapToDouble(dielectric::site)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns how many bodies are charged at the start. */
    public int mobileCharges() {
        return (int)
                IntStream.range(0, bodies()).filter(body -> charge(body) != 0).count();
    }

    /** Returns how many sites each species holds, among all sites or only among those that are not fixed. */
    public int[] siteCounts(boolean withFixed) {
        int[] counts = new int[spec.species().size()];
        counts[solvent] = box().sites() - fixedSites.cardinality() - firstSurfaceGroup();
        for (int body = 0; body < firstSurfaceGroup(); body++) {
            counts[species(body)]++;
        }
        if (withFixed) {
            fixedSites.stream().forEach(site -> counts[background[site]]++);
        }
        return counts;
    }
}
