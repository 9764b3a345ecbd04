package org.dielmc.analyzers.program;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.RunFeatures;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;

/** An analyzer whose measuring is done by another program, such as Python with a user's file. Close it to end that program. */
public final class ProgramAnalyzer extends AveragingAnalyzer implements AutoCloseable {
    private final Path file;
    private final Waits waits;
    private final List<ResultShapes> shapes = new ArrayList<>();
    private final Set<String> unmeasured = new TreeSet<>();
    private @Nullable Program program;
    private String version = "";
    private boolean derives;

    /** A sentence on each thing in this run that the file seems to overlook. */
    private final List<String> oversights = new ArrayList<>();

    /** @param file a Python file, or a program that speaks the pipe protocol */
    public ProgramAnalyzer(String name, Path file, Waits waits) {
        super(name);
        this.file = file;
        this.waits = waits;
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        manifest.getEtaList().forEach(eta -> shapes.add(new ResultShapes()));
        if (manifest.getFeaturesList().contains(RunFeatures.ARCHITECTURE)
                && Python.readsWithout(file, ".chains", ".linear_chains", ".shapes", ".bonds", ".bond_vectors")) {
            oversights.add(
                    "reads frame.chains without their shapes or bonds, and some molecules of this run are not linear. Their first and last beads are no chain ends, and a network has no size. Use frame.linear_chains, frame.shapes or frame.bonds.");
        }
        if (Physics.hasVoltages(manifest)
                && Python.readsWithout(file, ".kappa", ".potentials_volts", ".applied_field_volts_per_nm")) {
            oversights.add(
                    "reads frame.kappa without the voltages of this run, so any potential or energy that it computes leaves those out. Use frame.potentials_volts and frame.applied_field_volts_per_nm.");
        }
        Program started = launch();
        program = started;
        try {
            JsonNode answer = started.ask(to -> to.describe(manifest));
            version = answer.path("version").asText("");
            derives = answer.path("derives").asBoolean();
        } catch (ProgramException e) {
            close();
            throw new IllegalArgumentException(file + " cannot start. " + e.getMessage(), e);
        }
        return (frame, into) -> {
            Snapshot snapshot = frame.snapshot();
            try {
                record(started.ask(to -> to.frame(snapshot)).path("results"), shapes.get(frame.rung()), into);
            } catch (ProgramException e) {
                throw new AnalysisException(
                        "The analyzer " + name() + " failed at sweep " + snapshot.getSweeps() + " of rung "
                                + frame.rung() + ", copy " + snapshot.getCopy() + ". " + e.getMessage(),
                        e);
            }
        };
    }

    private Program launch() {
        boolean python = Python.isSource(file);
        try {
            return new Program(
                    python
                            ? Python.hosting(file)
                            : new ProcessBuilder(file.toAbsolutePath().toString()),
                    waits.of(Awaited.ANALYZERS, file.toString())
                            .detailed(" to answer")
                            .withGrace(Wait.SHORT_GRACE));
        } catch (IOException e) {
            throw new IllegalArgumentException(python ? Python.missing() : e.getMessage() + ".", e);
        }
    }

    private void record(JsonNode answer, ResultShapes known, Measurements into) {
        if (!answer.isArray()) {
            throw new ProgramException("Its answer has no list of results.");
        }
        Set<String> names = new HashSet<>();
        for (JsonNode entry : answer) {
            String name = Result.nameOf(entry);
            if (!names.add(name)) {
                throw new ProgramException("It gave \"" + name + "\" twice.");
            } else if (entry.has("value")) {
                Result result = Result.of(entry);
                known.requireFit(result);
                known.record(result, into);
            } else {
                unmeasured.add(name);
            }
        }
    }

    /** Returns what the started program says of its own code. Sums of different versions are not to be mixed. */
    public String version() {
        return version;
    }

    /** Returns the file that it was made from. */
    public Path file() {
        return file;
    }

    /** Returns the names that the program has given with no value. */
    public Set<String> unmeasured() {
        return unmeasured;
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        shapes.get(rung).qualify(results);
        oversights.forEach(each -> results.addCaveatsBuilder().setSentence("The analyzer " + name() + " " + each));
        List<String> names = derives ? measurements.alwaysObserved() : List.of();
        if (!names.isEmpty()) {
            try {
                new FunctionsOfMeans(Objects.requireNonNull(program), names)
                        .addTo(results, measurements.derivedFromObserved(names));
            } catch (ProgramException e) {
                throw new AnalysisException(
                        "The analyzer " + name() + " failed on the means of rung " + rung + ". " + e.getMessage(), e);
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        for (ResultShapes known : shapes) {
            known.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        for (ResultShapes known : shapes) {
            known.restore(in);
        }
    }

    @Override
    public void close() {
        if (program != null) {
            program.close();
            program = null;
        }
    }
}
