package org.dielmc.engine.sampler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Compartments;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Topology;

/** Finds the bodies that a sampler's moves cannot take from one compartment of the box to another, or through all their shapes. */
public final class Traps {
    private static final String JUMPING =
            "They cross under the corrected and exact samplers, unless sampler.moves is \"single-site\".";

    /** The least kink costs 0.18 of the stiffness, which is then over 7 kT. */
    private static final int STIFFEST_KT = 40;

    private Traps() {}

    /** Returns a sentence for each kind of body that stays where it started. */
    public static List<String> of(Topology topology, SamplerSpec spec) {
        Grid grid = new Grid(topology.box());
        List<String> traps = new ArrayList<>();
        long chainCompartments = 0;
        for (Chains chains : topology.spec().chains()) {
            if (chains.count() > 0 && chains.graftedTo() == null) {
                int steps = spec.singleSiteMoves()
                                || chains.length() == 1
                                || !chains.architecture().isLinear()
                        ? Steps.AXIAL
                        : Steps.ALL;
                chainCompartments = Math.max(
                        chainCompartments,
                        Compartments.holding(
                                (int) chains.length(),
                                grid,
                                chains.blocks().stream().allMatch(block -> block.charge() == 0)
                                        ? topology.fixedSites()
                                        : closedTo(chains.hardRadiusAngstrom(), topology.fixedSites(), topology),
                                steps));
            }
        }
        add(traps, "free chains", chainCompartments, "Leave an opening, or simulate one compartment at a time.");
        traps.addAll(ofCages(topology));
        if (topology.variants().stream()
                .allMatch(each -> each.bendingKt().stream().anyMatch(stiffness -> stiffness > STIFFEST_KT))) {
            traps.add(
                    "Chains with a bending_kt above " + STIFFEST_KT
                            + " are rigid rods, which hardly ever turn or change the length of their bonds. Lower it, and reach the persistence length with a larger box.spacing_angstrom.");
        }
        if (!spec.canJump()) {
            traps.addAll(withoutJumps(topology));
        }
        return traps;
    }

    /** The shapes of a cage fall into classes that no move connects, since its bonds would have to cross. */
    private static List<String> ofCages(Topology topology) {
        return IntStream.range(0, topology.spec().bondCrossing() ? 0 : topology.chains())
                .filter(chain -> !topology.isLinear(chain)
                        && (chain == 0 || topology.chainGroup(chain) != topology.chainGroup(chain - 1)))
                .boxed()
                .flatMap(
                        chain -> topology.graph(chain).beadInCage().stream()
                                .mapToObj(
                                        bead -> "Bead " + bead + " of chains." + topology.chainTable(chain)
                                                + " is part of a cage, in which every bead is bonded to three or more of the others. A cage cannot reach all its shapes, so it keeps to those of its start. Put a bead into each of its bonds, or set sampler.bond_crossing = true."))
                .toList();
    }

    /** Returns a sentence for each kind of particle or ion that only a jump can take everywhere. */
    public static List<String> withoutJumps(Topology topology) {
        Grid grid = new Grid(topology.box());
        List<String> traps = new ArrayList<>();
        if (topology.particles() > 0) {
            double largest = topology.spec().particles().stream()
                    .mapToDouble(Particles::hardRadiusAngstrom)
                    .max()
                    .orElse(0);
            add(
                    traps,
                    "particles",
                    Compartments.holding(
                            1,
                            grid,
                            topology.spec().hasChargedParticles()
                                    ? closedTo(largest, topology.fixedSites(), topology)
                                    : topology.fixedSites(),
                            Steps.AXIAL),
                    JUMPING);
        }
        for (int kind = 0; kind < topology.spec().ions().size(); kind++) {
            Ions ions = topology.spec().ions().get(kind);
            if (ions.count() > 0) {
                long compartments = Compartments.holding(
                        1,
                        grid,
                        closedTo(ions.hardRadiusAngstrom(), closedToIons(kind, topology), topology),
                        Steps.AXIAL);
                add(traps, "\"" + ions.name() + "\" ions", compartments, JUMPING);
            }
        }
        return traps;
    }

    /** Adds the sites that are too near something fixed for a core, which can close a pore. */
    private static BitSet closedTo(double hardRadiusAngstrom, BitSet closed, Topology topology) {
        topology.cores()
                .ifPresent(cores -> closed.or(
                        cores.closedByFixed(hardRadiusAngstrom / topology.spec().spacingAngstrom())));
        return closed;
    }

    private static BitSet closedToIons(int ionKind, Topology topology) {
        byte[] species = topology.backgroundSpecies();
        BitSet closed = new BitSet();
        topology.fixedSites().stream()
                .filter(site -> !topology.hostsKind(species[site], ionKind))
                .forEach(closed::set);
        closed.or(topology.chargedSites());
        return closed;
    }

    private static void add(List<String> traps, String bodies, long compartments, String advice) {
        if (compartments > 1) {
            traps.add("The " + bodies + " cannot pass between the " + compartments
                    + " compartments of the box, so the start fixes their shares. " + advice);
        }
    }
}
