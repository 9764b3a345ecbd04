package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.IonExclusion;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.engine.system.Topology;

/**
 * The matter of one replica: the bodies with their kinds, charges and places, and what every site holds. The {@link Topology}
 * has the bonds, which never change. So linear chains are rewired by trading beads' coordinates, and with those their ionisation.
 *
 * <p>Outside this package it changes by {@link Proposal}s alone. A sampler {@linkplain #stage stages} one site after another as it
 * prices them, and the proposal is then {@linkplain #apply applied} or {@linkplain #takeBack taken back}.
 */
public final class Configuration implements SiteContents {
    private static final int FILLED = 1;
    private static final int ION = 2;
    private static final int FIXED_CHARGE = 4;
    private static final int BEAD = 8;
    private static final int POSITIVE_BEAD = 16;
    private static final int NEGATIVE_BEAD = 32;
    private static final int BEAD_CHARGE = POSITIVE_BEAD | NEGATIVE_BEAD;
    private static final int ANY_CHARGE = ION | FIXED_CHARGE | BEAD_CHARGE;

    private final Topology topology;
    private final Grid grid;
    private final int beads;
    private final int firstIon;
    private final byte solvent;
    private final boolean titrates;
    private final boolean hasNetwork;
    private final byte[] species;
    private final byte[] flags;
    private final int[] ionAt;
    private final int[] chainAt;
    private final BondMidpoints midpoints;
    private final BodyArrays bodies;
    private final BodyKind[] kinds;
    private final Cloud[] clouds;
    private final IonExclusion ionExclusion;
    private final Constraint[] constraints;

    /** For each site, 1 + the kind of its mobile charge, or 0. Only constraints need it, so without any it is empty. */
    private final short[] chargeAt;

    /** By the values of {@link #chargeAt}. */
    private final double[] hardRadii;

    /** Creates the background and the bodies that the system starts with, which are on no site yet unless they are part of a fixed region. */
    Configuration(Topology topology) {
        this(topology, GivenPositions.kindsAmong(topology, topology.bodies()));
    }

    /** As above, with bodies of these kinds. */
    Configuration(Topology topology, int[] kindOfBody) {
        this.topology = topology;
        grid = new Grid(topology.box());
        beads = topology.beads();
        firstIon = topology.firstIon();
        solvent = (byte) topology.solvent();
        titrates = topology.spec().titrates();
        hasNetwork = topology.spec().chains().stream()
                .anyMatch(chains -> chains.architecture().network().isPresent());
        species = topology.backgroundSpecies();
        flags = new byte[species.length];
        ionAt = new int[topology.spec().ions().isEmpty() ? 0 : species.length];
        chainAt = new int[beads == 0 ? 0 : species.length];
        midpoints = new BondMidpoints(grid, !topology.spec().bondCrossing());
        bodies = new BodyArrays(topology, kindOfBody);
        kinds = topology.kinds().toArray(BodyKind[]::new);
        ionExclusion = topology.ionExclusion();
        constraints = topology.constraints().toArray(Constraint[]::new);
        chargeAt = new short[constraints.length == 0 ? 0 : species.length];
        hardRadii = DoubleStream.concat(
                        DoubleStream.of(NO_CHARGE), Arrays.stream(kinds).mapToDouble(BodyKind::hardRadius))
                .toArray();
        clouds = topology.clouds().toArray(Cloud[]::new);
        topology.fixedSites().stream().forEach(site -> flags[site] = FILLED);
        topology.chargedSites().stream().forEach(site -> flags[site] = (byte) (flags[site] | FIXED_CHARGE));
        for (int body = topology.firstSurfaceGroup(); body < firstIon; body++) {
            RandomStart.dropOn(this, body, topology.siteOfSurfaceGroup(body));
        }
    }

    public Topology topology() {
        return topology;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    public BondMidpoints midpoints() {
        return midpoints;
    }

    /** Returns the live array of each site's species, staged changes included. It is for reading only. */
    public byte[] species() {
        return species;
    }

    @Override
    public int species(int site) {
        return species[site];
    }

    @Override
    public boolean holdsCharge(int site) {
        return (flags[site] & ANY_CHARGE) != 0;
    }

    @Override
    public double hardRadius(int site) {
        return chargeAt.length > 0
                ? hardRadii[chargeAt[site]]
                : (flags[site] & (ION | BEAD_CHARGE)) == 0 ? NO_CHARGE : 0;
    }

    boolean holdsFixedCharge(int site) {
        return (flags[site] & FIXED_CHARGE) != 0;
    }

    /** Tells the constraints that a body of a kind is on a site, or no longer is. */
    void showCharge(int site, int kind, boolean present) {
        if (kinds[kind].charge() != 0) {
            chargeAt[site] = (short) (present ? kind + 1 : 0);
        }
    }

    public int bodies() {
        return bodies.count;
    }

    /** Returns the number of a body's {@link BodyKind}. */
    public int kind(int body) {
        return bodies.kinds[body];
    }

    /** Returns the {@link #kind} of every body. */
    public int[] kinds() {
        return Arrays.copyOf(bodies.kinds, bodies.count);
    }

    /** Returns a body's species, or −1 for an ion. */
    public int speciesOf(int body) {
        return bodies.species[body];
    }

    /** Returns the position in {@link Topology#clouds} of a shifted charge. */
    public int cloudOf(Proposal proposal, int shift) {
        return clouds.length == 1 ? 0 : topology.cloudOf(proposal.kind(shift));
    }

    public int ions() {
        return bodies.count - firstIon;
    }

    public int countOf(int kind) {
        return bodies.ofKind[kind];
    }

    /** Returns the first ion of a kind. The others follow it. */
    public int firstIonOf(int kind) {
        return bodies.firstOf(kind);
    }

    /** Returns how many whole formula units of a reservoir's salt are in the box. Counterions belong to none. */
    public int units() {
        return topology.exchanged()
                .map(unit -> Math.min(countOf(unit.cation()) / unit.cations(), countOf(unit.anion()) / unit.anions()))
                .orElse(0);
    }

    public int charge(int body) {
        return bodies.charges[body];
    }

    public int cell(int body) {
        return bodies.cells[body];
    }

    /** Returns the cell that a bead or particle will have after a proposal, which must not have been applied. */
    public int cellAfter(Proposal proposal, int body) {
        return Transactions.cellAfter(this, proposal, body);
    }

    /** As {@link #bond}, after a proposal that has not been applied. */
    public Point bondAfter(Proposal proposal, int from, int to) {
        return grid.box()
                .bond(Transactions.positionAfter(this, proposal, to)
                        .minus(Transactions.positionAfter(this, proposal, from)));
    }

    /** Returns the vector from a bead to one that it is bonded to. */
    public Point bond(int from, int to) {
        return grid.box().bond(separation(from, to));
    }

    Point position(int body) {
        return new Point(position(body, 0), position(body, 1), position(body, 2));
    }

    /** Returns an unwrapped coordinate. */
    public int position(int body, int axis) {
        return bodies.positions[3 * body + axis];
    }

    /** Returns one component of the vector from one body to another, unwrapped. */
    public int separation(int from, int to, int axis) {
        return position(to, axis) - position(from, axis);
    }

    public Point separation(int from, int to) {
        return new Point(separation(from, to, 0), separation(from, to, 1), separation(from, to, 2));
    }

    /** Returns the unwrapped x, y and z of every body. */
    public int[] positions() {
        return Arrays.copyOf(bodies.positions, 3 * bodies.count);
    }

    /** Returns the ion on a site, or −1. */
    public int ionAt(int site) {
        return (flags[site] & ION) == 0 ? -1 : ionAt[site];
    }

    /** Returns the chain that has a bead on a site, or −1. */
    public int chainAt(int site) {
        return (flags[site] & BEAD) == 0 ? -1 : chainAt[site];
    }

    /** As {@link #chainAt}, and faster. For a site with no bead, it returns some chain. */
    public int latestChainAt(int site) {
        return chainAt[site];
    }

    /** Returns the sites around a cell that nothing fills, as a set of {@link Surroundings}. */
    public int vacanciesAround(int cell) {
        return Surroundings.ALL ^ Surroundings.with(FILLED, flags, grid.sites(), cell);
    }

    /** Returns the {@link Surroundings} of a cell that hold a bead or particle with a charge of the same sign as this. For 0 there are none. */
    public int chargedAround(int cell, int charge) {
        return charge == 0 ? 0 : Surroundings.with(flagOf(charge), flags, grid.sites(), cell);
    }

    /** As {@link #chargedAround}, once such a bead has come to another cell, which holds none now. No one else may be reading that. */
    public int chargedAround(int cell, int charge, int reached) {
        int site = grid.site(reached);
        flags[site] = (byte) (flags[site] ^ flagOf(charge));
        int charged = chargedAround(cell, charge);
        flags[site] = (byte) (flags[site] ^ flagOf(charge));
        return charged;
    }

    private static int flagOf(int charge) {
        return charge == 0 ? 0 : charge > 0 ? POSITIVE_BEAD : NEGATIVE_BEAD;
    }

    /** As {@link #vacanciesAround}, once a proposal's beads have left their sites and landed. No one else may be reading those. */
    public int vacanciesAfter(Proposal proposal, int cell) {
        toggleFilled(proposal);
        int vacancies = vacanciesAround(cell);
        toggleFilled(proposal);
        return vacancies;
    }

    private void toggleFilled(Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            int left = grid.site(cell(proposal.leaver(i)));
            int reached = grid.site(proposal.target(i));
            flags[left] = (byte) (flags[left] ^ FILLED);
            flags[reached] = (byte) (flags[reached] ^ FILLED);
        }
    }

    /** Returns whether a bead, a particle or a fixed region holds the site. */
    public boolean filled(int site) {
        return (flags[site] & FILLED) != 0;
    }

    /** As {@link #filled}, as −1 or 0. */
    public int filledMask(int site) {
        return -(flags[site] & FILLED);
    }

    /** Returns whether the lattice has room for a body on a site. Moves ask this, and leave the constraints to {@link #obeys}. */
    public boolean admits(int site, int body) {
        return body >= firstIon
                ? admitsIon(site, bodies.kinds[body])
                : flags[site] == 0 || admitsMatter(site, bodies.kinds[body]);
    }

    /** As {@link #admits}, for a bead or particle of a kind. */
    public boolean admitsMatter(int site, int kind) {
        return !filled(site) && admitsInstead(site, kind);
    }

    /** As {@link #admits}, for an ion of a kind. */
    public boolean admitsIon(int site, int kind) {
        return ionExclusion.admits(this, site, kinds[kind]);
    }

    /** Returns whether a bead or particle of a kind could take the place of the one on a site. */
    public boolean admitsInstead(int site, int kind) {
        int here = flags[site];
        if ((here & (ION | FIXED_CHARGE)) == 0) {
            return true;
        }
        return kinds[kind].charge() == 0
                && ((here & ION) == 0 || ionExclusion.canHost(kinds[kind].species(), bodies.kinds[ionAt[site]]));
    }

    /** Returns whether a body may be put on a site, under all the constraints. Starts ask this. They place a linear chain's beads in order, and give all beads of any other molecule their cells first. */
    boolean mayPlace(int site, int body) {
        return admits(site, body)
                && (constraints.length == 0 || new ProposedContents(this, null).admits(site, body, kind(body)));
    }

    /** Returns whether the matter would obey the system's {@linkplain Topology#constraints constraints} after a proposal. No one else may be
     * reading the sites that the proposal changes. */
    public boolean obeys(Proposal proposal) {
        return constraints.length == 0 || ProposedContents.allow(this, proposal);
    }

    /** Returns the kind that the body of a landing will have. */
    int kindAfter(Proposal proposal, int landing) {
        int kind = proposal.landingKind(landing);
        return kind == Proposal.OWN_KIND ? kind(proposal.body(landing)) : kind;
    }

    BodyKind kindNumbered(int kind) {
        return kinds[kind];
    }

    Constraint[] constraints() {
        return constraints;
    }

    /**
     * Returns whether a proposal that displaces several bodies leaves room for each of them and for their bonds. Nothing
     * may be staged. It tries the change on this configuration and undoes it, so no one else may be reading those sites.
     */
    public boolean permits(Proposal proposal) {
        return Transactions.permits(this, proposal);
    }

    /** Gives the next of a proposal's sites its new species, so that those after it are priced in the changed medium. */
    public void stage(Proposal proposal) {
        int change = proposal.staged++;
        species[grid.site(proposal.cell(change))] = (byte) proposal.newSpecies(change);
    }

    /** Gives the staged sites their old species again. */
    public void takeBack(Proposal proposal) {
        for (int change = proposal.staged - 1; change >= 0; change--) {
            species[grid.site(proposal.cell(change))] = (byte) proposal.oldSpecies(change);
        }
        proposal.staged = 0;
    }

    /** Makes the whole of a legal change, however much of it is staged. */
    public void apply(Proposal proposal) {
        Transactions.apply(this, proposal);
    }

    /** Writes each site's total charge, in units of e. */
    public void chargesInto(double[] charge) {
        Arrays.fill(charge, 0);
        topology.fixedCharges().forEach((site, q) -> charge[site] = q);
        for (int body = 0; body < bodies.count; body++) {
            if (charge(body) != 0) {
                clouds[topology.cloudOf(kind(body))].deposit(charge(body), grid, cell(body), charge);
            }
        }
    }

    /** Fetches consecutive sites into the cache. */
    public void prefetch(int firstSite, int sites, Prefetcher prefetcher) {
        prefetcher.read(species, firstSite, sites);
        prefetcher.read(flags, firstSite, sites);
        prefetcher.read(midpoints.taken, firstSite, sites);
        prefetcher.read(chainAt, firstSite, beads == 0 ? 0 : sites);
    }

    public Configuration copy() {
        Configuration copy = new Configuration(topology);
        copy.copyFrom(this);
        return copy;
    }

    /** Makes this equal to another configuration of the same system. */
    public void copyFrom(Configuration other) {
        System.arraycopy(other.species, 0, species, 0, species.length);
        System.arraycopy(other.flags, 0, flags, 0, flags.length);
        System.arraycopy(other.ionAt, 0, ionAt, 0, ionAt.length);
        System.arraycopy(other.chainAt, 0, chainAt, 0, chainAt.length);
        System.arraycopy(other.chargeAt, 0, chargeAt, 0, chargeAt.length);
        bodies.copyFrom(other.bodies);
        midpoints.copyFrom(other.midpoints);
    }

    // The steps from which transactions and starts are made. None of them checks that it is legal.

    /** Takes a body off its site. It keeps its coordinates. */
    void lift(int body) {
        vacate(grid.site(cell(body)), body);
    }

    void vacate(int site, int body) {
        if (chargeAt.length > 0) {
            showCharge(site, kind(body), false);
        }
        if (body >= firstIon) {
            flags[site] = (byte) (flags[site] & ~ION);
        } else {
            flags[site] = (byte) (flags[site] & ~(FILLED | BEAD | BEAD_CHARGE));
            species[site] = solvent;
        }
    }

    /** Puts a lifted body on the site of its coordinates. */
    void drop(int body) {
        occupy(grid.site(cell(body)), body);
    }

    void occupy(int site, int body) {
        if (chargeAt.length > 0) {
            showCharge(site, kind(body), true);
        }
        if (body >= firstIon) {
            flags[site] = (byte) (flags[site] | ION);
            ionAt[site] = body;
        } else {
            flags[site] = (byte) (flags[site] | FILLED | flagOf(charge(body)));
            species[site] = bodies.species[body];
            if (body < beads) {
                flags[site] = (byte) (flags[site] | BEAD);
                chainAt[site] = topology.chainOf(body);
            }
        }
    }

    /** Displaces a lifted body to {@code cell}, which must be where the displacement leads. */
    void shift(int body, int cell, int dx, int dy, int dz) {
        int[] positions = bodies.positions;
        bodies.cells[body] = cell;
        positions[3 * body] += dx;
        positions[3 * body + 1] += dy;
        positions[3 * body + 2] += dz;
    }

    /** Puts a lifted bead one of the {@link Steps} from a bead, which may be itself. */
    void dropBeside(int bead, int other, int step) {
        copyCoordinates(other, bead, 1);
        shift(bead, grid.step(cell(other), step), Steps.dx(step), Steps.dy(step), Steps.dz(step));
        drop(bead);
    }

    /** Sets a lifted body's unwrapped coordinates. */
    void locate(int body, int x, int y, int z) {
        shift(body, grid.cell(x, y, z), x - position(body, 0), y - position(body, 1), z - position(body, 2));
    }

    /** Gives {@code count} bodies from {@code to} on the coordinates of those from {@code from} on. Sites are left. */
    void copyCoordinates(int from, int to, int count) {
        bodies.copyCoordinates(from, to, count);
    }

    /** As {@link #copyCoordinates}, with their ionisation too. */
    void slide(int from, int to, int count) {
        copyCoordinates(from, to, count);
        if (titrates) {
            bodies.copyIonisation(from, to, count);
        }
    }

    /** Gives a lifted bead the kind of one that is like it. */
    void relabel(int bead, int kind) {
        if (titrates) {
            bodies.relabel(bead, kinds[kind]);
        }
    }

    void trade(Trade trade) {
        int ourChain = topology.chainOf(trade.ours());
        int theirChain = topology.chainOf(trade.theirs());
        for (int i = 0; i < trade.count(); i++) {
            int ours = trade.ours() + i;
            int theirs = trade.theirs() + trade.sense() * i;
            bodies.tradeCoordinates(ours, theirs, trade.image());
            int ourKind = kind(ours);
            relabel(ours, kind(theirs));
            relabel(theirs, ourKind);
            chainAt[grid.site(cell(ours))] = ourChain;
            chainAt[grid.site(cell(theirs))] = theirChain;
        }
    }

    /** Returns whether the midpoint between two beads is free for a bond. */
    boolean bondFree(int from, int to) {
        return hasNetwork
                ? midpoints.allow(cell(from), bond(from, to))
                : midpoints.free(cell(from), separation(from, to, 0), separation(from, to, 1), separation(from, to, 2));
    }

    /** Marks the midpoint between two beads if it is free, and frees it if it is marked. */
    void toggleBond(int from, int to) {
        Point bond = bond(from, to);
        midpoints.toggle(cell(from), bond.x(), bond.y(), bond.z());
    }

    /** As {@link #toggleBond}, and faster, for the bond from a bead to the next. No such bond closes through the box's faces. */
    void toggleBondToNext(int bead) {
        midpoints.toggle(
                cell(bead),
                separation(bead, bead + 1, 0),
                separation(bead, bead + 1, 1),
                separation(bead, bead + 1, 2));
    }

    void addIon(int kind, int cell) {
        int ion = bodies.add(kinds[kind], this::drop);
        locate(ion, Grid.x(cell), Grid.y(cell), Grid.z(cell));
        drop(ion);
    }

    void removeIon(int cell) {
        int ion = ionAt[grid.site(cell)];
        lift(ion);
        bodies.remove(ion, this::drop);
    }

    void retype(int body, int kind) {
        lift(body);
        bodies.retype(body, kinds[kind]);
        drop(body);
    }
}
