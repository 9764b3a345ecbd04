package org.dielmc.cli.folder;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.storage.AtomicFile;

/** What a scan's folder says of itself in {@code scan.properties}. */
public record ScanIdentity(String id, BrokerChoice broker) {
    public static final String FILE = "scan.properties";

    /** The IDs of the points add their values and a random part, and have at most 100 characters. */
    public static final int LONGEST_ID = 60;

    private static final int LONGEST_VALUES = 30;

    /** Returns a new scan's, with a random ID unless one is given. */
    public static ScanIdentity of(Optional<String> id, BrokerChoice broker) {
        id.ifPresent(ScanIdentity::requireId);
        return new ScanIdentity(id.orElseGet(RunRecord::newId), broker);
    }

    public static void requireId(String id) {
        BadInputException.checked(() -> Topic.SCAN.of(id));
        if (id.length() > LONGEST_ID) {
            throw new BadInputException("A scan's ID may have at most " + LONGEST_ID + " characters.");
        }
    }

    /** Returns nothing for a folder without a scan, or with one from before scans had IDs. */
    public static Optional<ScanIdentity> read(Path folder) {
        if (!Files.exists(folder.resolve(FILE))) {
            return Optional.empty();
        }
        Properties keys = new Properties();
        try (Reader in = Files.newBufferedReader(folder.resolve(FILE))) {
            keys.load(in);
            return Optional.of(new ScanIdentity(RunRecord.required(keys, "id"), BrokerChoice.of(keys)));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(folder.resolve(FILE) + " cannot be used: " + e.getMessage() + ".", e);
        }
    }

    public void write(Path folder) throws IOException {
        Properties keys = new Properties();
        keys.setProperty("id", id);
        broker.store(keys);
        StringWriter text = new StringWriter();
        keys.store(text, "Written by dielmc.");
        AtomicFile.of(folder.resolve(FILE))
                .replace(out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** The random part keeps a point that is made anew apart from what its earlier run left on the broker. */
    public String newPointId(List<String> values) {
        String words = String.join("-", values).replaceAll("[^\\w-]", "_");
        return id + "-" + words.substring(0, Math.min(words.length(), LONGEST_VALUES)) + "-" + RunRecord.randomPart();
    }
}
