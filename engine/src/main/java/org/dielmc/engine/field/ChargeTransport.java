package org.dielmc.engine.field;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/**
 * Carries flux along with moving charges, so that Gauss's law goes on holding.
 *
 * <p>A long displacement is a path of single hops. A displacement and its reverse take the same path, so they undo
 * each other exactly, as detailed balance needs. A wide pattern is first adapted to the permittivities around the hop.
 */
public final class ChargeTransport {
    static final int ADAPTATIONS = 3;

    private final Field field;
    private final Configuration matter;
    private final Grid grid;
    private final FluxJournal journal;
    private final HopRoute[] routes;
    private final float[] adapted;
    private final float[] localStiffness;

    private final HopRoute widest;

    /** Whether the patterns of the present proposal may adapt to the medium. */
    private boolean adapting;

    /** Takes a route for each of the system's clouds. */
    public ChargeTransport(Field field, Configuration matter, FluxJournal journal, List<HopRoute> ofClouds) {
        this.journal = journal;
        this.field = field;
        this.matter = matter;
        grid = matter.grid();
        routes = ofClouds.toArray(HopRoute[]::new);
        widest = ofClouds.stream()
                .filter(route -> route.widening == null)
                .findFirst()
                .orElseThrow();
        adapted = new float
                [ofClouds.stream()
                        .flatMap(route -> Stream.concat(Stream.of(route), Stream.ofNullable(route.widening)))
                        .mapToInt(route -> route.shares.length)
                        .max()
                        .orElseThrow()];
        localStiffness = new float[adapted.length];
    }

    /**
     * Changes the field for all of a proposal's shifts, and returns the change in U(A).
     *
     * @param sameMediumBack whether the reverse move will see this very medium. Only then may the pattern adapt to it.
     */
    public double carry(Proposal proposal, Stiffness stiffness, boolean sameMediumBack) {
        adapting = sameMediumBack;
        if (proposal.isSwap()) {
            return respread(proposal, stiffness);
        }
        if (proposal.isGroup()) {
            return carryGroup(proposal, stiffness);
        }
        double costKt = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            HopRoute route = routes[matter.cloudOf(proposal, shift)];
            int from = proposal.fromCell(shift);
            int to = proposal.toCell(shift);
            int charge = proposal.charge(shift);
            int dx = proposal.displacement(shift, 0);
            int dy = proposal.displacement(shift, 1);
            int dz = proposal.displacement(shift, 2);
            if (dx * dx + dy * dy + dz * dz == 1) {
                // The usual case, without a branch on its direction.
                int lower = grid.step(from, dx >> 1, dy >> 1, dz >> 1);
                costKt += spread(route, lower, dy * dy + 2 * dz * dz, -(dx + dy + dz) * charge, stiffness);
            } else if (from != Proposal.NOWHERE && to != Proposal.NOWHERE) {
                costKt += followPath(route, from, to, dx, dy, dz, charge, stiffness);
            } else {
                int cell = Math.max(from, to);
                costKt += deliver(route, depot(proposal), cell, cell == to ? charge : -charge, stiffness);
            }
        }
        return costKt;
    }

    /** Spreads each of two charges that take each other's places as the other was. */
    private double respread(Proposal proposal, Stiffness stiffness) {
        double costKt = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            HopRoute route = routes[matter.cloudOf(proposal, shift)];
            costKt += widen(route, proposal.fromCell(shift), proposal.charge(shift), stiffness)
                    + widen(route, proposal.toCell(shift), -proposal.charge(shift), stiffness);
        }
        return costKt;
    }

    /** Spreads a charge on a cell as the widest cloud. */
    private float widen(HopRoute own, int cell, int charge, Stiffness stiffness) {
        return own.widening == null ? 0 : add(own.widening, cell, 0, charge, stiffness);
    }

    /** Gathers a group's charges on the first one's cell, and deals them out again where that lands. Only their sum crosses the space between. */
    private double carryGroup(Proposal proposal, Stiffness stiffness) {
        int from = proposal.fromCell(0);
        int to = proposal.toCell(0);
        double costKt = 0;
        int net = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            HopRoute route = routes[matter.cloudOf(proposal, shift)];
            int charge = proposal.charge(shift);
            costKt += deliver(route, from, proposal.fromCell(shift), -charge, stiffness)
                    + deliver(route, to, proposal.toCell(shift), charge, stiffness);
            net += charge;
        }
        return net == 0
                ? costKt
                : costKt
                        + followPath(
                                widest,
                                from,
                                to,
                                proposal.displacement(0, 0),
                                proposal.displacement(0, 1),
                                proposal.displacement(0, 2),
                                net,
                                stiffness);
    }

    /** Returns the lowest cell where a charge appears or goes. The reverse move finds the same cell, whatever the order of its charges. */
    private static int depot(Proposal proposal) {
        int depot = Integer.MAX_VALUE;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int from = proposal.fromCell(shift);
            int to = proposal.toCell(shift);
            if (from == Proposal.NOWHERE || to == Proposal.NOWHERE) {
                depot = Math.min(depot, Math.max(from, to));
            }
        }
        return depot;
    }

    /**
     * Carries the flux of a charge that appears or goes from one common cell, by the shortest way. The charges add up to zero, so none
     * is left on that cell.
     */
    private double deliver(HopRoute own, int depot, int cell, int charge, Stiffness stiffness) {
        Box box = grid.box();
        int dx = shortest(Grid.x(cell) - Grid.x(depot), box.nx());
        int dy = shortest(Grid.y(cell) - Grid.y(depot), box.ny());
        int dz = shortest(Grid.z(cell) - Grid.z(depot), box.nz());
        return followPath(widest, depot, cell, dx, dy, dz, charge, stiffness) + widen(own, cell, -charge, stiffness);
    }

    private static int shortest(int difference, int edge) {
        return Math.floorMod(difference + edge / 2, edge) - edge / 2;
    }

    /** Walks along x, y and z in turn, from the end that makes the first nonzero component positive. */
    private double followPath(
            HopRoute route, int from, int to, int dx, int dy, int dz, int carried, Stiffness stiffness) {
        double costKt = 0;
        int sense = (dx != 0 ? dx : dy != 0 ? dy : dz) > 0 ? 1 : -1;
        int cell = sense > 0 ? from : to;
        int charge = sense * carried;
        for (int axis = 0; axis < 3; axis++) {
            int steps = sense * (axis == 0 ? dx : axis == 1 ? dy : dz);
            int step = Integer.signum(steps);
            for (; steps != 0; steps -= step) {
                int next = grid.step(cell, axis == 0 ? step : 0, axis == 1 ? step : 0, axis == 2 ? step : 0);
                costKt += spread(route, step > 0 ? cell : next, axis, -step * charge, stiffness);
                cell = next;
            }
        }
        return costKt;
    }

    /** Adds {@code amount} of flux from a cell to the next along an axis. */
    private float spread(HopRoute route, int cell, int axis, int amount, Stiffness stiffness) {
        return add(route, cell, axis, amount, stiffness) - amount * stiffness.appliedKt[axis];
    }

    private float add(HopRoute route, int cell, int axis, int amount, Stiffness stiffness) {
        journal.reserve(route.shares.length);
        route.listSlots(cell, axis, journal.slots, journal.size);
        return journal.add(
                adapting && route.core.length > 0 ? adapt(route, stiffness.links) : route.shares,
                route.shares.length,
                amount,
                stiffness.links);
    }

    /** Steers the pattern round stiff links, toward the flow of least Σ w A². */
    private float[] adapt(HopRoute route, float[] stiffness) {
        float[] shares = route.shares;
        int[] core = route.core;
        float[] w = localStiffness;
        for (int k = 0; k < shares.length; k++) {
            w[k] = stiffness[journal.slots[journal.size + k]];
            adapted[k] = shares[k];
        }
        for (int round = 0; round < ADAPTATIONS; round++) {
            for (int i = 0; i < core.length; i += 4) {
                int a = core[i];
                int b = core[i + 1];
                int c = core[i + 2];
                int d = core[i + 3];
                PlainFieldKernel.circulate(
                        adapted, a, b, c, d, PlainFieldKernel.circulation(adapted, w, a, b, c, d, 0, field.rounder));
            }
        }
        return adapted;
    }
}
