package org.dielmc.engine.cache;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.dielmc.engine.support.Lazy;

/** Checksums of compiled code. Code that cannot be read gets a random one, so that nothing cached is taken for its own. */
final class ClassFiles {
    private static final String ENGINE = "org/dielmc/engine/";

    private static final ClassValue<Long> OF_CLASS = new ClassValue<>() {
        @Override
        protected Long computeValue(Class<?> type) {
            try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                return in == null ? unknown() : checksum(in.readAllBytes());
            } catch (IOException e) {
                return unknown();
            }
        }
    };

    /** The checksums of all the engine's class files, in ascending order. */
    static final Lazy<long[]> OF_ENGINE = new Lazy<>(ClassFiles::ofEngine);

    private ClassFiles() {}

    static long checksum(Class<?> type) {
        return OF_CLASS.get(type);
    }

    private static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    private static long unknown() {
        return ThreadLocalRandom.current().nextLong();
    }

    private static long[] ofEngine() {
        try {
            Path home = Path.of(ClassFiles.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return (Files.isDirectory(home) ? inFolder(home) : inJar(home))
                    .build()
                    .sorted()
                    .toArray();
        } catch (IOException | URISyntaxException | RuntimeException e) {
            return new long[] {unknown()};
        }
    }

    private static LongStream.Builder inFolder(Path folder) throws IOException {
        LongStream.Builder checksums = LongStream.builder();
        try (Stream<Path> files = Files.walk(folder.resolve(ENGINE))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                checksums.add(checksum(Files.readAllBytes(file)));
            }
        }
        return checksums;
    }

    private static LongStream.Builder inJar(Path file) throws IOException {
        LongStream.Builder checksums = LongStream.builder();
        try (ZipFile jar = new ZipFile(file.toFile())) {
            jar.stream()
                    .filter(entry -> entry.getName().startsWith(ENGINE) && !entry.isDirectory())
                    .forEach(entry -> checksums.add(entry.getCrc()));
        }
        return checksums;
    }
}
