package org.dielmc.analyzers.caveats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.field.ElectrodeAnalyzer;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.ElectrodeLayers;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.streaming.Salts;

/** The caveats of a gap between electrodes that has no bulk solution in its middle, and of an electrode that has no counterpart. */
final class DoubleLayers {
    /** In linear response, overlap raises the capacitance by coth(gap / 2λ), which is then 0.5%. */
    private static final double FEWEST_DEBYE_LENGTHS = 6;

    private static final double MOST_DEPLETION = 0.1;

    private DoubleLayers() {}

    /** Returns the gap, and the ionic strength with the ions spread evenly. The reservoir's concentration is 0 if it is not known. */
    static List<Observable> expected(Manifest manifest, double reservoirMolar) {
        double strength = meanStrength(manifest);
        if (Salts.hasReservoir(manifest)) {
            FormulaUnit unit = SmallSolution.reservoirUnit(manifest);
            strength += reservoirMolar
                    * SystemSpec.countPerMolar(1, manifest.getSpacingAngstrom())
                    * IntStream.of(unit.kinds())
                            .mapToDouble(
                                    kind -> Math.pow(manifest.getIonKinds(kind).getCharge(), 2) / 2)
                            .sum();
        }
        OptionalDouble gap = new ElectrodeLayers(manifest).gap();
        return gap.isEmpty() || strength == 0
                ? List.of()
                : List.of(
                        Evidence.expected(ElectrodeAnalyzer.GAP, gap.getAsDouble()),
                        Evidence.expected(ElectrodeAnalyzer.MIDGAP, strength));
    }

    private static double meanStrength(Manifest manifest) {
        return manifest.getBodies().getChargeList().stream()
                        .skip(manifest.getBodies().getBeads())
                        .mapToDouble(charge -> charge * charge / 2.0)
                        .sum()
                / freeSites(manifest);
    }

    private static int freeSites(Manifest manifest) {
        return Lattice.box(manifest).sites() - Component.allFixedSites(manifest).cardinality();
    }

    static Stream<Caveat> ofGap(Evidence evidence) {
        Optional<Estimate> gap = evidence.estimate(ElectrodeAnalyzer.GAP);
        Optional<Estimate> midgap = evidence.estimate(ElectrodeAnalyzer.MIDGAP);
        if (gap.isEmpty() || midgap.isEmpty()) {
            return Stream.empty();
        }
        Manifest manifest = evidence.manifest();
        Dielectric medium = SolvedField.medium(manifest, evidence.rung());
        double solvent = medium.site(manifest.getSolvent());
        double permittivity = solvent
                + manifest.getBodies().getSpeciesList().stream()
                                .filter(species -> species >= 0)
                                .mapToDouble(species -> medium.site(species) - solvent)
                                .sum()
                        / freeSites(manifest);
        double strength = midgap.get().getMean();
        double width = gap.get().getMean() * medium.screening(2 * strength, permittivity);
        if (width < FEWEST_DEBYE_LENGTHS) {
            return Stream.of(caveat(
                    strength == 0
                            ? "The electrodes have drawn every ion from the middle of the gap, so there is no bulk solution between them. Lower the voltage, which is in volts, or give salt.reservoir_molar."
                            : "The gap between the electrodes is only " + Evidence.rough(width)
                                    + " Debye lengths wide, so their double layers overlap, and there is no bulk solution between them. For separate double layers, widen it to "
                                    + (int) FEWEST_DEBYE_LENGTHS + " Debye lengths or more, or add salt."));
        }
        double mean = meanStrength(manifest);
        return !Salts.hasReservoir(manifest)
                        && mean - strength - 2 * midgap.get().getError() > MOST_DEPLETION * mean
                ? Stream.of(
                        caveat(
                                "The double layers have taken ions from the middle of the gap, which holds about "
                                        + Evidence.rough(100 * (1 - strength / mean))
                                        + "% less salt than the mean over the free sites. So the results are those of a closed cell. To hold the bulk's concentration, give salt.reservoir_molar, or widen the gap."))
                : Stream.empty();
    }

    static Stream<Caveat> ofLoneConductor(Evidence evidence) {
        return evidence.manifest().getElectrodesCount() > 0
                        && Physics.conductors(evidence.manifest()).count() == 1
                ? Stream.of(
                        caveat(
                                "The box has only one conductor, which stays neutral whatever its potential, so its total charge and capacitance are zero. To apply a voltage, add a second electrode that does not touch it."))
                : Stream.empty();
    }

    private static Caveat caveat(String sentence) {
        return Caveats.of(
                sentence, ElectrodeAnalyzer.CHARGE, ElectrodeAnalyzer.CAPACITANCE, ElectrodeAnalyzer.PER_AREA);
    }
}
