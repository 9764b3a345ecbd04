package org.dielmc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Passes loopback connections on to a real server, and can make its answers late. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Duration> nextStall = new AtomicReference<>(Duration.ZERO);
    private final AtomicInteger abandoned = new AtomicInteger();
    private volatile Duration delay = Duration.ZERO;

    /** Takes a free port, so that the server can be told to advertise it. */
    public Relay() {
        try {
            listener = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    /** Starts relaying to the port of a loopback address. Until then, connections are accepted and get no answer. */
    public void forwardTo(String address) {
        int port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
        threads.execute(() -> {
            try {
                while (true) {
                    Socket client = listener.accept();
                    Duration stall = nextStall.getAndSet(Duration.ZERO);
                    threads.execute(() -> relay(client, port, stall));
                }
            } catch (IOException closed) {
                // The relay has been closed.
            }
        });
    }

    /** Holds back every answer from now on. */
    public void delayAnswers(Duration time) {
        delay = time;
    }

    /** Holds back the first answer on the next connection, which under TLS is a part of the handshake. */
    public void stallNextConnection(Duration time) {
        nextStall.set(time);
    }

    /** Returns how many stalled connections their clients closed before the stall was over. */
    public int abandoned() {
        return abandoned.get();
    }

    private void relay(Socket client, int port, Duration stall) {
        try (client;
                Socket server = new Socket(listener.getInetAddress(), port)) {
            threads.execute(() -> copy(client, server, () -> Duration.ZERO));
            Thread.sleep(stall.toMillis());
            if (!stall.isZero() && client.isClosed()) {
                abandoned.incrementAndGet();
            }
            copy(server, client, () -> delay);
        } catch (IOException | InterruptedException e) {
            // The client sees its connection close.
        }
    }

    private static void copy(Socket from, Socket to, Supplier<Duration> delay) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[1 << 16];
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                Thread.sleep(delay.get().toMillis());
                to.getOutputStream().write(bytes, 0, count);
            }
        } catch (IOException | InterruptedException e) {
            // Either side has gone, and the other sees its connection close.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
