package org.dielmc.engine.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dielmc.engine.cache.Cache;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.reservoir.PureSolution.Recipe;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.IdealSalt;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The osmotic pressure of a reservoir in kT/u³, by the Gibbs–Duhem equation: P = ∫ ρ dμ, from no salt up to the reservoir's μ.
 *
 * <p>With t² the mean activity over the reservoir's, and ν ions in a formula unit, P = 2ν ∫ (ρ / t²) t dt from 0 to 1. By Debye and
 * Hückel's law ρ / t² is smooth in t. It is ideal at t = 0, and is measured in a {@link PureSolution} at three more points. The error
 * covers that of the polynomial through them, and the finite size of that solution.
 */
public record ReservoirPressure(double mean, double error) {
    private static final double[] MEASURED_AT = {0.5, 0.75, 1};

    /** Boole's rule, which integrates t times a cubic exactly, at t = 0, 1/4 and so on. */
    private static final double[] BOOLE = {7 / 90.0, 32 / 90.0, 12 / 90.0, 32 / 90.0, 7 / 90.0};

    private static final Map<List<Object>, Lazy<ReservoirPressure>> FOUND = new ConcurrentHashMap<>();

    /** @param value with {@code error}, that of ρ / t² */
    private record Node(double t, double value, double error) {}

    /** Returns the pressure of a reservoir of this μ, for one of a topology's systems under some conditions. */
    public static ReservoirPressure of(
            Topology topology, SystemSpec system, Conditions conditions, double levelKt, Cache cache) {
        Recipe recipe = Recipe.of(system, conditions.dielectric().site(topology.solvent()));
        double pureKt = levelKt
                - conditions.contacts().table().immersedKt(system.formulaUnit().orElseThrow(), topology.solvent());
        List<Object> inputs = List.of(recipe, pureKt);
        return FOUND.computeIfAbsent(
                        inputs,
                        key -> new Lazy<>(() -> cache.get(
                                "pressure",
                                inputs,
                                () -> integrated(recipe, pureKt),
                                found -> new double[] {found.mean, found.error},
                                stored -> stored.length == 2
                                        ? Optional.of(new ReservoirPressure(stored[0], stored[1]))
                                        : Optional.empty())))
                .get();
    }

    private static ReservoirPressure integrated(Recipe recipe, double levelKt) {
        int ions = recipe.unit().ions();
        SystemSpec ideal = recipe.inCube(Box.MIN_EDGE).withSaltLevel(levelKt);
        List<Node> nodes = new ArrayList<>(List.of(
                new Node(0, IdealSalt.units(ideal, recipe.unit()) / ideal.box().sites(), 0)));
        for (double t : MEASURED_AT) {
            Reservoir.densityAt(recipe, levelKt + 2 * ions * StrictMath.log(t))
                    .ifPresent(amount -> nodes.add(new Node(t, amount.mean() / (t * t), amount.error() / (t * t))));
        }
        if (nodes.size() == 1) {
            throw new InvalidSystemException(
                    "The reservoir is too dilute for its pressure to be found. Raise its concentration, or use a coarser lattice.");
        }
        double noise = Math.sqrt(nodes.stream()
                .mapToDouble(node -> weight(node, nodes) * node.error)
                .map(each -> each * each)
                .sum());
        double interpolation = integral(nodes) - integral(nodes.subList(1, nodes.size()));
        return new ReservoirPressure(
                2 * ions * integral(nodes),
                2
                        * ions
                        * StrictMath.hypot(
                                noise,
                                Math.abs(interpolation)
                                        + unscreened(recipe, nodes.get(nodes.size() - 1).value) * integral(nodes)));
    }

    /** Returns about the share by which a neutral cube holds too little salt. It lacks a quarter of a formula unit, unless it is many Debye lengths wide. */
    private static double unscreened(Recipe recipe, double density) {
        double squares = -recipe.cation().charge()
                * recipe.anion().charge()
                * recipe.unit().ions();
        double screening = Math.sqrt(recipe.inCube(Box.MIN_EDGE).kappa() / recipe.permittivity() * squares * density);
        return StrictMath.exp(-screening * StrictMath.cbrt(Reservoir.FEWEST_UNITS / density) / 2)
                / (4 * Reservoir.FEWEST_UNITS);
    }

    private static double integral(List<Node> nodes) {
        return nodes.stream()
                .mapToDouble(node -> weight(node, nodes) * node.value)
                .sum();
    }

    /** Returns the integral of t times a node's Lagrange polynomial. */
    private static double weight(Node node, List<Node> nodes) {
        return IntStream.range(0, BOOLE.length)
                .mapToDouble(i -> {
                    double t = i / (BOOLE.length - 1.0);
                    return nodes.stream()
                            .filter(other -> !other.equals(node))
                            .mapToDouble(other -> (t - other.t) / (node.t - other.t))
                            .reduce(BOOLE[i] * t, (product, factor) -> product * factor);
                })
                .sum();
    }
}
