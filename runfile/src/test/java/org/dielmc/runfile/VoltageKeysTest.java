package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.runfile.Samples.with;

import java.util.List;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.SystemSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoltageKeysTest {
    private static final String PLATES =
            "fixed=[{name='anode', shape='wall', axis='z', from=0, to=0, potential_volts=0.1}, {shape='wall', axis='z', from=4, to=4, potential_volts=0}]";

    @Test
    void anElectrodeNeedsNoSpeciesAndNoName() {
        SystemSpec system = with("", PLATES, "contacts=[{between=['electrode', 'PS'], energy_kt=-1}]")
                .system();
        assertThat(system.electrodes()).map(FixedRegion::name).containsExactly("anode", "electrode-1");
        assertThat(system.permittivities(0)[system.speciesIndex("electrode")]).isInfinite();
    }

    @Test
    void aLadderAndAnOverrideReachOnePotentialOrOneComponent() {
        RunFile file = with(
                "",
                PLATES,
                "field.volts_per_nm=[0, 0, 1]",
                "field.volts_per_nm.2=0.5",
                "exchange.vary={'fixed.anode.potential_volts'=[0, 0.3]}");
        assertThat(file.vary().systems())
                .map(SystemSpec::potentialsVolts)
                .containsExactly(List.of(0.0, 0.0), List.of(0.3, 0.0));
        assertThat(RunFileReader.parse(file.text(), List.of()).system().fieldVoltsPerNm())
                .containsExactly(0.0, 0.0, 0.5);
        assertThat(with("", "exchange.vary={'field.volts_per_nm.1'=[0, 2]}")
                        .vary()
                        .systems()
                        .get(1)
                        .fieldVoltsPerNm())
                .containsExactly(0.0, 2.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        fixed.0.surface_charge=0                                | potential sets its charge
        fixed.0.potential_volts=1e9                             | fixed[0].potential_volts
        field.volts_per_nm=1                                    | [0, 0, 0.1]
        field.volts=[0, 0, 1]                                   | volts_per_nm
        exchange.vary={'fixed.potential_volts'=[0, 1]}          | name one electrode
        exchange.vary={'species.electrode.permittivity'=[1, 2]} | is infinite
        """)
    void aMistakeIsNamed(String override, String words) {
        assertThat(Samples.refusal(Samples.BASE, PLATES, override)).contains(words);
    }
}
