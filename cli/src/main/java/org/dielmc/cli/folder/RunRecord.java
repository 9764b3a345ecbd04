package org.dielmc.cli.folder;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Properties;
import java.util.zip.CRC32;

/**
 * What a run folder says of itself in {@code run.properties}.
 *
 * @param sweeps the total to reach, which {@code resume --sweeps} changes
 * @param stopAtTarget false once a run that met its target errors has been extended
 * @param runFileChecksum that of {@code resolved.toml}, so that an edit cannot change the system in mid-run
 */
public record RunRecord(String id, long sweeps, boolean stopAtTarget, BrokerChoice broker, String runFileChecksum) {
    private static final String FORMAT = "1";

    /** Returns an ID that sorts by time and is all but certain to be new. */
    public static String newId() {
        return DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-").format(ZonedDateTime.now(ZoneOffset.UTC)) + randomPart();
    }

    static String randomPart() {
        return HexFormat.of().toHexDigits(new SecureRandom().nextInt());
    }

    public static String checksum(String runFile) {
        CRC32 crc = new CRC32();
        crc.update(runFile.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    public RunRecord extended(long total, boolean keepTarget) {
        return new RunRecord(id, total, stopAtTarget && keepTarget, broker, runFileChecksum);
    }

    public RunRecord withBroker(BrokerChoice moved) {
        return new RunRecord(id, sweeps, stopAtTarget, moved, runFileChecksum);
    }

    String text() throws IOException {
        Properties keys = new Properties();
        keys.setProperty("format", FORMAT);
        keys.setProperty("id", id);
        keys.setProperty("sweeps", Long.toString(sweeps));
        keys.setProperty("stop_at_target", Boolean.toString(stopAtTarget));
        keys.setProperty("run_file_crc32", runFileChecksum);
        broker.store(keys);
        StringWriter text = new StringWriter();
        keys.store(text, "Written by dielmc.");
        return text.toString();
    }

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the text. */
    static RunRecord parse(String text) throws IOException {
        Properties keys = new Properties();
        keys.load(new StringReader(text));
        if (!required(keys, "format").equals(FORMAT)) {
            throw new IllegalArgumentException(
                    "it has format " + keys.get("format") + ", and this version of dielmc reads format " + FORMAT);
        }

        return new RunRecord(
                required(keys, "id"),
                Long.parseLong(required(keys, "sweeps")),
                Boolean.parseBoolean(required(keys, "stop_at_target")),
                BrokerChoice.of(keys),
                required(keys, "run_file_crc32"));
    }

    static String required(Properties keys, String key) {
        String value = keys.getProperty(key);
        if (value == null) {
            throw new IllegalArgumentException("it lacks " + key);
        }
        return value;
    }
}
