package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.runfile.Samples.BASE;
import static org.dielmc.runfile.Samples.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dielmc.engine.system.Topology;
import org.dielmc.runfile.text.RunFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    @Test
    void allAreReportedAtOnceWithLineAndKey() {
        String message = refusal("""
                [box]
                size = 6
                solvent = "watr"
                [species.water]
                permittivity = inf
                [species.oil]
                permitivity = 2
                [[particles]]
                species = "oil"
                count = 300
                [[fixed]]
                species = "oil"
                from = [0, 0, 0]
                to = [1, 1, 1]
                [[fixed]]
                species = "oil"
                from = [1, 1, 1]
                to = [2, 2, 2]
                [[ions]]
                charge = 1
                count = 2
                [exchange]
                eta = [1.0, 0.5, 1]
                """);
        assertThat(message.lines().map(String::strip))
                .satisfiesExactly(
                        line -> assertThat(line).endsWith("has 8 mistakes:"),
                        line -> assertThat(line).startsWith("line 2: box.size:").contains("corrected", "exact"),
                        line -> assertThat(line)
                                .startsWith("line 3: box.solvent:")
                                .contains("Did you mean \"water\"?"),
                        line -> assertThat(line)
                                .startsWith("line 5: species.water.permittivity:")
                                .contains("positive, finite"),
                        line -> assertThat(line)
                                .startsWith("line 7: species.oil.permitivity:")
                                .contains("Did you mean \"permittivity\"?"),
                        line -> assertThat(line)
                                .startsWith("line 8: particles[0]:")
                                .contains("more matter than sites", "317", "216"),
                        line -> assertThat(line)
                                .startsWith("line 15: fixed[1]:")
                                .contains("overlaps fixed[0] at [1, 1, 1]"),
                        line -> assertThat(line).startsWith("line 19: ions[0]:").contains("net charge is 2 e"),
                        line -> assertThat(line)
                                .startsWith("line 23: exchange.eta[2]:")
                                .contains("repeated"));
    }

    /** In the first column, ; stands for a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [run];sweeps = 20,000                        | line 12: sweeps: a comma in a number is ambiguous
            [run];sweeps = 20.000                        | line 12: run.sweeps: a point before three zeros
            [run];sweeps = 20 000                        | without separators
            [salt];pairs = 2;anion_born_radius_angstrom = 5 | from 0.882 Å, which is a point charge, to 4.08 Å
            [salt];pairs = 2;reservoir_molar = 0.1       | give only one of pairs and reservoir_molar
            [salt];reservoir_molar = 0.1;[sampler];method = "maggs" | a reservoir needs the corrected or the exact sampler
            [salt];pairs = 2;[[contacts]];between = ["cation", "anion"];energy_kt = 1 | not with each other
            [salt];pairs = 2;[exchange.vary];"salt.reservoir_molar" = [0.1, 0.2] | must give its amount by this key too
            [[ions]];name = "x";charge = 1;count = 1;[salt];pairs = 2;cation_charge = 2;anion_charge = -2;neutralize = true | cancel the net charge of 1 e
            [run];sweeps = 2.5                           | run.sweeps: must be a whole number
            [run];sweeps = '20'                          | Leave out the quotes
            [run];sweeps = 1e30                          | must be a whole number from 1 to
            [run];field_every = 15                       | multiple of run.measure_every
            [run];sweeps = 1;sweeps = 2                  | previously defined at line 12
            [Run]                                        | Did you mean "run"?
            [[run]]                                      | must be one table
            [run];start = 'lamellae'                     | free chains of at least two species
            [run];start_periods = 2                      | no copy starts as lamellae
            [[chains]];blocks=[['PS',2],['PEO',2]];count=9;[run];start='lamellae';start_periods=3 | from 1 to 2
            [sampler];method = exact                     | text needs quotes
            [sampler];method = “exact”                   | typographic quotes
            [sampler];method = 'exatc'                   | Did you mean "exact"?
            [sampler];bond_crossing = True               | lower case
            [exchange];eta = [1,0, 0,8]                  | decimal commas
            [exchange];eta = []                          | 1 to 4096 rungs
            [exchange];eta = [1.0, nan]                  | exchange.eta[1]: must be a number from 0 to 1
            [species.X];permittivity = 0                 | positive, finite
            [species.X]                                  | line 11: species.X.permittivity: this key is required
            [species.X];permittivity=3;[species.Y];permittivity=4 | 4 different permittivities
            [[contacts]];between=['PS','PS'];energy_kt=−1 | typographic dash
            [[contacts]];between=['PS'];energy_kt=1      | list of 2 items
            [[particles]];species='PS'                   | give count or volume_fraction
            [[particles]];species='PS';count=1;volume_fraction=0.1 | only one of
            [[particles]];species='PS';volume_fraction=1e-5 | rounds to none
            [[particles]];species='water';count=1        | is the solvent
            [[chains]];blocks=['PS'];count=1             | a block is [species, length]
            [[chains]];blocks=[['PS',2]];length=3;count=1 | disagrees with blocks
            [[chains]];species='PS';length=1e6;count=6e7 | more matter than sites
            [[chains]];species='PS';length=2;count=1;grafted_to='x' | no [[fixed]] table has the name
            [[charges]];at=[0,0,10];charge=0             | lies outside the box
            [[fixed]];species='PS';shape='prism';radius=1 | block, wall, sphere, cylinder
            [[fixed]];species='PS';from=[2,0,0];to=[1,0,0] | must not be less than from
            [[ions]];charge=1;count=-1                   | ions[0].count: must be a whole number
            [[charges]];at=[0,0,0];charge=1;[[ions]];charge=-2;count='neutralize' | no whole number
            [salt];molar=0.001                           | rounds to none
            [salt];molar=100                             | more matter than sites
            """)
    void oneMistakeGetsOneSentenceThatNamesItsCause(String appended, String expected) {
        assertThat(refusal(BASE + appended.replace(';', '\n'))).contains("has a mistake:", expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            box.size=5000                   | command line: box.size: must be a whole number from 2 to 1024
            box.size=1000                   | the limit is 67108864
            sampler.metod=exact             | command line: sampler.metod: unknown key. Did you mean "method"?
            species.PS.permittivity=10,5    | a comma in a number is ambiguous
            sampler.method                  | write it as key=value
            seed.x=1                        | seed is a single value
            """)
    void aFaultyOverrideIsBlamedOnTheCommandLine(String override, String expected) {
        assertThat(refusal(BASE, override)).contains("has a mistake:", expected);
    }

    @Test
    void aSpoiltFileIsRefusedInWordsOrElseSuitsTheEngine() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("../examples/cases/polymer-salt-small.toml"));
        lines.addAll(List.of(
                "[[fixed]]", "species = 'polymer'", "from = [0, 0, 0]", "to = [1, 1, 1]", "[exchange]", "eta = [1]"));
        List<String> values = List.of(
                "0",
                "-1",
                "1e300",
                "nan",
                "''",
                "[]",
                "[[]]",
                "{}",
                "[{}]",
                "true",
                "1979-05-27",
                "[1,2,3]",
                "'water'",
                "9223372036854775807",
                "2");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            List<String> spoilt = new ArrayList<>(lines);
            for (int change = 0; change <= trial % 3; change++) {
                int at = random.nextInt(lines.size());
                spoilt.set(
                        at,
                        random.nextInt(4) == 0
                                ? ""
                                : lines.get(at).replaceFirst("=.*", "= " + values.get(random.nextInt(values.size()))));
            }
            try {
                Topology.of(RunFileReader.parse(String.join("\n", spoilt), List.of())
                        .system());
            } catch (RunFileException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }
}
