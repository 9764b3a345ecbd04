package org.dielmc.analyzers.packing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.proto.SpeciesInfo;

/** By how much a run's contact energy can change when two sites come to touch. */
record ContactSteps(FrameDecoder run, ContactTable contacts) {
    /** A contact this repulsive is meant never to occur. */
    private static final double FORBIDDING_KT = 10;

    /** Energies that are meant to cancel leave no more than this. */
    private static final double ROUNDING_KT = 1e-12;

    /** Returns the largest change that a meeting of these species, with each other or with an ion, can make, if any can. */
    OptionalDouble largestStepKt(List<Component> species) {
        DoubleStream amongSpecies = species.stream()
                .filter(one -> one.bodies().length > 0)
                .flatMapToDouble(one -> species.stream()
                        .filter(other -> one.size() > 1 || !other.name().equals(one.name()))
                        .mapToDouble(other -> stepKt(number(one), number(other))));
        DoubleStream withIons = run.roster().kinds().stream()
                .flatMapToDouble(kind -> species.stream()
                        .mapToDouble(one -> contacts.withIonKt(kind, number(one))
                                - contacts.withIonKt(kind, run.manifest().getSolvent())));
        return DoubleStream.concat(amongSpecies, withIons)
                .filter(step -> step < FORBIDDING_KT)
                .map(Math::abs)
                .filter(step -> step > ROUNDING_KT)
                .max();
    }

    /** Each of the two gives up a contact with the solvent, which gains one with itself. */
    private double stepKt(int one, int other) {
        int solvent = run.manifest().getSolvent();
        return contacts.betweenKt(one, other)
                - contacts.betweenKt(one, solvent)
                - contacts.betweenKt(other, solvent)
                + contacts.betweenKt(solvent, solvent);
    }

    private int number(Component species) {
        return run.manifest().getSpeciesList().stream()
                .map(SpeciesInfo::getName)
                .toList()
                .indexOf(species.name());
    }
}
