package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.dielmc.engine.system.BodyKind;
import org.jspecify.annotations.Nullable;

/**
 * A whole change of the matter, which a move fills in, a sampler prices, and the {@link Configuration} applies or takes
 * back. Whoever sweeps reuses one from attempt to attempt.
 *
 * <p>A sampler reads only the sites that change species, the charges that shift, appear or go, and the proposal ratio.
 * The rest tells the configuration which bodies and bonds bring that about.
 */
public final class Proposal {
    /** Where a charge that appears comes from, and where one that disappears goes. */
    public static final int NOWHERE = -1;

    /** The kind of an ion before it appears, or after it has gone. */
    public static final int ABSENT = -1;

    /** What a body lands as if it keeps its kind. */
    static final int OWN_KIND = -1;

    private static final int SITE_WORDS = 3;
    private static final int SHIFT_WORDS = 7;
    private static final int LANDING_WORDS = 7;
    private static final int BOND_WORDS = 2;
    private static final int KIND_WORDS = 4;

    /** Among more landings than this, a body's is looked up and not searched for. */
    private static final int MOST_SEARCHED = 8;

    private int[] sites = new int[4 * SITE_WORDS];
    private int[] shifts = new int[2 * SHIFT_WORDS];
    private int[] landings = new int[2 * LANDING_WORDS];
    private int[] bonds = new int[2 * BOND_WORDS];
    private int[] kinds = new int[2 * KIND_WORDS];
    private int siteCount;
    private int shiftCount;
    private int landingCount;
    private int bondCount;
    private int kindCount;
    private double logRatio;
    private boolean group;
    private boolean swap;
    private boolean keepsCharges;

    /** By body, its landing if that is among the first {@link #indexed}. Other entries are stale. */
    private int[] landingOfBody = {};

    private int indexed;

    private IntPredicate fence = cell -> true;

    /** How many bonds a chain slides by, if one does, and the ends of the part that slides. */
    int slidBonds;

    int slidingTail;
    int slidingHead;

    @Nullable
    Trade trade;

    /** How many of the site changes the configuration has staged. */
    int staged;

    public void clear() {
        siteCount = 0;
        shiftCount = 0;
        landingCount = 0;
        bondCount = 0;
        kindCount = 0;
        indexed = 0;
        logRatio = 0;
        group = false;
        swap = false;
        keepsCharges = false;
        slidBonds = 0;
        trade = null;
        staged = 0;
    }

    /** Sets which cells this and all later proposals {@linkplain #mayReach may reach}. */
    public void fence(IntPredicate inside) {
        fence = inside;
    }

    /** Returns false for a cell where another thread may be at work. A move that wants one gives up before it looks there. */
    public boolean mayReach(int cell) {
        return fence.test(cell);
    }

    /** Adds a change of species, unless the two are the same. Changes take effect in order, and a site may have two. */
    public void changeSite(int cell, int from, int to) {
        if (from == to) {
            return;
        }
        int at = SITE_WORDS * siteCount++;
        if (at == sites.length) {
            sites = Arrays.copyOf(sites, 2 * at);
        }
        sites[at] = cell;
        sites[at + 1] = from;
        sites[at + 2] = to;
    }

    /** Adds the displacement of a body's charge, unless it has none. */
    public void shiftCharge(Configuration matter, int body, int toCell, int dx, int dy, int dz) {
        if (matter.charge(body) != 0) {
            shiftCharge(matter.kind(body), matter.charge(body), matter.cell(body), toCell, dx, dy, dz);
        }
    }

    private void shiftCharge(int kind, int charge, int fromCell, int toCell, int dx, int dy, int dz) {
        int at = SHIFT_WORDS * shiftCount++;
        if (at == shifts.length) {
            shifts = Arrays.copyOf(shifts, 2 * at);
        }
        shifts[at] = dx;
        shifts[at + 1] = dy;
        shifts[at + 2] = dz;
        shifts[at + 3] = charge;
        shifts[at + 4] = fromCell;
        shifts[at + 5] = toCell;
        shifts[at + 6] = kind;
    }

    /** Moves a body to {@code cell}, which must be where the displacement leads. */
    public void displace(int body, int cell, int dx, int dy, int dz) {
        land(body, body, cell, dx, dy, dz);
    }

    /**
     * Slides the beads from {@code tail} to {@code head} one bond further along their chain. The first call takes the head to {@code cell}, and every other bead to
     * the place of its neighbour toward the head. Add a {@link #handOver} wherever those two are unlike.
     *
     * <p>A slide of several bonds has a call for each, from the innermost new bead outward.
     *
     * @param bonds how many the whole slide has
     * @param dx with dy and dz, the displacement of the bead that comes down on {@code cell}
     */
    public void slide(int tail, int head, int bonds, int cell, int dx, int dy, int dz) {
        slidingTail = tail;
        slidingHead = head;
        int forward = (tail - head) >>> 31;
        int direction = 2 * forward - 1;
        int leaver = tail + direction * slidBonds;
        int bead = head - direction * (bonds - ++slidBonds);
        land(leaver, bead, cell, dx, dy, dz);
        addBond(leaver - 1 + forward, bead - forward);
    }

    /** Returns how many bonds a chain slides by, or 0. The first so many landings are its new beads. */
    public int slidBonds() {
        return slidBonds;
    }

    /** Returns the hindmost of the beads that slide. It and the head need not be the chain's ends. */
    public int slidingTail() {
        return slidingTail;
    }

    public int slidingHead() {
        return slidingHead;
    }

    /** Returns +1 if the last of the sliding beads leads, and −1 if the first does. */
    public int slideSense() {
        return Integer.signum(slidingHead - slidingTail);
    }

    /** Records that a bead of a sliding chain takes the cell of the bead ahead of it, which is of another kind. */
    public void handOver(int leader, int follower, int cell) {
        land(leader, follower, cell, 0, 0, 0);
    }

    private void land(int leaver, int body, int cell, int dx, int dy, int dz) {
        int at = LANDING_WORDS * landingCount++;
        if (at == landings.length) {
            landings = Arrays.copyOf(landings, 2 * at);
        }
        landings[at] = dx;
        landings[at + 1] = dy;
        landings[at + 2] = dz;
        landings[at + 3] = leaver;
        landings[at + 4] = body;
        landings[at + 5] = cell;
        landings[at + 6] = OWN_KIND;
    }

    /**
     * Has the body of the latest landing take the kind of a bead that is {@linkplain org.dielmc.engine.system.Topology#alike like} it.
     * Slides and rewirings thereby leave each ionised group on its site. Every landing of a slide needs this.
     */
    public void landAs(int kind) {
        landings[LANDING_WORDS * landingCount - 1] = kind;
    }

    /** Makes this the trade of two stretches of beads, as in a double bridge. It then has no landings. */
    public void trade(Trade stretches) {
        trade = stretches;
    }

    /** Returns how many bodies are given another's place or a new one, apart from those that slide. */
    public int movedBodies() {
        return landingCount + (trade == null ? 0 : 2 * trade.count());
    }

    /** Says that the bond from a bead to the next is laid anew. */
    public void changeBond(int bead) {
        addBond(bead, bead);
    }

    /** Says that the bond between two beads is laid anew. */
    public void changeBond(int bead, int other) {
        addBond(~bead, ~other);
    }

    /** Most bonds run from a bead to the next, and are kept as the lower beads of the broken one and the made one. Any other is kept as the complements of its ends. */
    private void addBond(int first, int second) {
        int at = BOND_WORDS * bondCount++;
        if (at == bonds.length) {
            bonds = Arrays.copyOf(bonds, 2 * at);
        }
        bonds[at] = first;
        bonds[at + 1] = second;
    }

    /** Brings an ion into the box. The charges that a proposal adds and removes must add up to zero. */
    public void insert(BodyKind kind, int cell) {
        changeKind(ABSENT, cell, null, kind);
    }

    /** Takes the ion on a cell out of the box. */
    public void remove(BodyKind kind, int cell) {
        changeKind(ABSENT, cell, kind, null);
    }

    /** Gives the body on a cell, which is no ion, another kind. */
    public void retype(int body, int cell, BodyKind from, BodyKind to) {
        changeKind(body, cell, from, to);
        changeSite(cell, from.species(), to.species());
    }

    private void changeKind(int body, int cell, @Nullable BodyKind from, @Nullable BodyKind to) {
        int at = KIND_WORDS * kindCount++;
        if (at == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * at);
        }
        kinds[at] = body;
        kinds[at + 1] = cell;
        kinds[at + 2] = from == null ? ABSENT : from.number();
        kinds[at + 3] = to == null ? ABSENT : to.number();
        if (from != null && from.charge() != 0) {
            shiftCharge(from.number(), from.charge(), cell, NOWHERE, 0, 0, 0);
        }
        if (to != null && to.charge() != 0) {
            shiftCharge(to.number(), to.charge(), NOWHERE, cell, 0, 0, 0);
        }
    }

    /**
     * Says that the shifted charges lie together before the move and again after it, far away. A field then need not carry each of them
     * all the way. The reverse proposal must say so too, and list the same charge first.
     */
    public void markAsGroup() {
        group = true;
    }

    public boolean isGroup() {
        return group;
    }

    /** Says that the shifted charges are two equal ones that take each other's places. A field then carries neither, and only changes how each is spread. */
    public void markAsSwap(Configuration matter) {
        swap = true;
        keepsCharges = matter.cloudOf(this, 0) == matter.cloudOf(this, 1);
    }

    /** Returns whether the charge of any site changes. It does not in a swap of two charges that are spread alike. */
    public boolean movesCharge() {
        return shiftCount > 0 && !keepsCharges;
    }

    public boolean isSwap() {
        return swap;
    }

    public void setLogRatio(double value) {
        logRatio = value;
    }

    /** Returns ln of the probability of proposing the reverse over that of proposing this. It is 0 unless set. */
    public double logRatio() {
        return logRatio;
    }

    /**
     * Sorts the changes of species so that the reverse proposal, once sorted too, undoes them in the opposite order.
     *
     * @return how many changes come first: those to the solvent, or else to a species of a lower number
     */
    public int sortSites(int solvent) {
        mergeSites();
        int downward = 0;
        for (int i = 0; i < siteCount; i++) {
            downward += sortKey(i, solvent) < 0 ? 1 : 0;
        }
        for (int i = 1; i < siteCount; i++) {
            for (int j = i; j > 0 && sortKey(j, solvent) < sortKey(j - 1, solvent); j--) {
                for (int at = SITE_WORDS * j; at < SITE_WORDS * (j + 1); at++) {
                    int held = sites[at];
                    sites[at] = sites[at - SITE_WORDS];
                    sites[at - SITE_WORDS] = held;
                }
            }
        }
        return downward;
    }

    /** Leaves one change for each site, and none for one that ends as it began. */
    private void mergeSites() {
        int listed = siteCount;
        siteCount = 0;
        for (int i = 0; i < listed; i++) {
            int later = i + 1;
            while (later < listed && cell(later) != cell(i)) {
                later++;
            }
            if (later < listed) {
                sites[SITE_WORDS * later + 1] = oldSpecies(i);
            } else {
                changeSite(cell(i), oldSpecies(i), newSpecies(i));
            }
        }
    }

    /** Returns a key that is negative for a change toward the solvent or a lower species, and has the opposite sign for the reverse change. */
    private int sortKey(int change, int solvent) {
        boolean down = newSpecies(change) == solvent
                || (oldSpecies(change) != solvent && newSpecies(change) < oldSpecies(change));
        return down ? -1 - cell(change) : 1 + cell(change);
    }

    public int sites() {
        return siteCount;
    }

    public int cell(int change) {
        return sites[SITE_WORDS * change];
    }

    public int oldSpecies(int change) {
        return sites[SITE_WORDS * change + 1];
    }

    public int newSpecies(int change) {
        return sites[SITE_WORDS * change + 2];
    }

    public int shifts() {
        return shiftCount;
    }

    /** Returns one component of a shift, which is 0 if its charge appears or goes. */
    public int displacement(int shift, int axis) {
        return shifts[SHIFT_WORDS * shift + axis];
    }

    public int charge(int shift) {
        return shifts[SHIFT_WORDS * shift + 3];
    }

    /** Returns the kind of body that a shifted charge belongs to. */
    public int kind(int shift) {
        return shifts[SHIFT_WORDS * shift + 6];
    }

    public int fromCell(int shift) {
        return shifts[SHIFT_WORDS * shift + 4];
    }

    public int toCell(int shift) {
        return shifts[SHIFT_WORDS * shift + 5];
    }

    /** Returns the number of landings. In each, one body leaves its site and one arrives on a site. They differ only in a slide. */
    public int landings() {
        return landingCount;
    }

    public int step(int landing, int axis) {
        return landings[LANDING_WORDS * landing + axis];
    }

    int leaver(int landing) {
        return landings[LANDING_WORDS * landing + 3];
    }

    public int body(int landing) {
        return landings[LANDING_WORDS * landing + 4];
    }

    /** Returns the landing of a body, or −1 if it has none. */
    public int landingOf(int body) {
        if (landingCount <= MOST_SEARCHED) {
            int landing = landingCount - 1;
            while (landing >= 0 && body(landing) != body) {
                landing--;
            }
            return landing;
        }
        for (; indexed < landingCount; indexed++) {
            if (body(indexed) >= landingOfBody.length) {
                landingOfBody = Arrays.copyOf(landingOfBody, 2 * body(indexed) + 1);
            }
            landingOfBody[body(indexed)] = indexed;
        }
        int landing = body < landingOfBody.length ? landingOfBody[body] : 0;
        return landing < landingCount && body(landing) == body ? landing : -1;
    }

    public int target(int landing) {
        return landings[LANDING_WORDS * landing + 5];
    }

    /** Returns the kind that a body lands as, or {@link #OWN_KIND}. */
    int landingKind(int landing) {
        return landings[LANDING_WORDS * landing + 6];
    }

    void setTarget(int landing, int cell) {
        landings[LANDING_WORDS * landing + 5] = cell;
    }

    /** Returns how many bonds are laid anew. */
    public int bonds() {
        return bondCount;
    }

    /** Returns the bead at end 0 or 1 of a bond that is made if {@code made} is true, and otherwise of the bond which it replaces. */
    public int bondEnd(int change, boolean made, int end) {
        int lower = lowerBead(change, made);
        return lower >= 0 ? lower + end : ~bonds[BOND_WORDS * change + end];
    }

    /** As {@link #bondEnd} for end 0, if the bond was given as running to the next bead. Otherwise it is negative. */
    int lowerBead(int change, boolean made) {
        return bonds[BOND_WORDS * change + (made ? 1 : 0)];
    }

    /** Returns how many bodies appear, go or take another kind. */
    public int kindChanges() {
        return kindCount;
    }

    int retypedBody(int change) {
        return kinds[KIND_WORDS * change];
    }

    public int reactingCell(int change) {
        return kinds[KIND_WORDS * change + 1];
    }

    public int oldKind(int change) {
        return kinds[KIND_WORDS * change + 2];
    }

    public int newKind(int change) {
        return kinds[KIND_WORDS * change + 3];
    }

    /** Returns whether a body appears, goes or takes another kind on a cell. */
    public boolean reactsOn(int cell) {
        for (int change = 0; change < kindCount; change++) {
            if (reactingCell(change) == cell) {
                return true;
            }
        }
        return false;
    }
}
