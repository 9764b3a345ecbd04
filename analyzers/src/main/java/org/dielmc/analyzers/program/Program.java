package org.dielmc.analyzers.program;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Threads;
import org.dielmc.streaming.waiting.Wait;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A running program that answers each request with one line of JSON. A slow answer is a {@link Wait}. For one thread. */
final class Program implements AutoCloseable {
    interface Request {
        void write(FrameWriter to) throws IOException;
    }

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long WATCH_MILLIS = 250;
    private static final long EXIT_SECONDS = 2;

    /** A shell reports a death by signal as this plus the signal's number, and so does Java. */
    private static final int SIGNALLED = 128;

    private final Process process;
    private final FrameWriter requests;
    private final BufferedReader replies;
    private final ScheduledExecutorService watchdog;

    /** Reads and writes the pipes, which a child of the program may hold open after the program's death. */
    private final ExecutorService pipes =
            Executors.newSingleThreadExecutor(task -> Threads.daemon("program-pipes", task));

    /** Those that have been seen. A process whose parent has died is no longer anyone's descendant. */
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

    private volatile CompletableFuture<JsonNode> answer = new CompletableFuture<>();

    /** Counts requests and answers alike, so it is odd while an answer is due. */
    private final AtomicLong turn = new AtomicLong();

    private volatile @Nullable String stopped;
    private long lookedNanos = System.nanoTime();

    Program(ProcessBuilder command, Wait slow) throws IOException {
        process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        requests = new FrameWriter(new BufferedOutputStream(process.getOutputStream(), BUFFER_BYTES));
        replies = process.inputReader(StandardCharsets.UTF_8);
        watchdog = Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("program-watchdog", task));
        var unused =
                watchdog.scheduleWithFixedDelay(() -> watch(slow), WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void watch(Wait slow) {
        long seen = turn.get();
        try {
            slow.until(() -> isOver(seen));
            if (!process.isAlive()) {
                kill();
            }
        } catch (StoppedException e) {
            stopped = "It had not answered " + Wait.SHORT_GRACE.toSeconds() + " s after the stop.";
            kill();
        }
    }

    /** Returns whether the wait for an answer is over, and looks now and then for processes that the program has started. */
    private boolean isOver(long seen) {
        if (System.nanoTime() - lookedNanos > TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS)) {
            lookedNanos = System.nanoTime();
            findDescendants();
        }
        return seen % 2 == 0 || turn.get() != seen || !process.isAlive();
    }

    /** Returns an answer that is no error. Any line before it that is no JSON object goes to standard error. */
    JsonNode ask(Request request) {
        turn.incrementAndGet();
        try {
            answer = CompletableFuture.supplyAsync(() -> exchange(request), pipes);
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            turn.incrementAndGet();
        }
    }

    private JsonNode exchange(Request request) {
        try {
            send(request);
            for (String line = replies.readLine(); line != null; line = replies.readLine()) {
                if (line.startsWith("{")) {
                    return parse(line);
                }
                System.err.println(line);
            }
            throw new ProgramException(death());
        } catch (IOException e) {
            throw new ProgramException(death(), e);
        }
    }

    private void send(Request request) {
        try {
            request.write(requests);
        } catch (IOException e) {
            LoggerFactory.getLogger(Program.class).debug("The program has closed its input, and may have said why", e);
        }
    }

    private static JsonNode parse(String line) {
        try {
            JsonNode parsed = JSON.readTree(line);
            if (parsed.has("error")) {
                throw new ProgramException(parsed.get("error").asText());
            }
            return parsed;
        } catch (JsonProcessingException e) {
            throw new ProgramException("Its answer is not JSON: " + e.getOriginalMessage() + ".", e);
        }
    }

    private String death() {
        String reason = stopped;
        if (reason != null) {
            return reason;
        } else if (!hasExited()) {
            return "It closed its output without an answer.";
        }
        int status = process.exitValue();
        return status > SIGNALLED
                ? "Its process was ended by signal " + (status - SIGNALLED)
                        + ": it crashed, or was killed, as for want of memory."
                : "Its process exited with status " + status + " and no answer.";
    }

    private boolean hasExited() {
        return process.onExit()
                .thenApply(ended -> true)
                .completeOnTimeout(false, EXIT_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private void findDescendants() {
        descendants.removeIf(each -> !each.isAlive());
        process.descendants().forEach(descendants::add);
    }

    /** An answer that was written just before the death still has time to be read. */
    private void kill() {
        findDescendants();
        process.toHandle().destroyForcibly();
        // A request comes first, so that they can clean up, as multiprocessing's resource tracker does.
        descendants.forEach(ProcessHandle::destroy);
        CompletableFuture.allOf(descendants.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .join();
        descendants.forEach(ProcessHandle::destroyForcibly);
        CompletableFuture<JsonNode> due = answer;
        CompletableFuture.delayedExecutor(EXIT_SECONDS, TimeUnit.SECONDS)
                .execute(() -> due.completeExceptionally(new ProgramException(death())));
    }

    /** The end of its input asks the program to exit. Whatever is left of its process tree is then killed. */
    @Override
    public void close() {
        watchdog.shutdown();
        findDescendants();
        pipes.execute(() -> send(to -> process.getOutputStream().close()));
        pipes.shutdown();
        boolean unused = hasExited();
        kill();
    }
}
