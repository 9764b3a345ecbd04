package org.dielmc.analyzers.host;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.mobility.Mobility;
import org.dielmc.analyzers.program.ProgramAnalyzer;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.storage.Framing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code analyzers/<name>.state}: an analyzer's statistics and its place in the stream, replaced together, which is what
 * makes each snapshot count exactly once. It holds a format number, a fingerprint of the run, the bookmark, the
 * bodies' mobility, the analyzer's own bytes, and a checksum of all that. Format 1 lacks the mobility, and
 * format 2 the beads' arrivals in it, the run file's checksum and the topic's ID. Formats up to 3 lack the scales of series.
 */
final class StateFile {
    private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);
    private static final int FORMAT = 4;
    private static final Framing FRAMING = Framing.CRC32_LITTLE_ENDIAN;

    private final Path file;
    private final long fingerprint;

    /** Another run can take the ID of one whose topics were deleted, and differ only in its energies. */
    private final long runFileChecksum;

    /** That of the run file and then of a user's code. */
    private final long codeChecksum;

    StateFile(Path folder, Analyzer analyzer, Manifest manifest, int copies) {
        file = folder.resolve("analyzers").resolve(analyzer.name() + ".state");
        CRC32 crc = new CRC32();
        String identity = manifest.getRun() + " " + manifest.getSeed() + " " + manifest.getMethod() + " "
                + manifest.getBoxList() + manifest.getMeasureEvery() + new TreeMap<>(manifest.getAnalysisOptionsMap());
        crc.update(identity.getBytes(StandardCharsets.UTF_8));
        crc.update(manifest.getBodies().toByteArray());
        manifest.getEtaList()
                .forEach(eta -> crc.update(
                        ByteBuffer.allocate(Double.BYTES).putDouble(eta).flip()));
        manifest.getRungsList().forEach(rung -> crc.update(rung.toByteArray()));
        if (copies > 1) { // So that the state of copy 0 alone is never taken for that of all.
            crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(copies).flip());
        }
        fingerprint = crc.getValue();
        crc.update(manifest.getRunFileBytes().asReadOnlyByteBuffer());
        runFileChecksum = crc.getValue();
        crc.update(CodeDigest.of(analyzer).getBytes(StandardCharsets.UTF_8));
        codeChecksum = crc.getValue();
    }

    void save(Bookmark bookmark, Mobility mobility, Analyzer analyzer) {
        ResultsFolder.replace(file, FRAMING.around(out -> {
            out.writeInt(FORMAT);
            out.writeLong(fingerprint);
            out.writeLong(codeChecksum);
            bookmark.save(out);
            mobility.save(out);
            analyzer.save(out);
        }));
    }

    /** Loads the saved state, and returns whether there was one that this run can use. */
    boolean restore(Bookmark bookmark, Mobility mobility, Analyzer analyzer) {
        if (!Files.exists(file)) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            int format = FRAMING.isIntact(file) ? in.readInt() : 0;
            if (format < 1
                    || format > FORMAT
                    || in.readLong() != fingerprint
                    || !isOfThisCode(format > 2 ? in.readLong() : runFileChecksum, analyzer)) {
                LOG.warn(
                        "{} is from other code, other options or another run, or is damaged. {} starts afresh.",
                        file,
                        analyzer.name());
                return false;
            }
            bookmark.restore(in, format > 2);
            if (format > 1) {
                mobility.restore(in, format > 2);
            }
            analyzer.restore(in);
            return true;
        } catch (IOException e) {
            throw new AnalysisException("Cannot read " + file + ". Delete it to analyze the run from its start.", e);
        }
    }

    /** Earlier versions left a jar's code out of the checksum, and had no programs. */
    private boolean isOfThisCode(long checksum, Analyzer analyzer) {
        return checksum == codeChecksum || (checksum == runFileChecksum && !(analyzer instanceof ProgramAnalyzer));
    }
}
