package org.dielmc.engine.sampler;

import java.util.Arrays;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** A salt in a uniform medium, without contacts, open to a reservoir whose μ can be turned. It has a seed of its own. */
final class PureSolution {
    private static final int BLOCKS = 16;
    private static final int TURNS_PER_SAMPLE = 32;

    /** All that the salt's behaviour there depends on. */
    record Recipe(Ions cation, Ions anion, double permittivity, double spacingAngstrom, double temperatureKelvin) {
        static Recipe of(SystemSpec system, double permittivity) {
            FormulaUnit unit = system.formulaUnit().orElseThrow();
            return new Recipe(
                    system.ions().get(unit.cation()).withCount(0),
                    system.ions().get(unit.anion()).withCount(0),
                    permittivity,
                    system.spacingAngstrom(),
                    system.temperatureKelvin());
        }

        FormulaUnit unit() {
            return FormulaUnit.of(0, cation.charge(), 1, anion.charge());
        }

        SystemSpec inCube(int edge) {
            return SystemSpec.builder(Box.cube(edge), new Species("", permittivity))
                    .spacingAngstrom(spacingAngstrom)
                    .temperatureKelvin(temperatureKelvin)
                    .add(new Ions("+", cation.charge(), 0).withBornRadius(cation.bornRadiusAngstrom()))
                    .add(new Ions("-", anion.charge(), 0).withBornRadius(anion.bornRadiusAngstrom()))
                    .salt(new Salt("+", "-", Salt.Supply.CHEMICAL_POTENTIAL_KT, 0))
                    .build();
        }

        Crystal crystal() {
            return Crystal.of(inCube(Box.MIN_EDGE));
        }

        /** As {@link #crystalKt}, in units of κ/ε. */
        double leastEnergy() {
            return Crystal.leastEnergy(inCube(Box.MIN_EDGE));
        }

        /** Returns the least that a formula unit can cost in a solid. */
        double crystalKt() {
            return inCube(Box.MIN_EDGE).kappa() / permittivity * leastEnergy();
        }
    }

    /** The mean number of formula units, its standard error, and the variance of that number. */
    record Amount(double mean, double error, double variance) {}

    private final Rung rung;
    private final Workspace work;
    private final Estimator estimator;

    PureSolution(Recipe recipe, int edge) {
        SystemSpec system = recipe.inCube(edge);
        Topology topology = Topology.of(system);
        rung = Rung.atGivenLevel(new Commons(topology, SamplerSpec.of(Method.EXACT), CounterTermStore.NONE), system);
        work = Pilot.workspace(topology, Start.RANDOM).orElseThrow();
        estimator = Pilot.estimator(rung, work, rung.surrogate());
    }

    /** Goes on from the present configuration for so many turns, at a μ. */
    Amount sample(double chemicalPotentialKt, int turns) {
        estimator.setChemicalPotential(chemicalPotentialKt);
        work.sweeper().setMix(Filling.mix(rung, Filling.allowedFor(work.matter())));
        int samples = Math.max(1, turns / BLOCKS / TURNS_PER_SAMPLE);
        double[] means = new double[BLOCKS];
        double meanSquare = 0;
        for (int i = 0; i < BLOCKS * samples; i++) {
            work.sweeper().attemptRandom(TURNS_PER_SAMPLE, estimator);
            double units = work.matter().units();
            means[i / samples] += units / samples;
            meanSquare += units * units / (BLOCKS * samples);
        }
        double mean = Arrays.stream(means).sum() / BLOCKS;
        double scatter =
                Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum();
        return new Amount(mean, Math.sqrt(scatter / (BLOCKS * (BLOCKS - 1))), Math.max(0, meanSquare - mean * mean));
    }
}
