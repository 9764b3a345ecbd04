package org.dielmc.engine.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.mix.Prices;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.SystemSpec;

/**
 * The faster of {@code corrected} and {@code exact} for a system. It follows from counts alone, and the limits are where
 * the two were measured to give as many independent samples a second.
 *
 * @param reason as it follows "because" in a sentence
 */
public record MethodChoice(Method method, String reason) {
    /** With a contrast, the surrogate's error grows with Σ q², and beyond this a sweep of {@code exact} takes many solves. */
    private static final double MOST_SQUARED_CHARGE = 300;

    /** In a uniform medium, and with titration, {@code exact} is chosen while its sum over pairs of charges costs at most this many sweeps of {@code corrected}. */
    private static final double MOST_PAIR_COST = 4;

    /** Under a voltage, {@code exact} was seven times as fast for a polymer electrolyte on a quarter as many sites, and its cost grows as their square. */
    private static final int MOST_POLARISED_SITES = 4096;

    /** Chooses for a ladder, given the system and the contrast of each rung. */
    public static MethodChoice of(List<SystemSpec> systems, List<Double> etas) {
        SystemSpec system = systems.get(0);
        if (system.box().shortestEdge() < Method.CORRECTED_MIN_EDGE) {
            return exact("corrected needs every edge to be at least " + Method.CORRECTED_MIN_EDGE);
        }
        if (systems.stream().anyMatch(each -> distinct(each, 1) > Method.CORRECTED_MAX_PERMITTIVITIES)) {
            return exact("corrected handles only " + Method.CORRECTED_MAX_PERMITTIVITIES + " different permittivities");
        }
        if (systems.stream().noneMatch(SystemSpec::hasFieldSources)) {
            return exact("there is no charge, so a field would be pure cost");
        }
        long charges = (long) Charges.sumOverBodies(system, charge -> charge == 0 ? 0 : 1);
        if (IntStream.range(0, etas.size()).allMatch(rung -> distinct(systems.get(rung), etas.get(rung)) == 1)) {
            return affordsPairs(system, charges)
                    ? exact("the permittivity is uniform, so Coulomb's law is exact and a field would be pure cost")
                    : new MethodChoice(
                            Method.CORRECTED,
                            "Coulomb's law between " + charges + " charges would cost more than a field");
        }
        if (system.titrates() && affordsPairs(system, charges)) {
            return exact("groups seldom change their ionisation in an auxiliary field");
        }
        if (systems.stream().anyMatch(MethodChoice::polarisesMatter)) {
            return new MethodChoice(
                    Method.CORRECTED,
                    "the voltage acts on every bead and particle, so exact would need many solves a sweep");
        }
        double squares = Charges.sumOverBodies(system, charge -> charge * charge)
                + system.charges().stream()
                        .mapToDouble(fixed -> fixed.charge() * fixed.charge())
                        .sum();
        String sum = "the squares of the charges add up to " + Math.round(squares);
        return squares <= MOST_SQUARED_CHARGE
                ? exact(sum + ", so few solves are needed")
                : new MethodChoice(Method.CORRECTED, sum + ", so exact would need many solves a sweep");
    }

    private static boolean polarisesMatter(SystemSpec system) {
        return system.box().sites() > MOST_POLARISED_SITES
                && system.hasVoltages()
                && Stream.of(
                                        Stream.of(system.solvent()),
                                        system.particles().stream().map(Particles::species),
                                        system.chains().stream()
                                                .flatMap(chains -> chains.blocks().stream())
                                                .map(Block::species))
                                .flatMap(names -> names)
                                .map(name -> system.species()
                                        .get(system.speciesIndex(name))
                                        .permittivity())
                                .distinct()
                                .count()
                        > 1;
    }

    private static boolean affordsPairs(SystemSpec system, long charges) {
        double sweep = Charges.sumOverBodies(system, charge -> charge == 0 ? 1 : 5)
                + Prices.FIELD_SWEEP * system.box().sites();
        return Prices.PAIR * charges * charges <= MOST_PAIR_COST * sweep;
    }

    private static MethodChoice exact(String reason) {
        return new MethodChoice(Method.EXACT, reason);
    }

    private static long distinct(SystemSpec system, double eta) {
        return Arrays.stream(system.permittivities(eta)).distinct().count();
    }
}
