package org.dielmc.streaming.storage;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/** Content followed by four bytes of checksum. A stored format fixes which checksum, and its byte order. */
public enum Framing {
    CRC32C_BIG_ENDIAN,
    CRC32_LITTLE_ENDIAN;

    public static final int CHECKSUM_BYTES = Integer.BYTES;

    private static final int BLOCK_BYTES = 1 << 16;

    /** Returns the content with its checksum after it. */
    public Content around(Content content) {
        return out -> {
            Checksum checksum = newChecksum();
            DataOutputStream checked =
                    new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(out, checksum)));
            content.writeTo(checked);
            checked.flush();
            out.write(bytesOf(checksum));
        };
    }

    /** Returns whether a file ends with the checksum of the rest. Ask first, so that no damaged length is believed. */
    public boolean isIntact(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                InputStream in = Channels.newInputStream(channel)) {
            Checksum checksum = newChecksum();
            byte[] block = new byte[BLOCK_BYTES];
            for (long left = channel.size() - CHECKSUM_BYTES; left > 0; left -= block.length) {
                int length = in.readNBytes(block, 0, (int) Math.min(left, block.length));
                checksum.update(block, 0, length);
            }
            return Arrays.equals(in.readNBytes(CHECKSUM_BYTES), bytesOf(checksum));
        }
    }

    private Checksum newChecksum() {
        return this == CRC32C_BIG_ENDIAN ? new CRC32C() : new CRC32();
    }

    private byte[] bytesOf(Checksum checksum) {
        return ByteBuffer.allocate(CHECKSUM_BYTES)
                .order(this == CRC32C_BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt((int) checksum.getValue())
                .array();
    }
}
