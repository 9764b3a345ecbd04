package org.dielmc.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the image with buildah and makes a run in it. It needs no registry: the base is made of this machine's Java. */
@Order(Project.SLOW)
class ImageIT {
    private static final String MAKE_BASE = """
            set -e
            "$1/bin/jlink" --output "$0/opt/java" --strip-java-debug-attributes --no-header-files --no-man-pages \\
                --add-modules java.se,jdk.httpserver,jdk.incubator.vector,jdk.management,jdk.unsupported,jdk.crypto.ec
            mkdir -p "$0/bin" "$0/etc" && mkdir -m 1777 "$0/tmp"
            cp -L /bin/sh "$0/bin/sh"
            library=$(/usr/bin/python3 -c 'import os; print(os.path.dirname(os.__file__))')
            cp -RL --parents /usr/bin/python3 "$library" /usr/lib/python3/dist-packages/numpy "$0"
            modules=$(find "$library" /usr/lib/python3/dist-packages/numpy -name '*.so')
            ldd /bin/sh /usr/bin/python3 $modules "$0/opt/java/lib/server/libjvm.so" "$0"/opt/java/lib/libzip.so "$0/opt/java/bin/java" |
                grep -o '/[^ :]*lib[^ :]*' | grep -v -e "^$0" -e python | sort -u | xargs cp -L --parents -t "$0"
            """;

    @TempDir
    Path folder;

    @Test
    void theImageRunsAsAnOrdinaryUser() throws IOException {
        Tools.need(System.getProperty("user.name").equals("root"), "Root, for buildah's chroot,");
        Tools.require("buildah");
        Tools.python("numpy");
        Path root = folder.resolve("base");
        Child.run("sh", "-c", MAKE_BASE, root, System.getProperty("java.home")).succeeded();
        String base = buildah("from", "scratch").out().strip();
        buildah("copy", base, root, "/");
        buildah("config", "--env", "JAVA_HOME=/opt/java", "--env", "PATH=/bin:/usr/bin", base);
        buildah("commit", "--rm", base, "localhost/base");

        build("dielmc");
        build("dielmc-python", "--target=python");

        JsonNode settings =
                buildah("inspect", "--type", "image", "localhost/dielmc").json().at("/OCIv1/config");
        assertThat(settings.get("User").asText()).isEqualTo("10001:10001");

        String container =
                buildah("from", "--pull-never", "localhost/dielmc").out().strip();
        Outcome run = buildah(
                "run",
                container,
                "--",
                settings.at("/Entrypoint/0").asText(),
                "run",
                "polymer-salt.toml",
                "--out",
                "first",
                "--set",
                "run.sweeps=200",
                "--set",
                "exchange.eta=[1]");
        assertThat(run.out()).contains("finished", "vector kernel", "rg.polymer");
        Path files = Path.of(buildah("mount", container).out().strip());
        assertThat(Files.getAttribute(files.resolve("data/first/report.html"), "unix:uid"))
                .isEqualTo(10001);
        assertThat(files.resolve("opt/dielmc/bin/dielmc-broker")).isExecutable();

        String withPython =
                buildah("from", "--pull-never", "localhost/dielmc-python").out().strip();
        buildah("copy", "--chown=10001:10001", withPython, files.resolve("data/first"), "/data/first");
        buildah("copy", withPython, "k8s/attach-own/mine.py", "/data/");
        assertThat(buildah("run", withPython, "--", "dielmc", "analyze", "mine.py", "--run=first", "--out=mine")
                        .out())
                .contains("end_to_end2");
        assertThat(Files.getAttribute(
                        Path.of(buildah("mount", withPython).out().strip(), "data/mine/summary.json"), "unix:uid"))
                .isEqualTo(10001);
    }

    private void build(String name, String... options) {
        buildah(Stream.of(
                        Stream.of(
                                "build",
                                "--pull-never",
                                "--build-arg=BASE=localhost/base",
                                "--file=docker/Dockerfile",
                                "--tag=localhost/" + name),
                        Stream.of(options),
                        Stream.of("."))
                .flatMap(words -> words)
                .toArray());
    }

    private Outcome buildah(Object... arguments) {
        ProcessBuilder command = Child.command(arguments).directory(Project.ROOT.toFile());
        command.command()
                .addAll(
                        0,
                        List.of(
                                "buildah",
                                "--storage-driver=vfs",
                                "--root=" + folder.resolve("storage"),
                                "--runroot=" + folder.resolve("state")));
        command.environment().put("BUILDAH_ISOLATION", "chroot");
        return Child.run(command).succeeded();
    }
}
