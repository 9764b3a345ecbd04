package org.dielmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways to get dielmc: the archive, and a clone. */
@Order(Project.SLOW)
class InstallIT {
    /** The shell makes the accented names, which this JVM may be unable to spell in its own locale. */
    private static final String FIRST_DAY = """
            set -e
            place=$(printf 'caf\\303\\251 au lait')
            mkdir "$place"
            tar -xzf "$0" -C "$place"
            ln -s "$place"/dielmc-*/bin/dielmc link
            ./link --version
            ./link init "$place/$place.toml"
            ./link deploy "$place/$place.toml" --out overlay
            ./link run "$place/$place.toml" --out "$place/$place" --set run.sweeps=500
            cp "$place/$place/summary.json" "$place/$place/report.html" "$place"/dielmc-*/docs/tutorial.md .
            """;

    @TempDir
    Path folder;

    @Test
    void theArchiveNeedsOnlyJavaEvenInAnAccentedFolderAndAnAsciiLocale() throws IOException {
        Path archive = Project.ROOT.resolve("cli/target/dielmc-" + Project.VERSION + ".tar.gz");
        Tools.need(Files.exists(archive), "The archive, which -Dquick leaves out,");
        ProcessBuilder shell = Child.command("sh", "-c", FIRST_DAY, archive).directory(folder.toFile());
        shell.environment().keySet().retainAll(List.of("PATH"));
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment().put("DIELMC_CACHE", folder.resolve("cache").toString());

        Outcome outcome = Child.run(shell).succeeded();
        assertThat(outcome.out()).startsWith("dielmc " + Project.VERSION + "\n").contains("rg.polymer", "±");
        assertThat(folder.resolve("overlay/k8s/base/coordinator.yaml"))
                .hasSameTextualContentAs(Project.ROOT.resolve("k8s/base/coordinator.yaml"));
        assertThat(outcome.err()).contains("vector kernel").doesNotContain("WARNING");
        assertThat(Json.summary(folder).get("status").asText()).isEqualTo("finished");
        assertThat(folder.resolve("report.html")).content().contains("<h1>café au lait</h1>");
    }

    @Test
    void theReadmesCommandBuildsAndConvergesInAFreshClone() throws IOException {
        Tools.need(Files.exists(Project.ROOT.resolve(".git")), "The git repository");
        Path clone = folder.resolve("fresh clone");
        Child.run(Tools.require("git"), "clone", "--quiet", "--depth", 1, Project.ROOT.toUri(), clone)
                .succeeded();
        String command = Files.readAllLines(clone.resolve("README.md")).stream()
                .map(String::strip)
                .filter(line -> line.startsWith("./dielmc run"))
                .findFirst()
                .orElseThrow();
        ProcessBuilder shell = Child.command("sh", "-c", command).directory(clone.toFile());
        shell.environment().put("DIELMC_CACHE", folder.resolve("cache").toString());

        Outcome outcome = Child.run(shell).succeeded();
        assertThat(outcome.out())
                .contains(
                        "dense.polymer",
                        "partition.salt",
                        "galvani_potential",
                        "rg.polymer",
                        "S(q",
                        "±",
                        "vector kernel")
                .doesNotContain("[INFO]");
        assertThat(Child.run("git", "-C", clone, "status", "--porcelain").out()).isEmpty();
        Summary summary = ResultsFolder.read(clone.resolve(command.replaceFirst(".*--out (\\S+).*", "$1")));
        assertThat(summary.status()).isEqualTo("finished");
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.converged()).as("%s", summary.advice()).isTrue();
    }
}
