package org.dielmc.cli.definition;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dielmc.cli.console.Version;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.streaming.storage.AtomicFile;
import org.dielmc.streaming.storage.Framing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps fitted counter-terms and tunings on disk, each as big-endian doubles and their CRC-32C. A fit always comes out the same, so
 * a cache that is missing, damaged or read-only costs only time.
 */
record CounterTermCache(Path folder) implements CounterTermStore {
    private static final Logger LOG = LoggerFactory.getLogger(CounterTermCache.class);
    private static final Framing FRAMING = Framing.CRC32C_BIG_ENDIAN;

    /** Returns the user's cache for this version of dielmc. */
    static CounterTermCache usual() {
        return new CounterTermCache(UserCache.root().resolve("counter-terms-" + Version.number()));
    }

    @Override
    public Optional<double[]> load(String key) {
        try {
            Path file = folder.resolve(key);
            if (!FRAMING.isIntact(file)) {
                return Optional.empty();
            }
            byte[] bytes = Files.readAllBytes(file);
            double[] values = new double[(bytes.length - Framing.CHECKSUM_BYTES) / Double.BYTES];
            ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
            return Optional.of(values).filter(found -> found.length > 0);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public void save(String key, double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        try {
            AtomicFile.shared(folder.resolve(key)).replace(FRAMING.around(out -> out.write(bytes.array())));
        } catch (IOException e) {
            LOG.info("A fit was not cached: {}", e.toString());
        }
    }
}
