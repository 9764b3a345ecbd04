package org.dielmc.cli.definition;

import java.nio.file.Path;
import java.util.Optional;

/** The user's folder for what is safe to lose. */
final class UserCache {
    private UserCache() {}

    static Path root() {
        return variable("DIELMC_CACHE")
                .or(() -> variable("XDG_CACHE_HOME").map(cache -> cache.resolve("dielmc")))
                .orElseGet(() -> variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".cache/dielmc"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
