package org.dielmc.report.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.report.results.Contents;
import org.dielmc.streaming.Floats;
import org.dielmc.streaming.Salts;

/** Writes one rung's folder: its last configuration, its mean field and the trajectory of each copy. */
public final class RungFiles {
    private final Path folder;
    private final FrameDecoder run;
    private final ExtendedXyz xyz;

    private final boolean withXyz;
    private final boolean withLammps;
    private final boolean withVtk;

    public RungFiles(Path folder, FrameDecoder run, Set<Format> formats) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.run = run;
        xyz = new ExtendedXyz(run.manifest());
        boolean anyBody = Salts.mostBodies(run.manifest()) > 0;
        withXyz = formats.contains(Format.XYZ) && anyBody;
        withLammps = formats.contains(Format.LAMMPS) && anyBody;
        withVtk = formats.contains(Format.VTK);
    }

    public void writeResults(RungResults rung) throws IOException {
        if (rung.hasConfiguration()) {
            try (Writer out = open("configuration.xyz", withXyz);
                    Writer data = open("configuration.data", withLammps)) {
                Contents contents = new Contents(run, rung.getConfiguration());
                xyz.write(out, contents);
                new LammpsFiles(contents).writeData(data);
            }
        }
        if (withVtk && (rung.hasField() || rung.hasConfiguration())) {
            writeField(rung);
        }
    }

    Trajectory trajectory(int copy) throws IOException {
        return new Trajectory(copy == 0 ? "trajectory" : "trajectory-copy-" + copy);
    }

    private void writeField(RungResults rung) throws IOException {
        Manifest manifest = run.manifest();
        try (VtkImage image =
                new VtkImage(folder.resolve("field.vtk"), run.grid().box(), manifest.getSpacingAngstrom())) {
            if (rung.hasField()) {
                float[] mean = Floats.unpack(rung.getField().getMean());
                image.links("flux", link -> mean[link]);
                float[] error = Floats.unpack(rung.getField().getError());
                image.links("flux_error", link -> error[link]);
            }
            if (rung.hasConfiguration()) {
                byte[] species = run.decode(rung.getConfiguration()).species();
                image.sites("species", site -> species[site]);
            }
        }
    }

    private Writer open(String name, boolean wanted) throws IOException {
        return wanted ? Files.newBufferedWriter(folder.resolve(name)) : Writer.nullWriter();
    }

    /** The open trajectory files. */
    final class Trajectory implements Closeable {
        private final Writer frames;
        private final Writer dump;

        private Trajectory(String stem) throws IOException {
            frames = open(stem + ".xyz", withXyz);
            dump = open(stem + ".lammpstrj", withLammps);
        }

        void add(Snapshot snapshot) throws IOException {
            Contents contents = new Contents(run, snapshot);
            if (withXyz) {
                xyz.write(frames, contents);
            }
            if (withLammps) {
                new LammpsFiles(contents).writeDumpFrame(dump);
            }
        }

        @Override
        public void close() throws IOException {
            try (dump) {
                frames.close();
            }
        }
    }
}
