package org.dielmc.cli.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.testing.Await;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Analyzers that are Python files or other programs, attached and given to a run. */
@Order(Project.SLOW)
class PythonAnalyzerIT {
    private static final String RUN_FILE = """
            seed = 4
            box = {size = 6, solvent = "water"}
            species = {water = {permittivity = 80}, oil = {permittivity = 20}}
            chains = [{species = "oil", length = 6, count = 3}]
            salt = {pairs = 1}
            exchange = {eta = [1.0, 0.5], every = 10}
            run = {copies = 2, sweeps = 3000, measure_every = 2}
            """;
    private static final String SIZE = """
            import numpy as np
            def size(frame):
                return np.mean([frame.positions[chain].var(axis=0).sum() for chain in frame.chains])
            """;
    private static final String GOOD = SIZE + """
            def measure(frame):
                planes = np.bincount(frame.positions[:, 2] % 6, minlength=6)
                return {"size": (size(frame), "u^2"), "rg2.oil": 2 * size(frame), "planes": planes}
            """;

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static Path file;
    private static Path run;

    /** For tests that need no statistics. */
    private static Path brief;

    private static Outcome outcome;

    /** The first analyzer comes back by itself on resuming. The second crashes. */
    @BeforeAll
    static void runAndResume() throws IOException {
        Tools.python("numpy");
        file = Files.writeString(shared.resolve("my.toml"), RUN_FILE);
        run = shared.resolve("run");
        Path good = Files.writeString(shared.resolve("good.py"), GOOD);
        Path crash = Files.writeString(
                shared.resolve("crash.py"),
                "import os\ndef measure(frame):\n    if frame.sweeps == 2000: os.abort()\n");
        Dielmc.inProcess("run", file, "--out", run, "--set", "run.sweeps=1000", "--analyzer", good, "--analyzer", crash)
                .succeeded();
        outcome = Dielmc.inProcess("resume", run, "--sweeps", 3000).succeeded();
        brief = shared.resolve("brief");
        Dielmc.inProcess("run", file, "--out", brief, "--set", "run.sweeps=20").succeeded();
    }

    private Path measuring(String body) throws IOException {
        return Files.writeString(folder.resolve("mine.py"), SIZE + "def measure(frame):\n    " + body + "\n");
    }

    private Outcome analyze(Path analyzer) {
        return analyze(analyzer, run);
    }

    private Outcome analyze(Path analyzer, Path source) {
        return Dielmc.inProcess("analyze", analyzer, "--run", source, "--out", folder.resolve("out"));
    }

    private JsonNode found(String path) {
        return Json.summary(folder.resolve("out")).at(path);
    }

    @Test
    void aPythonRadiusOfGyrationIsTheBuiltInOneAndDoesNotHideIt() {
        for (JsonNode rung : Json.summary(run).get("rungs")) {
            JsonNode observables = rung.get("observables");
            for (String key : List.of("mean", "error", "tau_sweeps", "samples", "r_hat")) {
                assertThat(observables.get("size").get(key).asDouble())
                        .isPositive()
                        .isCloseTo(observables.get("rg2.oil").get(key).asDouble(), within(1e-9));
            }
            assertThat(observables.at("/size/converged").asBoolean()).isTrue();
            assertThat(observables.at("/rg2.oil.good/mean").asDouble())
                    .isEqualTo(2 * observables.at("/size/mean").asDouble());
            assertThat(rung.at("/planes/all")
                            .valueStream()
                            .mapToDouble(point -> point.get("mean").asDouble())
                            .sum())
                    .isCloseTo(20, within(1e-9));
        }
        assertThat(run.resolve("report.html")).content().contains(">planes<", "rg2.oil.good");
    }

    @Test
    void aCrashIsToldAndTheRunFinishes() {
        assertThat(outcome.err()).contains("crash failed at sweep 2000", "signal 6");
        assertThat(Json.summary(run).get("status").asText()).isEqualTo("finished");
        assertThat(Json.summary(run).get("converged").asBoolean()).isFalse();
        assertThat(Json.summary(run).get("warnings").toString()).contains("crash failed at sweep 2000");
    }

    @Test
    void attachedAfterwardsItGivesWhatItGaveAcrossTheResume() {
        analyze(shared.resolve("good.py")).succeeded();
        assertThat(found("/analyzers/good/snapshots").asInt()).isEqualTo(6000);
        for (String path : List.of("/analyzers/good", "/rungs/1/observables/size", "/rungs/1/planes")) {
            assertThat(found(path)).isEqualTo(Json.summary(run).at(path));
        }
    }

    @Test
    void anEditedFileOrHelperStartsAfresh() throws IOException {
        Path helper = Files.writeString(folder.resolve("helper.py"), "FACTOR = 1");
        for (int step = 1; step <= 3; step++) {
            Files.writeString(helper, "FACTOR = " + (step == 3 ? 2 : 1));
            analyze(
                            Files.writeString(
                                    folder.resolve("mine.py"),
                                    "from helper import FACTOR\ndef measure(frame):\n    return {'a': FACTOR * "
                                            + Math.min(step, 2) + "}"),
                            brief)
                    .succeeded();
            assertThat(found("/rungs/0/observables/a/mean").asDouble()).isEqualTo(1 << (step - 1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from helper import FACTOR",
                "import importlib; FACTOR = importlib.import_module('hel' + 'per').FACTOR"
            })
    void soDoesAHelperThatIsImportedInsideMeasure(String statement) throws IOException {
        Path mine = measuring(statement + "; return {'a': FACTOR}");
        for (int factor = 1; factor <= 2; factor++) {
            Files.writeString(folder.resolve("helper.py"), "FACTOR = " + factor);
            analyze(mine, brief).succeeded();
            assertThat(found("/rungs/0/observables/a/mean").asDouble()).isEqualTo(factor);
        }
    }

    private static void awaitEnd(Path pid) throws IOException {
        long number = Long.parseLong(Files.readString(pid));
        Await.until(
                "the child's end",
                () -> ProcessHandle.of(number)
                        .flatMap(child -> child.info().commandLine())
                        .isEmpty());
    }

    /** The pool is started on loading, which a spawned worker does again, or else at the first frame. */
    @ParameterizedTest
    @CsvSource({"fork, None", "forkserver, None", "spawn, None", "spawn, start()"})
    void aProcessPoolWorksAndEndsWithTheAnalyzerThatCrashes(String method, String pool) throws IOException {
        Path pid = folder.resolve("pid");
        Path mine = Files.writeString(folder.resolve("mine.py"), SIZE + """
import multiprocessing, os
def start():
    return multiprocessing.get_context("%s").Pool(1)
POOL = %s
def measure(frame):
    global POOL
    POOL = POOL or start()
    assert POOL.map(size, [frame]) == [size(frame)]
    if frame.sweeps == 10:
        with open(r"%s", "w") as file:
            file.write(str(POOL.apply(os.getpid)))
        POOL.apply_async(sum, [range(10 ** 15)])
        os.kill(os.getpid(), 9)
""".formatted(method, pool, pid));
        assertThat(analyze(mine).exitedWith(1).err()).contains("mine failed at sweep 10 ", "signal 9");
        awaitEnd(pid);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fork", "spawn"})
    void anExecutorThatIsUsedOnLoadingWorksAndItsWorkerHidesNoCrash(String method) throws IOException {
        Path pid = folder.resolve("pid");
        Path mine = Files.writeString(folder.resolve("mine.py"), """
        import multiprocessing, os
        from concurrent.futures import ProcessPoolExecutor
        def worker():
            return os.getpid()
        POOL = ProcessPoolExecutor(1, multiprocessing.get_context("%s"))
        WORKER = POOL.submit(worker).result()
        def measure(frame):
            with open(r"%s", "w") as file:
                file.write(str(WORKER))
            os.kill(os.getpid(), 9)
        """.formatted(method, pid));
        assertThat(analyze(mine, brief).exitedWith(1).err()).contains("signal 9");
        awaitEnd(pid);
    }

    @Test
    void aProgramsDeathIsNoticedThoughItsChildHoldsItsPipes() throws IOException {
        Path pid = folder.resolve("pid");
        Path program = Files.writeString(folder.resolve("mine.sh"), """
#!/bin/sh
head -n 1 >/dev/null
sleep 100000 &
printf $! >'%s'
echo '{}'
sleep 1
kill -9 $$
""".formatted(pid));
        assertThat(program.toFile().setExecutable(true)).isTrue();
        assertThat(analyze(program).exitedWith(1).err()).contains("signal 9");
        awaitEnd(pid);
    }

    @Test
    void whatWasNotFiniteIsNamedAndNeverConverges() throws IOException {
        analyze(
                        measuring(
                                "s = size(frame); odd = np.nan if frame.sweeps == 700 else s; return {'odd': odd, 'curve': [s, odd], 'some': s if frame.sweeps > 9 else None}"))
                .succeeded();
        assertThat(found("/rungs/0/observables/odd/converged").asBoolean()).isFalse();
        assertThat(found("/rungs/0/observables/some/converged").asBoolean()).isTrue();
        assertThat(found("/rungs/0/curve/all/0/mean").asDouble()).isPositive();
        assertThat(found("/rungs/0/curve/all/1/mean").isNull()).isTrue();
        assertThat(found("/warnings/1").asText()).contains("\"odd\" was NaN, or beyond ±1e100, in 2 snapshots");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            return {'a': [1] * (2 + (frame.sweeps > 8))}       | was a curve of 2 points, at x = 0.0 to 1.0, and is now a curve of 3
            return {'a': (1, 'u' if frame.sweeps < 10 else 'e')} | was a number in u, and is now a number in e
            return {'a': ([1, 1 + (frame.sweeps < 10)], [0, 0])} | must be finite, and ascend
            return {'a.x': [1], 'a.y': ([1], 'e') if frame.sweeps > 8 else None} | are of one family
            return {'a': 1} if frame.sweeps < 10 else 1        | must return a dict
            return {'a': 1 if frame.sweeps < 10 else exit(3)}  | SystemExit: 3
            """)
    void aBadAnswerEndsItWithTheSweep(String body, String expected) throws IOException {
        Outcome failed = analyze(measuring(body));
        assertThat(failed.status()).isOne();
        assertThat(failed.err()).contains("mine failed at sweep 10 ", expected);
    }

    @Test
    void printsAndTheUsersTracebackGoToStandardError() throws IOException {
        Outcome failed = Dielmc.run(
                "analyze",
                measuring("print('{noise'); return {'a': 1 / (frame.sweeps - 6)}"),
                "--run",
                run,
                "--out",
                folder.resolve("out"));
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err())
                .contains("{noise", "mine.py\", line 5, in measure", "failed at sweep 6 ", "ZeroDivisionError")
                .doesNotContain("host.py", "\tat ");
    }

    @ParameterizedTest
    @CsvSource({"absent, Cannot start the Python", "bare, cannot import numpy"})
    void anUnfitPythonIsRefusedBeforeTheRunBegins(String python, String expected) throws IOException {
        Files.writeString(folder.resolve("bare"), "#!/bin/sh\nexec " + Tools.python("sys") + " -S \"$@\"\n")
                .toFile()
                .setExecutable(true);
        ProcessBuilder command =
                Dielmc.command("run", file, "--out", folder.resolve("run"), "--analyzer", shared.resolve("good.py"));
        command.environment().put("DIELMC_PYTHON", folder.resolve(python).toString());
        Child.run(command).refused(expected, "DIELMC_PYTHON");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsTargetStopsTheRunWhenItFailsAndIsMetOnceItIsMended(boolean renamed) throws IOException {
        String target = "run.target_error={mine = 0.02}";
        Path failing = measuring("assert frame.sweeps < 100; return {'mine': size(frame)}");
        Dielmc.inProcess("check", file, "--set", target).refused("--analyzer");
        Dielmc.inProcess("check", file, "--set", target.replace("mine", "nine"), "--analyzer", failing)
                .refused("\"nine\"", "mine");
        Path own = folder.resolve("run");
        Dielmc.inProcess("run", file, "--out", own, "--set", "run.sweeps=1e9", "--set", target, "--analyzer", failing)
                .succeeded();
        assertThat(Json.summary(own).get("reason").asText()).contains("Mend it");

        Path mended = measuring("return {'mine': size(frame)}");
        if (renamed) {
            assertThat(Dielmc.inProcess("resume", own, "--analyzer", Files.move(mended, folder.resolve("mended.py")))
                            .succeeded()
                            .err())
                    .contains("results of mine leave");
        } else {
            Dielmc.inProcess("resume", own).succeeded();
        }
        assertThat(Json.summary(own).get("warnings").toString()).doesNotContain("mine");
        assertThat(Json.summary(own).get("status").asText()).isEqualTo("finished");
        assertThat(Json.summary(own).at("/rungs/1/observables/mine/error").asDouble())
                .isBetween(1e-3, 0.02);
    }

    @Test
    void aFileThatHangsIsNamedAndASignalEndsIt() throws IOException {
        Path pid = folder.resolve("pid");
        Path hanging = measuring("import os, time; open(r'" + pid + "', 'w').write(str(os.getpid())); time.sleep(1e6)");
        try (Child analyzer = Dielmc.start("analyze", hanging, "--run", run, "--out", folder.resolve("out"))) {
            analyzer.await("its notice", () -> analyzer.err().contains("mine.py to answer"));
            analyzer.signal("TERM");
            assertThat(analyzer.finish().err()).contains("had not answered");
        }
        assertThat(ProcessHandle.of(Long.parseLong(Files.readString(pid))).filter(ProcessHandle::isAlive))
                .isEmpty();
    }

    /** The file beside it sets the pace, which the digest of the code does not see. */
    @Test
    void aSlowFileReportsAndStopsBetweenFramesAndAKillLosesNothingAndLeavesNothing() throws IOException {
        Path pause = Files.writeString(folder.resolve("pause"), "0.5");
        Path slow = measuring("import time; pause = float(open(r'" + pause + "').read() or 0); print('pause', pause);"
                + " time.sleep(pause); return {'size': (size(frame), 'u^2')}");
        Path out = folder.resolve("out");
        try (Child analyzer = Dielmc.start("analyze", slow, "--run", run, "--out", out)) {
            analyzer.await("results", () -> Files.exists(out.resolve("results/mine.pb")));
            analyzer.signal("TERM");
            analyzer.finish();
        }
        assertThat(found("/analyzers/mine/snapshots").asInt()).isBetween(1, 500);

        Files.writeString(pause, "1e6");
        try (Child analyzer = Dielmc.start("analyze", slow, "--run", run, "--out", out)) {
            analyzer.await("a frame", () -> analyzer.err().contains("pause"));
            List<ProcessHandle> pythons = ProcessHandle.current()
                    .descendants()
                    .filter(each -> each.info().commandLine().orElse("").endsWith(slow.toString()))
                    .toList();
            assertThat(pythons).hasSize(1);
            analyzer.signal("KILL");
            Await.until(
                    "Python's end", () -> pythons.get(0).info().commandLine().isEmpty());
        }

        Files.writeString(pause, "0");
        Dielmc.inProcess("analyze", slow, "--run", run, "--out", out).succeeded();
        assertThat(found("/rungs/1/observables/size"))
                .isEqualTo(Json.summary(run).at("/rungs/1/observables/size"));
    }

    @Test
    void aScanPlotsItsResultsAndAResumeGoesOnWithoutOneThatNoLongerStarts() throws IOException {
        Path mine = measuring("return {'mine': size(frame)}");
        Path scan = folder.resolve("scan");
        Dielmc.inProcess(
                        "scan",
                        file,
                        "--out",
                        scan,
                        "--set",
                        "run.sweeps=100",
                        "--vary",
                        "salt.pairs=1",
                        "--analyzer",
                        mine,
                        "--plot",
                        "mine")
                .succeeded();
        assertThat(scan.resolve("scan.svg")).content().contains("mine");

        measuring("return )");
        Path point = scan.resolve("salt.pairs=1");
        assertThat(Dielmc.inProcess("resume", point, "--sweeps", 200)
                        .succeeded()
                        .err())
                .contains("left out", "SyntaxError");
        assertThat(Json.summary(point).get("warnings").toString()).contains("mine has read only up to sweep 100");
    }

    @Test
    void theDocumentedProgramInAnotherLanguageWorks() throws IOException {
        String page = Files.readString(Project.ROOT.resolve("docs/python.md"));
        int start = page.indexOf("#!/usr/bin/env perl");
        Path program =
                Files.writeString(folder.resolve("energy.pl"), page.substring(start, page.indexOf("```", start)));
        assertThat(program.toFile().setExecutable(true)).isTrue();
        Tools.require("perl");
        analyze(program).succeeded();
        assertThat(found("/rungs/1/observables/field_energy/mean").asDouble())
                .isCloseTo(
                        Json.summary(run)
                                .at("/rungs/1/observables/energy.electrostatic/mean")
                                .asDouble(),
                        within(1e-9));
    }
}
