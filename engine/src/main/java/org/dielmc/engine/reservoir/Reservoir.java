package org.dielmc.engine.reservoir;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.dielmc.engine.cache.Cache;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.reservoir.PureSolution.Amount;
import org.dielmc.engine.reservoir.PureSolution.Recipe;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** Finds the μ of a rung's reservoir, and refuses one that would fill the box. Both come from runs of a {@link PureSolution}. */
public final class Reservoir {
    /** Ions or their cores fill the box if they take more than this share of it. */
    private static final double FULL = 0.5;

    /** A species that hosts the salt and has this share of the sites is checked for crystallisation as if it filled the box. */
    private static final double BULK_SHARE = 0.25;

    /** The search uses a cube that holds this many formula units. It is then several Debye lengths wide, and has the μ of the bulk. */
    private static final double UNITS = 32;

    private static final int SMALLEST_EDGE = 8;
    private static final int LARGEST_EDGE = 128;
    static final double FEWEST_UNITS = 24;

    private static final int FIRST_TURNS = 1 << 13;
    private static final int FILLING_TURNS = 1 << 15;

    /** The length of the search's last run, which usually gives the concentration to about 0.15%. */
    private static final int LAST_TURNS = 1 << 22;

    private static final double LONGEST_STEP_KT = 0.5;

    /** The last run is repeated until the concentration has this relative error, or {@link #MOST_LAST_RUNS} are made. */
    private static final double AIMED_ERROR = 0.002;

    /** The search is refused if the mean concentration of its last runs has a larger relative error than this. */
    private static final double WORST_ERROR = 0.005;

    private static final int MOST_LAST_RUNS = 6;

    /** If the search ends further than this share from the wanted concentration, the solution is not stable there. */
    private static final double FURTHEST = 0.05;

    /** By recipe and concentration. Every command builds its simulation more than once. */
    private static final Map<List<Object>, Lazy<Double>> FOUND = new ConcurrentHashMap<>();

    private final Cache cache;
    private final SystemSpec system;
    private final Dielectric medium;
    private final FormulaUnit unit;
    private final ContactTable contacts;

    private Reservoir(Cache cache, SystemSpec system, Conditions conditions) {
        this.cache = cache;
        this.system = system;
        medium = conditions.dielectric();
        unit = system.formulaUnit().orElseThrow();
        contacts = conditions.contacts().table();
    }

    /** Returns the μ of one of a topology's systems under some conditions, or 0 if there is no reservoir. */
    public static double chemicalPotentialKt(Topology topology, SystemSpec system, Conditions conditions, Cache cache) {
        if (!system.hasReservoir()) {
            return 0;
        }
        Reservoir reservoir = new Reservoir(cache, system, conditions);
        Salt salt = system.salt().orElseThrow();
        if (salt.supply() == Salt.Supply.RESERVOIR_MOLAR
                && (conditions.hasAddedTerms() || topology.hasAddedConstraints())) {
            throw refusal(
                    "The chemical potential of a concentration is found without the added energy terms and constraints. Give the chemical potential instead.");
        }
        double levelKt = salt.supply() == Salt.Supply.RESERVOIR_MOLAR
                ? reservoir.holdingKt(salt.level(), topology.solvent())
                : salt.level();
        int[] sites = topology.siteCounts(true);
        for (int host = 0; host < sites.length; host++) {
            if (host == topology.solvent()
                    || (sites[host] >= BULK_SHARE * topology.box().sites()
                            && topology.hostsKind(host, reservoir.unit.cation())
                            && topology.hostsKind(host, reservoir.unit.anion()))) {
                reservoir.requireRoom(levelKt, host);
            }
        }
        return levelKt;
    }

    /** Returns the formula units for each site of the pure solvent that a reservoir of this μ holds. */
    static double density(Topology topology, SystemSpec system, Conditions conditions, double levelKt, Cache cache) {
        Salt salt = system.salt().orElseThrow();
        if (salt.supply() == Salt.Supply.RESERVOIR_MOLAR) {
            return salt.level() * SystemSpec.countPerMolar(1, system.spacingAngstrom());
        }
        Reservoir reservoir = new Reservoir(cache, system, conditions);
        Recipe recipe = reservoir.recipe(topology.solvent());
        double pureKt = levelKt - reservoir.contactsKt(topology.solvent());
        return reservoir.stored(
                "density",
                recipe,
                pureKt,
                () -> densityAt(recipe, pureKt)
                        .orElseThrow(
                                () -> refusal(
                                        "Titration with this salt needs the reservoir's concentration, and at this chemical potential it is too dilute for that to be found. Raise the chemical potential, or use a salt whose ions have equal valences."))
                        .mean());
    }

    /** Enlarges a cube until it holds enough of the salt to stand for the bulk, and returns the amount for each site. It is empty if no cube does. */
    static Optional<Amount> densityAt(Recipe recipe, double levelKt) {
        for (int edge = SMALLEST_EDGE;
                edge <= LARGEST_EDGE;
                edge += Math.max(1, Math.min(edge / 4, LARGEST_EDGE - edge))) {
            PureSolution solution = new PureSolution(recipe, edge);
            solution.sample(levelKt, FIRST_TURNS);
            if (solution.sample(levelKt, FIRST_TURNS).mean() >= FEWEST_UNITS) {
                Amount amount = solution.sample(levelKt, LAST_TURNS);
                return Optional.of(new Amount(
                        amount.mean() / cube(edge), amount.error() / cube(edge), amount.variance() / cube(edge)));
            }
        }
        return Optional.empty();
    }

    private Recipe recipe(int host) {
        return Recipe.of(system, medium.site(host));
    }

    private double contactsKt(int host) {
        return contacts.immersedKt(unit, host);
    }

    private String name(int host) {
        return system.species().get(host).name();
    }

    /**
     * Refuses a μ at which solid salt would fill the box. A run might never nucleate that solid, and would then converge on a
     * supersaturated solution.
     */
    private void requireRoom(double levelKt, int host) {
        Recipe recipe = recipe(host);
        double crystalKt = recipe.crystalKt() + contactsKt(host);
        if (levelKt >= recipe.saturationKt() + contactsKt(host)) {
            throw refusal(
                    "At a chemical potential of %.4g kT the reservoir would fill the box: in %s, solid salt can cost as little as %.4g kT a formula unit. Lower it, or give the salt a fixed amount.",
                    levelKt, name(host), crystalKt);
        }
        int edge = (int) Math.max(SMALLEST_EDGE, Math.ceil(3 * recipe.closest()));
        PureSolution solution = new PureSolution(recipe, edge);
        solution.sample(levelKt - contactsKt(host), FILLING_TURNS);
        double share =
                solution.sample(levelKt - contactsKt(host), FILLING_TURNS).mean() * recipe.volume() / cube(edge);
        if (share > FULL) {
            throw refusal(
                    "At a chemical potential of %.4g kT the reservoir would fill the box: ions would take, with any hard cores, %.0f%% of the sites of %s. Lower it, or give the salt a fixed amount.",
                    levelKt, 100 * share, name(host));
        }
    }

    private double holdingKt(double molar, int solvent) {
        double perMolar = SystemSpec.countPerMolar(1, system.spacingAngstrom());
        double density = molar * perMolar;
        Recipe recipe = recipe(solvent);
        if (density * recipe.volume() > FULL) {
            throw refusal(
                    "A reservoir of %s mol/L would fill the box: on this lattice, ions and any hard cores take half of the sites at %.3g mol/L.",
                    molar, FULL / recipe.volume() / perMolar);
        } else if (density * cube(LARGEST_EDGE) < FEWEST_UNITS) {
            throw refusal(
                    "A reservoir of %s mol/L is too dilute for its chemical potential to be found: on this lattice the least is %.2g mol/L. Give the chemical potential instead.",
                    molar, 1.05 * FEWEST_UNITS / cube(LARGEST_EDGE) / perMolar);
        }
        double levelKt = FOUND.computeIfAbsent(
                        List.of(recipe, density),
                        key -> new Lazy<>(() -> stored("reservoir", recipe, density, () -> searchKt(recipe, density))))
                .get();
        if (Double.isNaN(levelKt)) {
            throw refusal(
                    "Pure %s does not dissolve %s mol/L of this salt: it would separate out, and fill the box. Lower the concentration, or give the salt a fixed amount.",
                    name(solvent), molar);
        }
        return levelKt + contactsKt(solvent);
    }

    private double stored(String name, Recipe recipe, double given, Supplier<Double> search) {
        return cache.get(
                name,
                List.of(recipe, given),
                search,
                found -> new double[] {found},
                values -> Arrays.stream(values).boxed().findFirst());
    }

    /**
     * Approaches from below, so that no crystal forms on the way, and then takes Newton's steps on ever longer runs. Returns NaN
     * if the solution never settles at that density.
     */
    private static double searchKt(Recipe recipe, double density) {
        int edge = (int) Math.max(SMALLEST_EDGE, Math.min(LARGEST_EDGE, Math.rint(StrictMath.cbrt(UNITS / density))));
        double target = density * cube(edge);
        PureSolution solution = new PureSolution(recipe, edge);
        double saturationKt = recipe.saturationKt();
        double levelKt = recipe.crystalKt() + recipe.unit().ions() * StrictMath.log(density);
        while (levelKt < saturationKt && solution.sample(levelKt, FIRST_TURNS).mean() < 0.7 * target) {
            levelKt += LONGEST_STEP_KT;
        }
        Amount amount = new Amount(0, 0, 0);
        for (int turns = 2 * FIRST_TURNS; turns <= LAST_TURNS; turns *= 2) {
            if (levelKt >= saturationKt || amount.mean() > 3 * target) {
                return Double.NaN;
            }
            solution.sample(levelKt, 2 * FIRST_TURNS);
            amount = solution.sample(levelKt, turns);
            double stepKt = (target - amount.mean()) / Math.max(1, amount.variance());
            levelKt += Math.max(-LONGEST_STEP_KT, Math.min(LONGEST_STEP_KT, stepKt));
        }
        return Math.abs(amount.mean() - target) < FURTHEST * target
                ? refinedKt(solution, target, levelKt, amount)
                : Double.NaN;
    }

    /** Averages what the last run found with further runs at that μ, while it is too noisy. */
    private static double refinedKt(PureSolution solution, double target, double levelKt, Amount last) {
        double stepsKt = 0;
        double squares = last.error() * last.error();
        int runs = 1;
        for (; runs < MOST_LAST_RUNS && Math.sqrt(squares) / runs > AIMED_ERROR * target; runs++) {
            Amount amount = solution.sample(levelKt, LAST_TURNS);
            if (Math.abs(amount.mean() - target) >= FURTHEST * target) {
                return Double.NaN;
            }
            stepsKt += (target - amount.mean()) / Math.max(1, amount.variance());
            squares += amount.error() * amount.error();
        }
        if (Math.sqrt(squares) / runs > WORST_ERROR * target) {
            throw refusal(
                    "The amount of this salt in the pure solvent changes so slowly that the reservoir's concentration is known only to %.1f%%. Give its chemical potential instead, which is about %.2f kT without the contacts.",
                    100 * Math.sqrt(squares) / runs / target, levelKt);
        }
        return levelKt + stepsKt / runs;
    }

    private static double cube(int edge) {
        return (double) edge * edge * edge;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The engine depends on no annotation but nullness.
    private static InvalidSystemException refusal(String format, Object... values) {
        return new InvalidSystemException(String.format(Locale.ROOT, format, values));
    }
}
