package org.dielmc.runfile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.MethodChoice;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.text.RunFileException;
import org.dielmc.runfile.text.SavedText;
import org.dielmc.runfile.toml.Document;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;
import org.tomlj.Toml;

/**
 * Reads a run file, which docs/run-file.md describes. Overrides have the form {@code key=value}.
 *
 * <p>A faulty file gets one {@link RunFileException} that lists all its mistakes, each with its line and key.
 */
public final class RunFileReader {
    /** Ways to give one amount: an override of one replaces the others. */
    private static final Map<String, List<String>> RIVALS = rivals(List.of(
            List.of("count", "volume_fraction"),
            List.of("count", "molar"),
            List.of("pairs", "molar", SaltTable.RATIO, SaltTable.CHEMICAL_POTENTIAL, SaltTable.RESERVOIR_MOLAR)));

    /** Begins the comment that keeps the reason for a chosen method in a run's text. */
    private static final String CHOSEN = "# sampler.method was chosen because ";

    private static final Pattern CHOSEN_LINE = Pattern.compile("(?m)^" + Pattern.quote(CHOSEN) + "(.*)\\R");

    private RunFileReader() {}

    private static Map<String, List<String>> rivals(List<List<String>> groups) {
        Map<String, List<String>> rivals = new HashMap<>();
        groups.forEach(group -> group.forEach(key -> group.stream()
                .filter(other -> !other.equals(key))
                .forEach(other ->
                        rivals.computeIfAbsent(key, any -> new ArrayList<>()).add(other))));
        return rivals;
    }

    public static RunFile read(Path file, List<String> overrides) {
        String text = SavedText.read(file, Limits.FILE_MEBIBYTES);
        return read(
                new Document(file.toString(), text, overrides, RIVALS),
                stem(file),
                file.toAbsolutePath().resolveSibling(""),
                Optional.empty());
    }

    /**
     * Reads text such as {@link RunFile#text}, and opens no file. That names its method, unless it is from a release in which
     * none meant {@code corrected}, so here none still does.
     */
    public static RunFile parse(String text, List<String> overrides) {
        return read(
                new Document("The run file", text, overrides, RIVALS),
                "run",
                Path.of(""),
                Optional.of(Method.CORRECTED));
    }

    /** Returns the file's rounded amounts that an override sets, whichever way it spells their keys. */
    public static List<Rounding> roundingsSetBy(String override, RunFile file) {
        Document document = new Document("The run file", file.text(), List.of(override), RIVALS);
        return file.roundings().stream()
                .filter(rounding -> document.isOverridden(rounding.key()))
                .toList();
    }

    /** Returns a file's name without its extension, fit to name a run. */
    public static String stem(Path file) {
        String stem = String.valueOf(file.getFileName())
                .replaceFirst("(?<=.)\\.[^.]*$", "")
                .replaceAll("\\p{Cc}|\\uFFFD", "_");
        return stem.isBlank() ? "run" : stem;
    }

    private static RunFile read(Document document, String defaultName, Path folder, Optional<Method> unnamed) {
        Section root = document.root();
        if (root.names().isEmpty()) {
            throw new RunFileException(document.fileName() + " is empty. \"dielmc init\" writes a file to start from.");
        }
        Optional<String> name = root.get("name").flatMap(value -> Names.read(value, Limits.RUN_NAME_LENGTH));
        Optional<Long> seed = root.get("seed").flatMap(value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE));
        List<Section> fixed = root.sections("fixed");
        SpeciesTable species = new SpeciesTable(root, fixed);
        BoxTable box = BoxTable.read(root.section("box"), species);
        Section samplerTable = root.section("sampler");
        Section exchange = root.section("exchange");
        Section run = root.section("run");

        Inventory inventory = new Inventory();
        Optional<SystemSpec> system = SystemTables.read(root, fixed, box, species, samplerTable, exchange, inventory);
        Optional<Method> method = SamplerTables.method(samplerTable, unnamed);
        SamplerSpec sampler = SamplerTables.sampler(samplerTable, method.orElse(Method.EXACT));
        LadderTable ladder = new LadderTable(
                document,
                exchange,
                species,
                fixed,
                key -> root.get(key).map(tables -> tables.items().size()).orElse(0),
                supply -> system.isEmpty()
                        || system.flatMap(SystemSpec::salt)
                                .filter(salt -> salt.supply() == supply)
                                .isPresent());
        if (system.filter(SystemSpec::hasReservoir).isPresent()) {
            SamplerTables.checkOpen(samplerTable, sampler);
        }
        if (sampler.method() == Method.CORRECTED) {
            SamplerTables.checkCorrected(box, species, ladder);
        }
        List<Double> etas = ladder.etas();
        int copies = SamplerTables.copies(run, etas.size());
        Schedule schedule = ScheduleTable.read(run, exchange, box.box());
        Optional<Path> startFrom = run.get("start_from").flatMap(value -> path(value, folder));
        Start start = SamplerTables.start(run, system, startFrom.isPresent());
        int startPeriods = SamplerTables.startPeriods(run, system, start);
        Map<String, String> analysis = AnalysisTable.read(root.section("analysis"));
        document.requireFaultless();

        startFrom.ifPresent(path -> document.set("run.start_from", path.toString()));
        Vary vary = ladder.applyTo(system.orElseThrow());
        Optional<MethodChoice> choice =
                method.isPresent() ? Optional.empty() : Optional.of(MethodChoice.of(vary.systems(), etas));
        choice.ifPresent(
                chosen -> document.set("sampler.method", chosen.method().key()));
        Matcher kept = CHOSEN_LINE.matcher(document.text());
        boolean stored = unnamed.isPresent() && !document.isOverridden("sampler.method") && kept.find();
        Optional<String> reason =
                choice.map(MethodChoice::reason).or(() -> stored ? Optional.of(kept.group(1)) : Optional.empty());
        String text = choice.isEmpty() && stored
                ? document.text()
                : reason.map(because -> CHOSEN + because + "\n").orElse("") + kept.replaceAll("");
        String nameLine = name.isPresent() ? "" : "name = \"" + Toml.tomlEscape(defaultName) + "\"\n";
        return new RunFile(
                name.orElse(defaultName),
                nameLine + text,
                seed.map(OptionalLong::of).orElse(OptionalLong.empty()),
                vary.systems().get(0),
                inventory.roundings(),
                choice.map(chosen -> sampler.withMethod(chosen.method())).orElse(sampler),
                etas,
                copies,
                schedule,
                startFrom,
                analysis,
                vary,
                reason,
                start,
                startPeriods);
    }

    /** A path in the file is relative to the file's folder, and one on the command line to the working folder. */
    private static Optional<Path> path(Value value, Path folder) {
        try {
            return value.text()
                    .map(text -> (value.isFromCommandLine() ? Path.of(text) : folder.resolve(text)).toAbsolutePath());
        } catch (InvalidPathException e) {
            return value.reject("this is not a path: " + e.getReason() + ".");
        }
    }
}
