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
import org.jspecify.annotations.Nullable;

/**
 * Ions come from the reservoir or go there. At the same time a bead or particle may take another kind, as when an acid group
 * ionises. The kinds' activities price the reaction.
 *
 * <p>An ion that comes takes a random site, and one that goes is a random one of its kind. If the ions are to touch, that holds
 * for the first alone: each other lies a random {@link Touching} vector from the last one of another kind.
 */
public final class Reaction implements Move {
    private static final int NO_PARENT = -1;

    /**
     * Beads or particles that react, such as the monomers of a weak acid. One of them is drawn for each attempt.
     *
     * @param from the kind that turns into {@code to} as the ions come
     */
    public record Group(int[] bodies, BodyKind from, BodyKind to) {}

    private final String name;
    private final BodyKind[] ions;
    private final @Nullable Group group;
    private final int turns;

    /** For each ion, the earlier one that it touches. */
    private final int[] parents;

    /** For each ion, how many of its kind come or go. */
    private final int[] alike;

    /**
     * Creates a reaction, which must conserve charge.
     *
     * @param group null if only ions react. They then come or go with equal chances.
     */
    public Reaction(String name, List<BodyKind> ions, boolean touching, @Nullable Group group, int turns) {
        if (ions.stream().mapToInt(BodyKind::charge).sum()
                != (group == null ? 0 : group.from.charge() - group.to.charge())) {
            throw new IllegalArgumentException("the reaction " + name + " does not conserve charge");
        }
        this.name = name;
        this.ions = ions.toArray(BodyKind[]::new);
        this.group = group;
        this.turns = turns;
        alike = ions.stream()
                .mapToInt(kind -> Collections.frequency(ions, kind))
                .toArray();
        parents = new int[ions.size()];
        for (int i = 0; i < parents.length; i++) {
            parents[i] = !touching || i == 0 ? NO_PARENT : ions.get(i - 1).equals(ions.get(i)) ? parents[i - 1] : i - 1;
        }
    }

    /** Returns the exchange of one formula unit with a system's reservoir. */
    public static Reaction ofSalt(Topology topology, boolean touching, int turns) {
        List<BodyKind> ions = IntStream.of(topology.exchanged().orElseThrow().kinds())
                .mapToObj(topology.kinds()::get)
                .toList();
        return new Reaction(touching ? "touching-salt-exchange" : "salt-exchange", ions, touching, null, turns);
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
        return ions.length;
    }

    @Override
    public boolean retypes() {
        return group != null;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        boolean adding;
        if (group == null) {
            adding = rng.nextInt(2) == 0;
        } else {
            int body = group.bodies[rng.nextInt(group.bodies.length)];
            adding = matter.kind(body) == group.from.number();
            if (!retype(body, adding ? group.from : group.to, adding ? group.to : group.from, matter, proposal)) {
                return false;
            }
        }
        int firstChange = proposal.kindChanges();
        for (int i = 0; i < ions.length; i++) {
            int beside = parents[i] == NO_PARENT ? Proposal.NOWHERE : proposal.reactingCell(firstChange + parents[i]);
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

    private static boolean retype(int body, BodyKind from, BodyKind to, Configuration matter, Proposal proposal) {
        proposal.retype(body, matter.cell(body), from, to);
        return matter.kind(body) == from.number()
                && matter.admitsInstead(matter.grid().site(matter.cell(body)), to.number());
    }

    private static boolean insert(BodyKind kind, int beside, Configuration matter, Rng rng, Proposal proposal) {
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

    private static boolean remove(BodyKind kind, int beside, Configuration matter, Rng rng, Proposal proposal) {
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

    private static int drawTouching(int cell, Configuration matter, Rng rng) {
        Touching touching = matter.topology().touching();
        return touching.step(matter.grid(), cell, rng.nextInt(touching.count()));
    }
}
