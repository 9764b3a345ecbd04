package org.dielmc.engine.move;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.system.Touching;

/**
 * Ions come from the reservoir or go there, and titratable groups change their ionisation, in such a way that the box stays
 * neutral. The kinds' activities price the reaction.
 *
 * <p>The groups are drawn at random, and their net change of charge decides whether the ions come or go. An ion that comes takes a
 * random site, and one that goes is a random one of its kind. In a local reaction that holds only for the first to be drawn. Each
 * further group then comes soon before or after the last in the order of the bodies. Each further ion lies a random
 * {@link Touching} vector from the first group, or from the last ion of another kind.
 */
public final class Reaction implements Move {
    private static final int NO_PARENT = -1;

    /** The most places that lie between two groups of a local reaction, in the order of the bodies. */
    private static final int NEARBY = 2;

    private final String name;
    private final Topology topology;
    private final BodyKind[] ions;
    private final int chargeOfIons;
    private final int groups;
    private final boolean local;
    private final int turns;
    private final int[] titratable;
    private final Touching touching;

    /** For each ion, the earlier change of the proposal that it touches. */
    private final int[] parents;

    /** For each ion, how many of its kind come or go. */
    private final int[] alike;

    private Reaction(String name, Topology topology, int[] ionKinds, int groups, boolean local, int turns) {
        this.name = name;
        this.topology = topology;
        this.groups = groups;
        this.local = local;
        this.turns = turns;
        List<BodyKind> kinds =
                IntStream.of(ionKinds).mapToObj(topology.kinds()::get).toList();
        ions = kinds.toArray(BodyKind[]::new);
        chargeOfIons = kinds.stream().mapToInt(BodyKind::charge).sum();
        titratable = groups == 0 ? new int[0] : topology.titratableGroups();
        touching = groups == 0 ? topology.touching() : new Touching(topology.kinds(), topology.box());
        alike = kinds.stream()
                .mapToInt(kind -> Collections.frequency(kinds, kind))
                .toArray();
        parents = new int[ions.length];
        for (int i = 0; i < parents.length; i++) {
            parents[i] = !local
                    ? NO_PARENT
                    : i == 0
                            ? (groups == 0 ? NO_PARENT : 0)
                            : ionKinds[i - 1] == ionKinds[i] ? parents[i - 1] : groups + i - 1;
        }
    }

    /** Returns the exchange of one formula unit with a system's reservoir. */
    public static Reaction ofSalt(Topology topology, boolean local, int turns) {
        return new Reaction(
                local ? "touching-salt-exchange" : "salt-exchange",
                topology,
                topology.exchanged().orElseThrow().kinds(),
                0,
                local,
                turns);
    }

    /**
     * Returns the two ways in which groups trade charge with the reservoir: mainly through its cations, and mainly through its anions.
     * If the ions' valences have a common factor, so many groups react at once.
     */
    public static List<Reaction> ofTitration(Topology topology, boolean local) {
        int turns = topology.titratableGroups().length;
        return IntStream.of(1, -1)
                .filter(sign -> turns > 0)
                .mapToObj(sign -> {
                    int[] kinds = topology.exchanged().orElseThrow().leastCharged(sign);
                    int groups = sign
                            * IntStream.of(kinds)
                                    .map(kind -> topology.kinds().get(kind).charge())
                                    .sum();
                    return new Reaction(
                            (local ? "touching-" : "") + (sign > 0 ? "cation" : "anion") + "-titration",
                            topology,
                            kinds,
                            groups,
                            local,
                            turns);
                })
                .toList();
    }

    /** Returns the passing of a proton from one group to another, which needs no ion. */
    public static Reaction ofProtonTransfer(Topology topology, boolean local) {
        int groups = topology.titratableGroups().length;
        return new Reaction(
                local ? "nearby-proton-transfer" : "proton-transfer",
                topology,
                new int[0],
                2,
                local,
                groups > 1 ? groups : 0);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int turns() {
        return turns;
    }

    @Override
    public double effort() {
        return groups + ions.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int change = 0;
        for (int i = 0, place = 0; i < groups; i++) {
            place = local && i > 0
                    ? Math.floorMod(place + DirectedMove.drawSense(rng) * (1 + rng.nextInt(NEARBY)), titratable.length)
                    : rng.nextInt(titratable.length);
            int cell = matter.cell(titratable[place]);
            BodyKind from = topology.kinds().get(matter.kind(titratable[place]));
            BodyKind to = topology.conjugate(from);
            if (proposal.reactsOn(cell) || !matter.admitsInstead(matter.grid().site(cell), to.number())) {
                return false;
            }
            proposal.retype(titratable[place], cell, from, to);
            change += to.charge() - from.charge();
        }
        return Math.abs(change) == Math.abs(chargeOfIons)
                && exchange(groups == 0 ? rng.nextInt(2) == 0 : change == -chargeOfIons, matter, rng, proposal);
    }

    private boolean exchange(boolean adding, Configuration matter, Rng rng, Proposal proposal) {
        for (int i = 0; i < ions.length; i++) {
            int beside = parents[i] == NO_PARENT ? Proposal.NOWHERE : proposal.reactingCell(parents[i]);
            if (!(adding
                    ? insert(ions[i], beside, matter, rng, proposal)
                    : remove(ions[i], beside, matter, rng, proposal))) {
                return false;
            }
        }
        double logRatioOfAdding = 0;
        for (int i = 0; i < ions.length; i++) {
            if (parents[i] == NO_PARENT) {
                int withThese = matter.countOf(ions[i].number()) + (adding ? alike[i] : 0);
                logRatioOfAdding += StrictMath.log((double) matter.grid().box().sites() / withThese);
            }
        }
        proposal.setLogRatio(adding ? logRatioOfAdding : -logRatioOfAdding);
        return true;
    }

    private boolean insert(BodyKind kind, int beside, Configuration matter, Rng rng, Proposal proposal) {
        Grid grid = matter.grid();
        int cell = beside == Proposal.NOWHERE
                ? grid.cellOfSite(rng.nextInt(grid.box().sites()))
                : drawTouching(beside, matter, rng);
        if (!matter.admitsIon(grid.site(cell), kind.number()) || proposal.reactsOn(cell)) {
            return false;
        }
        proposal.insert(kind, cell);
        return true;
    }

    private boolean remove(BodyKind kind, int beside, Configuration matter, Rng rng, Proposal proposal) {
        Grid grid = matter.grid();
        int present = matter.countOf(kind.number());
        if (present == 0) {
            return false;
        }
        int ion = beside == Proposal.NOWHERE
                ? matter.firstIonOf(kind.number()) + rng.nextInt(present)
                : matter.ionAt(grid.site(drawTouching(beside, matter, rng)));
        if (ion < 0 || matter.kind(ion) != kind.number() || proposal.reactsOn(matter.cell(ion))) {
            return false;
        }
        proposal.remove(kind, matter.cell(ion));
        return true;
    }

    private int drawTouching(int cell, Configuration matter, Rng rng) {
        return touching.step(matter.grid(), cell, rng.nextInt(touching.count()));
    }
}
