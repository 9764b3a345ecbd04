package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.runfile.Samples.with;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the samples' box of 1,000 sites, 1 mol/L is 13.2198 ions. */
class WarningsTest {
    private static final String MATTER = """
            [[chains]]
            species = "PS"
            length = 30
            volume_fraction = 0.09
            [[chains]]
            species = "PEO"
            length = 7
            volume_fraction = 0.07
            [[particles]]
            species = "PS"
            count = 1
            [[ions]]
            name = "Na"
            charge = 1
            count = 1
            [[ions]]
            name = "Cl"
            charge = -1
            count = "neutralize"
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "salt.molar=0.1|salt.molar = 0.1 is simulated as 0.0756, which is 24.4% less, since it rounds to a count of 1.",
                "ions.Na.molar=0.2|ions[0].molar = 0.2 is simulated as 0.227, which is 13.5% more",
                "chains.1.volume_fraction=0.068|chains[1].volume_fraction = 0.068 is simulated as 0.07, which is 2.9% more",
                "particles.volume_fraction=0.0014|particles[0].volume_fraction = 0.0014 is simulated as 0.001"
            })
    void roundingByMoreThanTwoPercentIsNamed(String override, String sentence) {
        assertThat(with(MATTER, override).warnings()).singleElement().asString().startsWith(sentence);
    }

    @ParameterizedTest
    @CsvSource({"salt.molar=0", "salt.molar=1", "chains.1.volume_fraction=0.069", "salt.pairs=1"})
    void lessRoundingIsNot(String override) {
        assertThat(with(MATTER, override).warnings()).isEmpty();
    }

    @Test
    void aSaltCountsFormulaUnits() {
        assertThat(with("", "salt.molar=0.5", "salt.cation_charge=2").roundings())
                .singleElement()
                .satisfies(salt -> assertThat(salt.simulated()).isCloseTo(7 / 13.2198, within(1e-5)));
    }

    /** The nearest counts, 3 and 5, are not neutral. */
    @Test
    void ionsReportTheCountsThatKeepThemNeutral() {
        RunFile file = with("""
                [[ions]]
                charge = 2
                molar = 0.2
                [[ions]]
                charge = -1
                molar = 0.4
                """);
        assertThat(file.roundings()).extracting(Rounding::count).containsExactly(3L, 6L);
    }

    @ParameterizedTest
    @CsvSource({
        "chains.volume_fraction=0.1, 'chains[0].volume_fraction chains[1].volume_fraction'",
        "chains[1].volume_fraction=0.09, chains[1].volume_fraction",
        "ions.Na.molar=1, ions[0].molar",
        "salt.molar=1, salt.molar",
        "chains.length=9, ''"
    })
    void anOverrideFindsItsAmountsHoweverItIsSpelled(String override, String keys) {
        assertThat(String.join(
                        " ",
                        RunFileReader.roundingsSetBy(override, with(MATTER, override)).stream()
                                .map(Rounding::key)
                                .toList()))
                .isEqualTo(keys);
    }

    @Test
    void duanWarnsOfItsSwapsOnlyWhereTheyUseAnotherWeight() {
        String ladder = "exchange.eta=[1.0,0.5]";
        assertThat(with("", "sampler.method=duan", ladder).warnings()).anyMatch(line -> line.contains("swaps"));
        assertThat(with("", "sampler.method=duan").warnings())
                .singleElement()
                .asString()
                .contains("biased");
        assertThat(with("", "sampler.method=duan", ladder, "sampler.eta=1").warnings())
                .hasSize(1);
        assertThat(with("", "sampler.method=maggs", ladder).warnings()).hasSize(1);
    }

    @Test
    void copiesOfAGivenStartAreSaidToShareIt() {
        assertThat(with("", "run.start_from=a.xyz", "run.copies=2").warnings())
                .singleElement()
                .asString()
                .contains("2 copies share their start");
        assertThat(with("", "run.start_from=a.xyz").warnings()).isEmpty();
    }
}
