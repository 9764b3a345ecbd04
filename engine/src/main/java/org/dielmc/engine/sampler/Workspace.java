package org.dielmc.engine.sampler;

import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.poisson.PhysicalField;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sweep.Sweeper;

/** The parts of one replica that every sampler works on. */
public record Workspace(
        Configuration matter,
        Rng rng,
        Kernel kernel,
        Tallies tallies,
        Sweeper sweeper,
        PhysicalField physical,
        SolvedEnergies energies) {

    public static Workspace of(Configuration matter, Rng rng, Kernel kernel) {
        Tallies tallies = new Tallies();
        PhysicalField physical = new PhysicalField(matter, kernel);
        return new Workspace(
                matter,
                rng,
                kernel,
                tallies,
                new Sweeper(matter, rng, tallies),
                physical,
                new SolvedEnergies(physical));
    }
}
