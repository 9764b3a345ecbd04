package org.dielmc.cli.harness;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** Catches what a thread, and the threads that it starts, print. Several tests may do so at once. */
final class Capture {
    private record Sinks(OutputStream out, OutputStream err) {}

    private static final InheritableThreadLocal<Sinks> SINKS = new InheritableThreadLocal<>();

    static {
        System.setOut(routed(Sinks::out, System.out));
        System.setErr(routed(Sinks::err, System.err));
    }

    private Capture() {}

    static Outcome of(IntSupplier command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        SINKS.set(new Sinks(out, err));
        try {
            int status = command.getAsInt();
            return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            SINKS.remove();
        }
    }

    private static PrintStream routed(Function<Sinks, OutputStream> sink, PrintStream usual) {
        OutputStream router = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                Sinks sinks = SINKS.get();
                (sinks == null ? usual : sink.apply(sinks)).write(bytes, from, length);
            }
        };
        return new PrintStream(router, true, StandardCharsets.UTF_8);
    }
}
