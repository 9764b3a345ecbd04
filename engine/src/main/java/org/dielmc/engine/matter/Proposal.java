package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.function.IntPredicate;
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

    private static final int SITE_WORDS = 3;
    private static final int SHIFT_WORDS = 6;
    private static final int LANDING_WORDS = 6;
    private static final int BOND_WORDS = 2;
    private static final int ION_WORDS = 2;

    private int[] sites = new int[4 * SITE_WORDS];
    private int[] shifts = new int[2 * SHIFT_WORDS];
    private int[] landings = new int[2 * LANDING_WORDS];
    private int[] bonds = new int[2 * BOND_WORDS];
    private int[] ions = new int[2 * ION_WORDS];
    private int siteCount;
    private int shiftCount;
    private int landingCount;
    private int bondCount;
    private int ionCount;
    private double logRatio;
    private IntPredicate fence = cell -> true;

    /** How many bonds a chain slides by, if one does, and its ends. */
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
        ionCount = 0;
        logRatio = 0;
        slidBonds = 0;
        trade = null;
        staged = 0;
    }

    /** Sets the cells that it {@linkplain #mayReach may reach}, from now on. */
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

    /** Adds the displacement of a charge, unless that is zero. */
    public void shiftCharge(int charge, int fromCell, int toCell, int dx, int dy, int dz) {
        if (charge == 0) {
            return;
        }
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
    }

    /** Moves a body to {@code cell}, which must be where the displacement leads. */
    public void displace(int body, int cell, int dx, int dy, int dz) {
        land(body, body, cell, dx, dy, dz);
    }

    /**
     * Slides a chain one bond further along itself. The first call takes the head to {@code cell}, and every other bead to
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
        changeBond(leaver - 1 + forward, bead - forward);
    }

    /** Returns how many bonds a chain slides by, or 0. The first so many landings are its new beads. */
    public int slidBonds() {
        return slidBonds;
    }

    /** Returns +1 if the sliding chain's last bead leads, and −1 if its first does. */
    public int slideSense() {
        return Integer.signum(slidingHead - slidingTail);
    }

    /** Says that in a slide the follower takes over the leader's cell. */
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
    }

    /** Makes this a trade, which has no landings. */
    public void trade(Trade stretches) {
        trade = stretches;
    }

    /** Returns how many bodies are given another's place or a new one, apart from those that slide. */
    public int movedBodies() {
        return landingCount + (trade == null ? 0 : 2 * trade.count());
    }

    /** Says that the bond from a bead to the next is laid anew. */
    public void changeBond(int bead) {
        changeBond(bead, bead);
    }

    private void changeBond(int broken, int made) {
        int at = BOND_WORDS * bondCount++;
        if (at == bonds.length) {
            bonds = Arrays.copyOf(bonds, 2 * at);
        }
        bonds[at] = broken;
        bonds[at + 1] = made;
    }

    /** Brings an ion into the box, with its charge. The charges that appear and go must add up to zero. */
    public void addIon(int kind, int charge, int cell) {
        exchangeIon(kind, cell);
        shiftCharge(charge, NOWHERE, cell, 0, 0, 0);
    }

    /** Takes the ion on a cell out of the box, with its charge. */
    public void removeIon(int charge, int cell) {
        exchangeIon(NOWHERE, cell);
        shiftCharge(charge, cell, NOWHERE, 0, 0, 0);
    }

    private void exchangeIon(int kind, int cell) {
        int at = ION_WORDS * ionCount++;
        if (at == ions.length) {
            ions = Arrays.copyOf(ions, 2 * at);
        }
        ions[at] = kind;
        ions[at + 1] = cell;
    }

    public void setLogRatio(double value) {
        logRatio = value;
    }

    /** Returns ln of the probability of proposing the reverse over that of proposing this. It is 0 unless set. */
    public double logRatio() {
        return logRatio;
    }

    /**
     * Sorts the changes of species so that the reverse proposal, once sorted, undoes them in the opposite order. First come
     * those toward the solvent, or else toward a lower number.
     *
     * @return how many those are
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

    /** Changes sign under reversal. */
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

    public int fromCell(int shift) {
        return shifts[SHIFT_WORDS * shift + 4];
    }

    public int toCell(int shift) {
        return shifts[SHIFT_WORDS * shift + 5];
    }

    /** Returns how many bodies come down on a site. For each, one body has left its own: usually the same. */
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

    public int target(int landing) {
        return landings[LANDING_WORDS * landing + 5];
    }

    void setTarget(int landing, int cell) {
        landings[LANDING_WORDS * landing + 5] = cell;
    }

    int bonds() {
        return bondCount;
    }

    /** Returns the lower bead of a bond that is made, or else of the one that is broken for it. */
    int bond(int change, boolean made) {
        return bonds[BOND_WORDS * change + (made ? 1 : 0)];
    }

    /** Returns how many more ions there will be, which may be negative. */
    public int addedIons() {
        int added = 0;
        for (int exchange = 0; exchange < ionCount; exchange++) {
            added += exchangedKind(exchange) == NOWHERE ? -1 : 1;
        }
        return added;
    }

    /** Returns whether an ion appears or goes on a cell. */
    public boolean exchangesOn(int cell) {
        return exchangeOn(cell) >= 0;
    }

    int kindAddedOn(int cell) {
        return exchangedKind(exchangeOn(cell));
    }

    private int exchangeOn(int cell) {
        int exchange = ionCount - 1;
        while (exchange >= 0 && exchangedCell(exchange) != cell) {
            exchange--;
        }
        return exchange;
    }

    int exchanges() {
        return ionCount;
    }

    /** Returns the kind of an ion that appears, or {@link #NOWHERE} for one that goes. */
    int exchangedKind(int exchange) {
        return ions[ION_WORDS * exchange];
    }

    int exchangedCell(int exchange) {
        return ions[ION_WORDS * exchange + 1];
    }
}
