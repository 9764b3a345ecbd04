package org.dielmc.analyzers.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.dielmc.analyzers.TestRun;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;

/** The box is 12 × 4 × 4, so a plane across x is 16 sites in a row. */
class ElectrodeAnalyzerTest {
    private static final double VACUUM_MICROFARADS_ANGSTROM_PER_CM2 = 8.8541878128;

    /** Gaps of 3 and 7 planes. The cathode is given as two halves that touch. */
    private static TestRun cell() {
        return new TestRun(12, 4, 4)
                .electrode("anode", 0.5, 0, 16)
                .electrode("left", 0.1, 64, 4)
                .electrode("right", 0.1, 68, 12);
    }

    private static double mean(RungResults results, String name) {
        return TestRun.estimate(results, name).getMean();
    }

    @Test
    void anEmptyCellIsTwoParallelPlateCapacitors() {
        TestRun run = cell();
        RungResults results = run.analyze("electrodes", run.random(3));
        double perArea = 80 * VACUUM_MICROFARADS_ANGSTROM_PER_CM2 / 2.8 * (1 / 3.0 + 1 / 7.0) / 2;
        for (String name : List.of("anode", "left", "right")) {
            assertThat(mean(results, "capacitance_per_area." + name)).isCloseTo(perArea, withinPercentage(1e-4));
        }
        assertThat(mean(results, "electrode_charge.right"))
                .isCloseTo(-0.4 * 0.75 * mean(results, "capacitance.anode"), within(1e-6));
        assertThat(mean(results, "electrode_gap")).isEqualTo(3);
        double firstLayerVolts = 0.5 - 0.4 * (0.5 / 3 + 0.5 / 7) / 2;
        assertThat(TestRun.curve(results, "electrode_potential_profile", "anode")
                        .getMean(0))
                .isCloseTo(firstLayerVolts * 2513 * SystemSpec.potentialPerVolt(2.8), within(1e-5));
    }

    /** By Green's reciprocity, an electrode mirrors the share of a charge that a unit potential on it gives the charge's site. */
    @Test
    void anIonInducesChargeByItsDistance() {
        TestRun run = cell().ions(TestRun.PLUS, 1).ions(TestRun.MINUS, 2);
        RungResults results = run.analyze("electrodes", List.of(run.at(1, 0, 0, 11, 0, 0, 6, 1, 1)));
        TestRun empty = cell();
        assertThat(mean(results, "electrode_charge.anode")
                        - mean(empty.analyze("electrodes", empty.random(1)), "electrode_charge.anode"))
                .isCloseTo(-2 * 2.5 / 3 + 6.5 / 7 + 1.5 / 7, within(1e-6));
        assertThat(TestRun.curve(results, "electrode_ion_profile", "plus.anode").getMean(0))
                .isCloseTo(1.0 / 32, within(1e-12));
    }

    @Test
    void thePermittivityOfLayersIsTheirSeriesAndTheirParallelMean() {
        TestRun layers = new TestRun(12, 4, 4).fixed(TestRun.A, 0, 48);
        RungResults results = layers.analyze("permittivity", layers.random(1));
        assertThat(mean(results, "permittivity.x")).isCloseTo(12 / (3 / 20.0 + 9 / 80.0), within(1e-6));
        assertThat(mean(results, "permittivity.z")).isCloseTo((3 * 20 + 9 * 80) / 12.0, within(1e-6));
        RungResults withMetal = cell().analyze("permittivity", cell().random(1));
        assertThat(withMetal.getObservablesList()).map(Observable::getName).containsExactly("permittivity.x");
        assertThat(mean(withMetal, "permittivity.x")).isCloseTo(80 * 12 / 10.0, within(1e-3));
    }

    @Test
    void buriedFacesAndCoatingsAreNeitherAreaNorGap() {
        TestRun backed = new TestRun(12, 4, 4)
                .electrode("anode", 1, 0, 16)
                .electrode("cathode", 0, 128, 16)
                .fixed(TestRun.A, 144, 48);
        RungResults results = backed.analyze("electrodes", backed.random(1));
        assertThat(mean(results, "capacitance_per_area.anode"))
                .isCloseTo(VACUUM_MICROFARADS_ANGSTROM_PER_CM2 / 2.8 * (80 / 7.0 + 20 / 3.0), withinPercentage(1e-4));
        assertThat(mean(results, "electrode_gap")).isEqualTo(7);
        assertThat(TestRun.curve(results, "electrode_potential_profile", "anode")
                        .getMean(0))
                .isCloseTo((1 - 0.5 / 7) * 2513 * SystemSpec.potentialPerVolt(2.8), within(1e-5));
        backed.fixed(TestRun.A, 16, 32);
        assertThat(mean(backed.analyze("electrodes", backed.random(1)), "electrode_gap"))
                .isEqualTo(5);
    }
}
