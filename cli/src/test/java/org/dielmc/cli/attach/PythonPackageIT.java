package org.dielmc.cli.attach;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks python/: its lint, its types, its own tests, and each way to install it. */
class PythonPackageIT {
    private static final String FIRST_FRAME =
            "import dielmc, sys; run = dielmc.load(sys.argv[1]); print(dielmc.__file__, run.observable('rg2.polymer').unit, next(run.frames()))";

    @TempDir
    Path folder;

    private static ProcessBuilder python(String module, Object... arguments) {
        ProcessBuilder command =
                Child.command(Stream.concat(Stream.of(Tools.python(module), "-B", "-m", module), Stream.of(arguments))
                        .toArray());
        command.environment().put("DIELMC_COMMAND", Project.LAUNCHER.toString());
        command.environment().put("DIELMC_JAVA_OPTS", Dielmc.SHORT_RUN);
        return command.directory(Project.ROOT.toFile());
    }

    private static void passes(ProcessBuilder command) {
        Outcome outcome = Child.run(command);
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    }

    @Test
    void allPythonIsLintFreeAndItsSourceIsTyped() {
        passes(python("flake8"));
        passes(python(
                "mypy",
                "--config-file=python/pyproject.toml",
                "--cache-dir=cli/target/mypy",
                "--scripts-are-modules",
                "python/__main__.py",
                "python/dielmc_analyzer.py",
                "python/dielmc_processes.py",
                "python/dielmc",
                "benchmarks/bead_spring.py",
                "examples/analyzers/python",
                "k8s/attach-own/mine.py"));
    }

    @Test
    void itsOwnTestsPass() {
        Tools.python("numpy", "pandas");
        ProcessBuilder pytest =
                python("pytest", "-q", "-p", "no:cacheprovider", "--basetemp", folder.resolve("pytest"));
        pytest.environment().put("DIELMC_CACHE", folder.resolve("cache").toString());
        passes(pytest.directory(Project.ROOT.resolve("python").toFile()));
    }

    /** A clone would be shallow where the checkout is, and pip's partial clone of that never ends. */
    private static void repositoryOfTrackedFiles(Path root) {
        String git = Tools.require("git");
        Child.run(git, "-C", Project.ROOT, "checkout-index", "--all", "--prefix=" + root + "/")
                .succeeded();
        Child.run(git, "-C", root, "init", "--quiet").succeeded();
        Child.run(git, "-C", root, "add", "--all").succeeded();
        Child.run(git, "-C", root, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All")
                .succeeded();
    }

    /** A clone's command is replaced by a link to this build, which saves building it. */
    @ParameterizedTest
    @ValueSource(strings = {"checkout", "git", "archive"})
    void pipInstallsItAndItFindsTheCommandBesideItsSource(String from) throws IOException {
        Tools.python("numpy", "setuptools", "wheel");
        Path root = folder.resolve("dielmc-" + Project.VERSION);
        if (from.equals("archive")) {
            Path archive = Project.ROOT.resolve("cli/target/dielmc-" + Project.VERSION + ".tar.gz");
            Tools.need(Files.exists(archive), "The archive, which -Dquick leaves out,");
            Child.run("tar", "-xzf", archive, "-C", folder).succeeded();
        } else {
            Tools.need(Files.exists(Project.ROOT.resolve(".git")), "The git repository");
            repositoryOfTrackedFiles(root);
            Files.delete(root.resolve("dielmc"));
            Files.createSymbolicLink(root.resolve("dielmc"), Project.LAUNCHER);
        }
        Path site = folder.resolve("site");
        passes(python(
                "pip",
                "install",
                "--quiet",
                "--no-index",
                "--no-deps",
                "--no-build-isolation",
                "--target",
                site,
                from.equals("git") ? "git+file://" + root + "#subdirectory=python" : root.resolve("python")));

        ProcessBuilder use = Child.command(
                Tools.python("numpy"), "-c", FIRST_FRAME, Project.ROOT.resolve("cli/src/test/fixtures/format-1"));
        use.directory(folder.toFile()).environment().put("PYTHONPATH", site.toString());
        assertThat(Child.run(use).succeeded().out()).contains(site.toString(), "u^2", "rung 0, copy 0, sweep 10>");
        assertThat(site.resolve("dielmc/py.typed")).exists();
    }
}
