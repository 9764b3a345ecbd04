package org.dielmc.streaming;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** The stream's encoding of a field: little-endian 32-bit floats. */
public final class Floats {
    private Floats() {}

    public static ByteString pack(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    public static float[] unpack(ByteString bytes) {
        float[] values = new float[bytes.size() / Float.BYTES];
        view(bytes).get(values);
        return values;
    }

    public static boolean allFinite(ByteString bytes) {
        FloatBuffer values = view(bytes);
        for (int i = 0; i < values.limit(); i++) {
            if (!Float.isFinite(values.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static FloatBuffer view(ByteString bytes) {
        return bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
