package org.dielmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.cli.definition.Definition;
import org.dielmc.cli.definition.OwnAnalyzers;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.options.RunFileOptions;
import org.dielmc.cli.resources.Resources;
import org.dielmc.cli.scan.ScanPlan;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.report.results.Quantity;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds the README and the pages of docs/ to the program. */
class ManualIT {
    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Project.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Project.ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String prose(Path page) {
        return Child.read(page).replaceAll("(?s)```.*?```", "");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) {
        assertThat(found("]\\((?!https?:)([^)\\s]+)\\)", prose(page))).allSatisfy(link -> {
            String[] parts = URLDecoder.decode(link, StandardCharsets.UTF_8).split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(found("(?m)^#+ (.*)$", prose(target)))
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        });
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        assertThat(pages().stream().skip(1))
                .allSatisfy(page ->
                        assertThat(prose(Project.ROOT.resolve("README.md"))).contains("(docs/" + page.getFileName()));
    }

    /** A block that is only a part of a run file lacks keys, but has none that is unknown. */
    @ParameterizedTest
    @MethodSource("pages")
    void everyRunFileIsAccepted(Path page) throws IOException {
        for (String block : found("(?s)```toml\n(.*?)```", Child.read(page))) {
            if (block.contains("solvent =")) {
                Dielmc.inProcess("check", Files.writeString(folder.resolve("whole.toml"), block))
                        .succeeded();
            } else {
                assertThat(catchThrowable(() -> RunFileReader.parse(block, List.of()))
                                .getMessage()
                                .lines()
                                .skip(1))
                        .as(block)
                        .noneMatch(mistake -> mistake.contains("unknown key") || mistake.contains("not valid TOML"));
            }
        }
    }

    /** Each command is parsed, and any run file that it names is checked with its overrides, at every point of a scan. */
    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandIsAccepted(Path page) {
        Dielmc.inProcess("init", folder.resolve("my.toml")).succeeded();
        String script =
                String.join("", found("(?s)```sh\n(.*?)```", Child.read(page))).replace("\\\n", " ");
        for (String line : found("(?m)^(?:\\./)?dielmc ([a-z].*?)(?: +[#&|>].*)?$", script)) {
            List<String> words =
                    found("((?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+)", line.replaceAll("\\$\\(seq[^)]*\\)", "1,2")).stream()
                            .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2")
                                    .replace("HOST:PORT", "localhost:1"))
                            .map(word -> word.matches("[\\w/-]+\\.toml")
                                    ? (word.contains("/") ? Project.ROOT : folder)
                                            .resolve(word)
                                            .toString()
                                    : word)
                            .toList();
            CommandLine.ParseResult command =
                    Main.commandLine().parseArgs(words.toArray(String[]::new)).subcommand();
            if (words.get(0).equals("init") && !words.get(1).endsWith("my.toml")) {
                Dielmc.inProcess(words.toArray()).succeeded();
            }
            command.commandSpec().mixins().values().stream()
                    .map(CommandLine.Model.CommandSpec::userObject)
                    .filter(RunFileOptions.class::isInstance)
                    .forEach(file -> check((RunFileOptions) file, command));
        }
    }

    private static void check(RunFileOptions file, CommandLine.ParseResult command) {
        List<String> variations = command.matchedOptionValue("--vary", List.of());
        if (command.hasMatchedOption("--analyzer")
                || file.overrides().toString().contains("start_from")) {
            assertThat(file.file()).exists(); // These need files that the reader makes.
        } else if (Pattern.compile("(?m)^[^#\\n]*reservoir_molar")
                .matcher(file.read().text())
                .find()) {
            variations.forEach(each -> file.readWith(
                    List.of(each.replaceFirst(",.*", "")))); // A full check searches for μ, which is slow.
        } else if (!variations.isEmpty()) {
            ScanPlan.of(
                    variations,
                    file,
                    command.matchedOptionValue("--plot", List.of()),
                    OwnAnalyzers.none(),
                    Resources.Parts.NONE);
        } else {
            Definition.checked(file.read(), OwnAnalyzers.none());
        }
    }

    @Test
    void everyResultOfEveryAnalyzerIsDefined() {
        Set<String> analyzers = new HashSet<>();
        List<Quantity> quantities = new ArrayList<>();
        for (List<String> run : List.of(
                List.of(
                        "studies/coacervate",
                        "analysis.association_distance_angstrom=5",
                        "analysis.extra=['coexistence', 'clusters', 'pair-correlation', 'partial-structure-factor', 'chemical-potential']"),
                List.of("studies/ps-peo-order", "analysis.chi=['PS', 'PEO']", "run.field_every=25"),
                List.of("cases/donnan"),
                List.of("cases/electrodes"),
                List.of("studies/field-alignment"),
                List.of("cases/stiff-chain", "box.added_planes=1", "analysis.extra=['pressure']"),
                List.of("cases/weak-acid", "fixed=[{species='acid', shape='wall', axis='z', from=0, to=0}]"),
                List.of(
                        "cases/bulk-salt",
                        "salt={chemical_potential_kt=-4}",
                        "exchange.vary={'salt.chemical_potential_kt'=[-5, -4, -3]}",
                        "analysis.extra=['osmotic']"))) {
            Manifest manifest = Definition.manifestOf(RunFileReader.read(
                    Project.ROOT.resolve("examples/" + run.get(0) + ".toml"), run.subList(1, run.size())));
            analyzers.addAll(Catalog.builtIn().chosenBy(manifest));
            RungResults results = OwnAnalyzers.none().trial(manifest);
            results.getObservablesList().forEach(each -> quantities.add(Quantity.of(each)));
            results.getCurvesList().forEach(each -> quantities.add(Quantity.ofCurves(each.getFamily())));
        }

        assertThat(analyzers).containsAll(Catalog.builtIn().names());
        assertThat(quantities).filteredOn(each -> each.rank() < 0).isEmpty();
        assertThat(quantities).extracting(Quantity::title).contains("Radius of gyration of PEO");
    }
}
