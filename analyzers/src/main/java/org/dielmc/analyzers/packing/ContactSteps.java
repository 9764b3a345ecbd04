package org.dielmc.analyzers.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.HardCores;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.SpeciesInfo;

/** Which sites of a run can come to touch, and by how much its contact energy then changes. */
record ContactSteps(FrameDecoder run, ContactTable contacts) {
    /** A contact this repulsive is meant never to occur. */
    private static final double FORBIDDING_KT = 10;

    /** Energies that are meant to cancel leave no more than this. */
    private static final double ROUNDING_KT = 1e-12;

    /** Returns the least hard radius among a component's sites. A fixed site counts as ½, and uncharged matter may lie within any core. */
    private double clearance(Component one) {
        Bodies bodies = run.manifest().getBodies();
        if (IntStream.of(one.bodies()).anyMatch(body -> bodies.getCharge(body) == 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        return IntStream.of(one.bodies())
                .mapToDouble(
                        body -> Physics.kindOf(run.manifest(), bodies, body).hardRadius())
                .reduce(one.fixedSites().length > 0 ? 0.5 : Double.POSITIVE_INFINITY, Math::min);
    }

    /** Returns whether the hard cores let sites of two species come within a squared distance. A chain's beads are bonded closer than any core. */
    boolean canMeet(Component one, Component other, int squared) {
        boolean bonded = IntStream.concat(
                                IntStream.of(one.bodies()).limit(1),
                                IntStream.of(other.bodies()).limit(1))
                        .filter(body -> body < run.manifest().getBodies().getBeads())
                        .count()
                == 2;
        return bonded || HardCores.closestSquared(Math.max(0, clearance(one) + clearance(other))) <= squared;
    }

    /** Returns whether the hard cores let an ion of a kind be a neighbour of a species. */
    boolean canMeet(int ionKind, Component species) {
        return HardCores.closestSquared(
                        Math.max(0, Physics.ion(run.manifest(), ionKind).hardRadius() + clearance(species)))
                == 1;
    }

    /** Returns the pairs among these species and the ions that have a contact energy, and that the hard cores keep from touching. */
    List<String> idlePairs(List<Component> species) {
        List<String> idle = new ArrayList<>();
        for (Component one : species) {
            species.stream()
                    .filter(other -> number(one) <= number(other)
                            && contacts.betweenKt(number(one), number(other)) != 0
                            && !canMeet(one, other, 1))
                    .forEach(other -> idle.add(one.name() + " and " + other.name()));
            run.roster().kinds().stream()
                    .filter(kind -> contacts.withIonKt(kind, number(one)) != 0 && !canMeet(kind, one))
                    .forEach(kind -> idle.add(run.manifest().getIonKinds(kind).getName() + " and " + one.name()));
        }
        return idle;
    }

    /** Returns the largest change that a meeting of these species, with each other or with an ion, can make, if any can. */
    OptionalDouble largestStepKt(List<Component> species) {
        DoubleStream amongSpecies = species.stream()
                .filter(one -> one.bodies().length > 0)
                .flatMapToDouble(one -> species.stream()
                        .filter(other -> one.size() > 1 || !other.name().equals(one.name()))
                        .filter(other -> canMeet(one, other, 1))
                        .mapToDouble(other -> stepKt(number(one), number(other))));
        DoubleStream withIons = run.roster().kinds().stream()
                .flatMapToDouble(kind -> species.stream()
                        .filter(one -> canMeet(kind, one))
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
