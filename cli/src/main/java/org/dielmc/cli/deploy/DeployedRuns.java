package org.dielmc.cli.deploy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.cli.definition.Definition;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.text.RunFileException;

/** The run files that were first deployed under a study's ID. They are kept in its overlay's folder, and later overlays leave them. */
record DeployedRuns(Study study, Path overlay) {
    Path folder() {
        return overlay.resolve("checked").resolve(study.id());
    }

    /** Returns whether the study is of the same kind as before, and each of its runs has the settings that it first had. */
    boolean areUnchanged() {
        boolean wasScan = !Files.exists(folder().resolve(Study.SINGLE_RUN + ".toml"));
        return !Files.exists(folder())
                || (wasScan == study.isScan()
                        && study.runs().entrySet().stream().noneMatch(run -> differs(run.getKey(), run.getValue())));
    }

    private boolean differs(String name, RunFile run) {
        String recorded = OverlayFolder.text(folder().resolve(name + ".toml"));
        try {
            return !recorded.isEmpty() && !Definition.isSameRun(RunFileReader.parse(recorded, List.of()), run);
        } catch (RunFileException unreadable) {
            return false;
        }
    }

    void record() throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        study.runs().forEach((name, run) -> files.put(name + ".toml", run.text().getBytes(StandardCharsets.UTF_8)));
        OverlayFolder.write(folder(), files);
    }
}
