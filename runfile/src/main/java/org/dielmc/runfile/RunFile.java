package org.dielmc.runfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.SystemSpec;

/**
 * A run file that has been read and checked by {@link RunFileReader}.
 *
 * @param name the {@code name} key, or else the file's name without its extension; any text
 * @param text TOML that reads back to this same record, overrides included
 * @param etas the ladder, in the order given
 * @param startFrom the absolute path of an exported configuration
 * @param analysis the {@code [analysis]} options by dotted key; a list's items are joined by commas
 */
public record RunFile(
        String name,
        String text,
        OptionalLong seed,
        SystemSpec system,
        SamplerSpec sampler,
        List<Double> etas,
        Schedule schedule,
        Optional<Path> startFrom,
        Map<String, String> analysis) {

    /** Returns this file with a seed, in its text too. A seed that the file gives is kept. */
    public RunFile withDefaultSeed(long drawn) {
        if (seed.isPresent()) {
            return this;
        }
        String seeded = "seed = " + drawn + "\n" + text;
        return new RunFile(name, seeded, OptionalLong.of(drawn), system, sampler, etas, schedule, startFrom, analysis);
    }
}
