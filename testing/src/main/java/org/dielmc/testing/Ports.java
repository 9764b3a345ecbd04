package org.dielmc.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out loopback ports in turn. They lie below those that the system assigns, so no other test takes one before it is used. */
public final class Ports {
    private static final int FIRST = 20_000;
    private static final int COUNT = 12_000;

    /** Processes that test at once start far apart. */
    private static final AtomicLong NEXT =
            new AtomicLong(ProcessHandle.current().pid() * 499);

    private Ports() {}

    public static int free() {
        for (int tried = 0; tried < COUNT; tried++) {
            int port = FIRST + (int) (NEXT.getAndIncrement() % COUNT);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                // It is in use, so the next is tried.
            }
        }
        throw new AssertionError("no port is free");
    }
}
