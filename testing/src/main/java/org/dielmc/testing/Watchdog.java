package org.dielmc.testing;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Holds every blocking call in a test to the rule of {@link Await}, and says where a test stood when it gives up. JUnit
 * finds it through {@code ServiceLoader}, so no test needs a time limit of its own.
 */
public final class Watchdog implements InvocationInterceptor {
    @Override
    public void interceptBeforeAllMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    @Override
    public void interceptTestMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(call, method);
    }

    private static void watch(Invocation<?> call, ReflectiveInvocationContext<Method> method) throws Throwable {
        Supplier<?> sign = () -> List.of(Await.polls(), Work.ofThisJvmAndItsChildren());
        try {
            watch(Await.USUAL, sign, method.getExecutable().getName(), call);
        } catch (Abandoned e) {
            // The test will never close its processes, whose work would count as the next tests' progress.
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            throw e;
        }
    }

    /** The call gets a thread of its own, because {@code join} and a socket's reads ignore interrupts. */
    static void watch(Await await, Supplier<?> sign, String name, Invocation<?> call) throws Throwable {
        CompletableFuture<Throwable> failure = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        call.proceed();
                    } catch (Throwable e) {
                        failure.complete(e);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
        try {
            await.poll(() -> name + ", which stands at:" + stackOf(thread), sign, () -> !thread.isAlive());
        } catch (AssertionError e) {
            thread.interrupt();
            throw new Abandoned(e);
        }
        if (failure.isDone()) {
            throw failure.join();
        }
    }

    private static String stackOf(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .map(frame -> "\n    " + frame)
                .collect(Collectors.joining());
    }

    private static final class Abandoned extends AssertionError {
        private static final long serialVersionUID = 1L;

        Abandoned(AssertionError reason) {
            super(reason.getMessage(), reason.getCause());
        }
    }
}
