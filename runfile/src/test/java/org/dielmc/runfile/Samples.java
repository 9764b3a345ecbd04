package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.dielmc.runfile.text.RunFileException;

/** A small valid run file, for tests to extend and to spoil. */
final class Samples {
    /** Ten lines long, so what is appended starts at line 11. */
    static final String BASE = """
            seed = 1
            [box]
            size = 10
            solvent = "water"
            [species.water]
            permittivity = 80
            [species.PS]
            permittivity = 2.5
            [species.PEO]
            permittivity = 7.5
            """;

    private Samples() {}

    static RunFile with(String more, String... overrides) {
        return RunFileReader.parse(BASE + more, List.of(overrides));
    }

    static String refusal(String text, String... overrides) {
        RunFileException refusal =
                catchThrowableOfType(RunFileException.class, () -> RunFileReader.parse(text, List.of(overrides)));
        return refusal == null ? "accepted" : refusal.getMessage();
    }
}
