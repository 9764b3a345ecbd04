package org.dielmc.analyzers.caveats;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.titration.Groups;
import org.dielmc.analyzers.titration.TitrationAnalyzer;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Salts;

/** Where a box in the grand-reaction ensemble no longer stands for a real solution. */
final class TitrationLimits {
    /** H⁺ and OH⁻ matter once their activity is more than this share of the salt's. */
    private static final double RIVALLING = 0.05;

    private static final double PKW = 14;
    private static final double FEWEST_DEBYE_LENGTHS = 5;

    /** A group whose ideal ionisation is this near to 0 or 1 is expected never to change. */
    private static final double SATURATED = 1e-4;

    private TitrationLimits() {}

    private static double ideal(Groups groups, Evidence evidence) {
        return groups.acidBase().idealIonisation(evidence.manifest().getSalt().getPh(evidence.rung()));
    }

    /** The net charge of the groups changes in steps, which do not matter once it fluctuates by more than a step. */
    static Stream<Caveat> ofValences(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        List<Groups> all = Groups.of(manifest);
        if (all.isEmpty()) {
            return Stream.empty();
        }
        int step = Salts.exchangedKinds(manifest).stream()
                .mapToInt(kind -> manifest.getIonKinds(kind).getCharge())
                .reduce(0, ArithmeticUtils::gcd);
        double variance = all.stream()
                .mapToDouble(groups -> groups.size()
                        * evidence.estimate(TitrationAnalyzer.CAPACITANCE + groups.name())
                                .map(Estimate::getMean)
                                .orElse(ideal(groups, evidence) * (1 - ideal(groups, evidence))))
                .sum();
        return step > 1 && variance < step * step
                ? Stream.of(
                        Caveats.of(
                                "This salt's ions can only balance a charge that is a multiple of " + step
                                        + " e, and too few groups titrate here for that not to bias their ionisation. Use more groups, or a salt with a monovalent ion."))
                : Stream.empty();
    }

    static Stream<Caveat> ofPh(Evidence evidence) {
        if (!Physics.titrates(evidence.manifest())) {
            return Stream.empty();
        }
        double ph = evidence.manifest().getSalt().getPh(evidence.rung());
        boolean acidic = ph < PKW / 2;
        double molar = Math.pow(10, acidic ? -ph : ph - PKW);
        return molar > RIVALLING * SmallSolution.activityMolar(evidence)
                ? Stream.of(Caveats.of("At this pH, an aqueous solution holds "
                        + (molar > 1 ? "over 1" : Evidence.rough(molar)) + " mol/L of "
                        + (acidic ? "H⁺" : "OH⁻")
                        + ", which rivals the reservoir's salt. Those ions are not simulated, so a real solution would screen more strongly. "
                        + "Raise the salt's concentration, or move the pH toward 7."))
                : Stream.empty();
    }

    /** Copies start with opposite ionisations, so they would disagree if neither could change it. */
    static Stream<Caveat> ofFrozen(Evidence evidence) {
        return Groups.of(evidence.manifest()).stream()
                .filter(groups -> evidence.manifest().getCopies() <= 1
                        && evidence.estimate(TitrationAnalyzer.IONISATION + groups.name())
                                .filter(degree -> (degree.getMean() == 0 || degree.getMean() == 1)
                                        && Math.abs(degree.getMean() - ideal(groups, evidence)) > SATURATED)
                                .isPresent())
                .map(
                        groups -> Caveats.of(
                                "No group of " + groups.name()
                                        + " has changed its ionisation, so the results may be those of a metastable state. Set run.copies = 2 or more, which tests that."));
    }

    static Stream<Caveat> ofSize(Evidence evidence) {
        Manifest manifest = evidence.manifest();
        if (Groups.of(manifest).stream()
                .allMatch(groups -> evidence.estimate(TitrationAnalyzer.IONISATION + groups.name())
                        .isEmpty())) {
            return Stream.empty();
        }
        double squares = manifest.getIonKindsList().stream()
                .mapToDouble(kind -> kind.getCharge()
                        * kind.getCharge()
                        * evidence.estimate("count." + kind.getName())
                                .map(Estimate::getMean)
                                .orElse(Double.NaN))
                .filter(Double::isFinite)
                .reduce(Double::sum)
                .orElse(Double.NaN);
        Dielectric medium = SolvedField.medium(manifest, evidence.rung());
        double width = evidence.box().shortestEdge()
                * medium.screening(squares / evidence.box().sites(), medium.site(manifest.getSolvent()));
        return width < FEWEST_DEBYE_LENGTHS
                ? Stream.of(Caveats.of(
                        "The box is less than five Debye lengths wide. It must stay neutral, which hinders its groups from charging, and with only a few ions can shift the apparent pKa by a whole unit. "
                                + "To measure this finite-size effect, repeat the run in a larger box at the same concentrations.",
                        TitrationAnalyzer.IONISATION,
                        TitrationAnalyzer.APPARENT_PKA,
                        TitrationAnalyzer.CAPACITANCE))
                : Stream.empty();
    }
}
