package org.dielmc.streaming.storage;

import java.io.DataOutputStream;
import java.io.IOException;

/** What a file is to hold. */
@FunctionalInterface
public interface Content {
    /** Writes it all, and leaves the stream open. */
    void writeTo(DataOutputStream out) throws IOException;
}
