package org.dielmc.analyzers.caveats;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.salt.SaltChoice;
import org.dielmc.analyzers.salt.Solvation;
import org.dielmc.analyzers.titration.Groups;
import org.dielmc.analyzers.titration.TitrationAnalyzer;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.HardCores;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.SiteCharge;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Salts;

/**
 * The finite-size errors of a salt solution, by Debye–Hückel theory in a periodic box. That box lacks the wave of q = 0, which
 * lowers ln γ± by about one over twice the number of ions, and each ion feels its own screened images.
 */
final class SmallSolution {
    static final String ACTIVITY = "activity_coefficient.salt";
    private static final String OSMOTIC = "osmotic_coefficient.salt";

    /** A relative finite-size error below this, or below the statistical one, gets no caveat. */
    private static final double NEGLIGIBLE = 0.003;

    private static final double NEGLIGIBLE_KT = 0.01;

    /** Ions whose Coulomb energy at their closest approach is beyond this form pairs and clusters. */
    private static final double PAIRING_KT = 6;

    /** A reservoir's two finite-size errors cancel once the box holds many ions, and their sum is known only this well. */
    private static final double NEGLIGIBLE_IN_RESERVOIR = 0.01;

    /** Beyond this many formula units a reservoir's finite-size error is negligible. */
    private static final int MANY_UNITS = 50;

    private static final int IMAGES = 6;

    /** Images beyond this many Debye lengths are left out. */
    private static final double FURTHEST_SCREENED = 16;

    private final Box box;
    private final int cationCharge;
    private final int anionCharge;
    private final FormulaUnit unit;
    private final double bjerrumLength;

    /** The least distance between the salt's two ions. */
    private final double closest;

    /** The ions that a reservoir gives to neutralise the box. */
    private final double counterCations;

    private final double counterAnions;

    /** Σq² over all ions and particles but a reservoir's whole formula units. */
    private final double ownSquares;

    private SmallSolution(Evidence evidence, FormulaUnit unit) {
        Manifest manifest = evidence.manifest();
        this.unit = unit;
        box = evidence.box();
        cationCharge = manifest.getIonKinds(unit.cation()).getCharge();
        anionCharge = -manifest.getIonKinds(unit.anion()).getCharge();
        closest = HardCores.closest(Physics.ion(manifest, unit.cation()).hardRadius()
                + Physics.ion(manifest, unit.anion()).hardRadius());
        Dielectric medium = SolvedField.medium(manifest, evidence.rung());
        List<Composition.Part> species = Composition.of(manifest).parts(Composition.Kind.SPECIES);
        double weighted = 0;
        double share = 0;
        for (int host : manifest.getIonKinds(unit.cation()).getHostsList()) {
            weighted += species.get(host).amount() * medium.site(host);
            share += species.get(host).amount();
        }
        bjerrumLength =
                medium.kappa() / (4 * Math.PI * (share > 0 ? weighted / share : medium.site(manifest.getSolvent())));
        List<Integer> charges = manifest.getBodies().getChargeList();
        double net = Math.rint(charges.stream().mapToInt(charge -> charge).sum()
                + manifest.getFixedChargesList().stream()
                        .mapToDouble(SiteCharge::getCharge)
                        .sum()
                + Groups.of(manifest).stream()
                        .mapToDouble(groups -> groups.size()
                                * groups.acidBase().charge()
                                * evidence.estimate(TitrationAnalyzer.IONISATION + groups.name())
                                        .map(Estimate::getMean)
                                        .orElse(0.0))
                        .sum());
        counterCations = Math.max(0, -net) / cationCharge;
        counterAnions = Math.max(0, net) / anionCharge;
        ownSquares = counterCations * cationCharge * cationCharge
                + counterAnions * anionCharge * anionCharge
                + IntStream.range(0, charges.size())
                        .filter(body -> body >= manifest.getBodies().getBeads())
                        .mapToDouble(ion -> Math.pow(charges.get(ion), 2))
                        .sum();
    }

    /** Returns the inverse Debye length with so many formula units beside the box's own charges. */
    private double screening(double units) {
        double squares = ownSquares
                + units * (unit.cations() * cationCharge * cationCharge + unit.anions() * anionCharge * anionCharge);
        return Math.sqrt(4 * Math.PI * bjerrumLength * squares / box.sites());
    }

    /** Returns ln γ± of an endless solution, with the ions' closest approach for their size. */
    private double endless(double units) {
        return -cationCharge * anionCharge * bjerrumLength / 2 * screening(units) / (1 + screening(units) * closest);
    }

    /** Returns ln γ± of adding one formula unit to so many, in this box. */
    private double inBox(int units) {
        double screening = screening(units + 0.5);
        double images = 0;
        for (int x = 0; x <= IMAGES; x++) {
            for (int y = 0; y <= IMAGES; y++) {
                for (int z = 0; z <= IMAGES; z++) {
                    double distance = Math.sqrt(
                            Math.pow(x * box.nx(), 2) + Math.pow(y * box.ny(), 2) + Math.pow(z * box.nz(), 2));
                    if (distance > 0 && screening * distance < FURTHEST_SCREENED) {
                        int mirrored = 1 << (Integer.signum(x) + Integer.signum(y) + Integer.signum(z));
                        images += mirrored * Math.exp(-screening * distance) / distance;
                    }
                }
            }
        }
        return endless(units + 0.5)
                + cationCharge
                        * anionCharge
                        * bjerrumLength
                        / 2
                        * (images - 4 * Math.PI / (box.sites() * screening * screening));
    }

    private String width(double units) {
        return Evidence.rough(screening(units) * box.shortestEdge()) + " Debye lengths wide";
    }

    static Stream<Caveat> ofActivity(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        Optional<Estimate> gamma = evidence.estimate(ACTIVITY);
        Optional<FormulaUnit> unit = gamma.flatMap(measured -> SaltChoice.find(manifest));
        if (unit.isEmpty()) {
            return Stream.empty();
        }
        SmallSolution solution = new SmallSolution(evidence, unit.get());
        boolean open = Salts.exchangedKinds(manifest)
                .equals(List.of(unit.get().cation(), unit.get().anion()));
        double given = Math.max(
                Salts.hasReservoir(manifest) ? units(evidence).orElse(0.0) : 0,
                open
                        ? solution.unitsInEndless(
                                logActivity(evidence), evidence.box().sites())
                        : 0);
        int units = (int) Math.round(given);
        double logBias = solution.inBox(units) - solution.endless(open ? units + 0.5 : units);
        double error = gamma.orElseThrow().getError() / gamma.orElseThrow().getMean();
        Stream.Builder<Caveat> caveats = Stream.builder();
        if (Math.abs(Math.expm1(logBias)) > Math.max(NEGLIGIBLE, error)) {
            caveats.add(solution.caveat(
                    manifest, given, ACTIVITY, "the activity coefficient", 100 * Math.expm1(logBias), "%"));
        }
        double biasKt = unit.get().ions() * logBias + solution.countingKt(manifest);
        if (!open && Math.abs(biasKt) > Math.max(NEGLIGIBLE_KT, unit.get().ions() * error)) {
            caveats.add(solution.caveat(
                    manifest, given, "chemical_potential.salt", "the chemical potential", biasKt, " kT"));
        }
        return caveats.build();
    }

    /** Returns what μ gains because it is that of one more formula unit than the box holds. It is infinite in a box with none. */
    private double countingKt(Manifest manifest) {
        double sumKt = 0;
        for (int kind : List.of(unit.cation(), unit.anion())) {
            int count = Collections.frequency(manifest.getBodies().getIonKindList(), kind);
            for (int added = 1; added <= unit.ionsOf(kind); added++) {
                sumKt += Math.log1p((double) added / count);
            }
        }
        return sumKt;
    }

    /** The theory gives no figure for ions that pair. */
    private Caveat caveat(
            Manifest manifest, double units, String observable, String quantity, double bias, String biasUnit) {
        String box = Salts.hasReservoir(manifest)
                ? "The box is " + width(units)
                : "The box holds only " + manifest.getBodies().getIons() + " ions";
        boolean known = cationCharge * anionCharge * bjerrumLength / closest < PAIRING_KT && Double.isFinite(bias);
        return Caveats.of(
                box + ", so " + quantity
                        + (known
                                ? " is about " + Evidence.rough(Math.abs(bias)) + biasUnit
                                        + (bias < 0 ? " below" : " above")
                                        + " that of an infinite solution. This finite-size effect is estimated by Debye-Hückel theory. Use a larger box, or extrapolate in 1 / volume."
                                : " may be far from that of an infinite solution. To measure this finite-size effect, compare boxes of several sizes at one concentration."),
                observable);
    }

    /** Returns the count of cations that a box of pure solvent would have if it were a part of its reservoir. */
    static Observable expectedCount(Manifest manifest, double molar) {
        double cations = molar
                * Composition.countPerMolar(manifest)
                * reservoirUnit(manifest).cations();
        return Evidence.expected(countOf(manifest, manifest.getSalt().getCation()), cations);
    }

    static FormulaUnit reservoirUnit(Manifest manifest) {
        return SaltChoice.unitOf(
                manifest, manifest.getSalt().getCation(), manifest.getSalt().getAnion());
    }

    private static String countOf(Manifest manifest, int kind) {
        return "count." + manifest.getIonKinds(kind).getName();
    }

    /** Returns the mean number of a reservoir's formula units. Counterions belong to none. */
    private static Optional<Double> units(Evidence evidence) {
        FormulaUnit unit = reservoirUnit(evidence.manifest());
        return Stream.of(unit.cation(), unit.anion())
                .flatMap(kind -> evidence
                        .estimate(countOf(evidence.manifest(), kind))
                        .map(count -> count.getMean() / unit.ionsOf(kind))
                        .stream())
                .min(Double::compare);
    }

    static Stream<Caveat> ofReservoir(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        Optional<Double> units = Salts.hasReservoir(manifest) ? units(evidence) : Optional.empty();
        if (units.isEmpty() || units.get() > MANY_UNITS) {
            return Stream.empty();
        }
        FormulaUnit unit = reservoirUnit(manifest);
        SmallSolution solution = new SmallSolution(evidence, unit);
        double logActivity = logActivity(evidence);
        double endless = solution.unitsInEndless(logActivity, MANY_UNITS);
        double shortfall = solution.shortfall(logActivity);
        double error = evidence.estimate(countOf(manifest, unit.cation()))
                        .map(Estimate::getError)
                        .orElse(0.0)
                / unit.cations();
        if (!(shortfall > Math.max(NEGLIGIBLE_IN_RESERVOIR * units.get(), error))) {
            return Stream.empty();
        }
        return Stream.of(Caveats.of(
                "The box is only " + solution.width(endless)
                        + ", and must stay neutral. By Debye-Hückel theory, it therefore holds about "
                        + Evidence.rough(100 * shortfall / endless)
                        + "% less free salt than the same volume of a large box. To avoid this finite-size effect, use a box that is five Debye lengths wide or more.",
                "count.",
                "molar.",
                "ratio."));
    }

    /** The osmotic coefficient is an integral over the rungs below, so it inherits the salt that the box lacks on any of those. */
    static Stream<Caveat> ofOsmotic(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        Optional<Estimate> coefficient = evidence.estimate(OSMOTIC);
        if (coefficient.isEmpty()) {
            return Stream.empty();
        }
        SmallSolution solution = new SmallSolution(evidence, reservoirUnit(manifest));
        List<Double> levelsKt = manifest.getSalt().getChemicalPotentialKtList();
        double shortfall = IntStream.range(0, levelsKt.size())
                .filter(rung -> levelsKt.get(rung) <= levelsKt.get(evidence.rung()))
                .mapToDouble(rung -> solution.shortfall(logActivity(new Evidence(manifest, rung, evidence.results()))))
                .max()
                .orElse(0);
        double units = units(evidence)
                .orElseGet(() -> solution.unitsInEndless(
                        logActivity(evidence), evidence.box().sites()));
        return shortfall / units > Math.max(NEGLIGIBLE, coefficient.get().getError())
                ? Stream.of(Caveats.of(
                        "At the lowest reservoir concentrations in [exchange.vary], the box is under five Debye lengths wide, so it holds too little salt, and the osmotic coefficient may be off by more than its error. Use a larger box.",
                        OSMOTIC))
                : Stream.empty();
    }

    /** Returns how many fewer formula units the box holds than the same volume of an endless solution does. */
    private double shortfall(double logActivity) {
        double endless = unitsInEndless(logActivity, MANY_UNITS);
        return endless > MANY_UNITS - 1 ? 0 : endless - unitsInBox(logActivity, 10 + 3 * endless);
    }

    /** Returns ln of the product of the counts of a formula unit's ions that the reservoir would give pure solvent, were they ideal. */
    private static double logActivity(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        double logActivity = manifest.getSalt().getChemicalPotentialKt(evidence.rung());
        for (int kind : reservoirUnit(manifest).kinds()) {
            logActivity += Math.log(evidence.box().sites())
                    - Solvation.aloneKt(manifest, evidence.rung(), kind, manifest.getSolvent());
        }
        return logActivity;
    }

    /** Returns the mean ionic activity of the reservoir's salt, in mol/L. */
    static double activityMolar(Evidence evidence) {
        return Math.exp(logActivity(evidence)
                        / reservoirUnit(evidence.manifest()).ions())
                / Composition.countPerMolar(evidence.manifest());
    }

    /** Returns the formula units in the box's volume of an endless, uniform solution. */
    private double unitsInEndless(double logActivity, int most) {
        double endless = 0;
        for (double step = most / 2.0; step > 1e-9; step /= 2) {
            double more = endless + step;
            double logProduct = unit.cations() * Math.log(counterCations + unit.cations() * more)
                    + unit.anions() * Math.log(counterAnions + unit.anions() * more);
            endless = logProduct + unit.ions() * endless(more) < logActivity ? more : endless;
        }
        return endless;
    }

    /** As {@link #unitsInEndless}, by the sum over the neutral states of the box. */
    private double unitsInBox(double logActivity, double most) {
        double weight = 1;
        double weights = 1;
        double moment = 0;
        for (int units = 0; units < most; units++) {
            weight *= Math.exp(logActivity - unit.ions() * inBox(units));
            for (int ion = 1; ion <= unit.ions(); ion++) {
                weight /= ion <= unit.cations()
                        ? counterCations + units * unit.cations() + ion
                        : counterAnions + units * unit.anions() + ion - unit.cations();
            }
            weights += weight;
            moment += weight * (units + 1);
        }
        return moment / weights;
    }
}
