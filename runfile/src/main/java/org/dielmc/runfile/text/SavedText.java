package org.dielmc.runfile.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends.
 *
 * <p>A byte of a legacy code page becomes {@link #UNDECODED}. That is harmless in a comment; it is refused
 * in a name, where the code page would have to be guessed.
 */
public final class SavedText {
    public static final char UNDECODED = '\uFFFD';

    private SavedText() {}

    public static String read(Path file, int limitMebibytes) {
        if (Files.isDirectory(file)) {
            throw new RunFileException(file + " is a folder, and a file is needed.");
        }
        int limit = limitMebibytes << 20;
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(limit + 1);
        } catch (NoSuchFileException e) {
            throw new RunFileException(file + " does not exist.", e);
        } catch (AccessDeniedException e) {
            throw new RunFileException("Permission to use " + file + " was denied.", e);
        } catch (IOException e) {
            throw new RunFileException(String.valueOf(e.getMessage()), e);
        }
        if (bytes.length > limit) {
            throw new RunFileException(file + " is larger than the limit of " + limitMebibytes + " MiB.");
        }
        String text = new String(bytes, charset(bytes))
                .replaceFirst("\\A\uFEFF+", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
            throw new RunFileException(file + " is not plain text. Save it as plain text in UTF-8.");
        }
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text; // the end mark of DOS
    }

    /** Opens a file that may be too large to hold at once. */
    public static BufferedReader open(Path file) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
        bytes.mark(4);
        Charset charset = charset(bytes.readNBytes(4));
        bytes.reset();
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** Without a mark, the zero bytes of the first character tell: it is ASCII in every file that we read. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        } else if (bytes[0] == 0 && bytes[1] == 0 && bytes[3] != 0) {
            return Charset.forName("UTF-32BE");
        } else if (bytes[2] == 0 && bytes[3] == 0 && bytes[0] != 0) {
            return Charset.forName("UTF-32LE");
        } else if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        } else if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
