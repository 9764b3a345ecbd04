package org.dielmc.engine.reservoir;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.crystal.Crystal;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.reservoir.PureSolution.Recipe;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.Topology;

/**
 * Packs a start with a reservoir's salt, as a crystal, wherever that might be stable. A box that starts empty may never nucleate
 * it, and would then converge on a supersaturated solution.
 */
public final class SolidSalt {
    /** Allows for the solid's entropy, and for a better crystal than the one that was found. */
    private static final double MARGIN_KT_PER_ION = 0.5;

    /** Filling a gap between two layers of solid saves their surfaces, which cost up to this share of its energy. */
    private static final double SURFACE_SHARE = 0.25;

    private final FormulaUnit unit;
    private final Recipe recipe;
    private final Dielectric medium;
    private final ContactTable contacts;
    private final double chemicalPotentialKt;
    private final double marginKt;

    /** The system must have a reservoir. */
    public SolidSalt(Topology topology, Conditions conditions, double chemicalPotentialKt) {
        unit = topology.exchanged().orElseThrow();
        recipe = Recipe.of(topology.spec(), 1);
        medium = conditions.dielectric();
        contacts = conditions.contacts().table();
        this.chemicalPotentialKt = chemicalPotentialKt;
        // An ion with a core has many sites to itself in a solid or a melt, and may have the entropy of all of them.
        marginKt = (MARGIN_KT_PER_ION + 3 * StrictMath.log(recipe.closest())) * unit.ions();
    }

    /** Returns false if the solid would dissolve even on the best site that the species could make. */
    public boolean isPossible() {
        double contactsKt = IntStream.range(0, medium.species())
                .mapToDouble(host -> contacts.immersedKt(unit, host))
                .min()
                .orElseThrow();
        return recipe.leastEnergy() * medium.kappa() / medium.largest() + contactsKt < chemicalPotentialKt + marginKt;
    }

    /** Returns false, and adds nothing, if the solid would dissolve on every site. */
    public boolean pack(Configuration matter, Rng rng) {
        if (!isPossible()) {
            return false;
        }
        Crystal crystal = recipe.crystal();
        double leastEnergy = recipe.leastEnergy();
        Grid grid = matter.grid();
        int[] kinds = {unit.cation(), unit.anion()};
        List<IntStream.Builder> chosen = List.of(IntStream.builder(), IntStream.builder());
        boolean seeded = false;
        for (int site = 0; site < grid.box().sites(); site++) {
            int cell = grid.cellOfSite(site);
            int place = crystal.kindAt(Grid.x(cell), Grid.y(cell), Grid.z(cell));
            if (place != Crystal.VACANT && matter.admitsIon(site, kinds[place])) {
                double solidKt = leastEnergy * stiffnessKt(matter, cell);
                double excessKt = solidKt
                        + unit.cations() * contacts.aroundKt(matter, unit.cation(), cell)
                        + unit.anions() * contacts.aroundKt(matter, unit.anion(), cell)
                        - chemicalPotentialKt
                        - marginKt;
                seeded |= excessKt < 0;
                if (excessKt < SURFACE_SHARE * solidKt) {
                    chosen.get(place).add(cell);
                }
            }
        }
        if (seeded) {
            addWholeUnits(
                    matter,
                    chosen.get(0).build().toArray(),
                    chosen.get(1).build().toArray(),
                    rng);
        }
        return seeded;
    }

    /** Returns the mean of κ/ε over a cell's six links. */
    private double stiffnessKt(Configuration matter, int cell) {
        Grid grid = matter.grid();
        byte[] species = matter.species();
        double sum = 0;
        for (int step = 0; step < Steps.AXIAL; step++) {
            sum += medium.stiffnessKt(species[grid.site(cell)], species[grid.site(grid.step(cell, step))]);
        }
        return sum / Steps.AXIAL;
    }

    /** Leaves vacant, at random, the cells that would make the box charged. */
    private void addWholeUnits(Configuration matter, int[] cations, int[] anions, Rng rng) {
        rng.shuffle(cations);
        rng.shuffle(anions);
        List<BodyKind> kinds = matter.topology().kinds();
        Proposal proposal = new Proposal();
        for (int added = 0; added < Math.min(cations.length / unit.cations(), anions.length / unit.anions()); added++) {
            proposal.clear();
            for (int i = 0; i < unit.cations(); i++) {
                proposal.insert(kinds.get(unit.cation()), cations[added * unit.cations() + i]);
            }
            for (int i = 0; i < unit.anions(); i++) {
                proposal.insert(kinds.get(unit.anion()), anions[added * unit.anions() + i]);
            }
            if (matter.obeys(proposal)) {
                matter.apply(proposal);
            }
        }
    }
}
