package org.dielmc.engine.cache;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A digest of plain values, which covers every field of every object in them and the code of those objects' classes. So a
 * field that is added to a class cannot be forgotten in a key or a comparison.
 */
public final class Fingerprint {
    private final MessageDigest digest;
    private final UnaryOperator<Object> substitute;

    private Fingerprint(UnaryOperator<Object> substitute) {
        this.substitute = substitute;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    /** Returns 32 hexadecimal digits. The value must hold no cycle. */
    public static String of(Object value) {
        return of(value, part -> part);
    }

    /** As {@link #of(Object)}, with each part of the value replaced by what {@code substitute} gives for it. */
    public static String of(Object value, UnaryOperator<Object> substitute) {
        Fingerprint fingerprint = new Fingerprint(substitute);
        fingerprint.add(value);
        return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, 16);
    }

    private void add(@Nullable Object part) {
        Object value = part == null ? Optional.empty() : substitute.apply(part);
        if (value instanceof String text) {
            addNumber(text.length());
            digest.update(text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof Number number) {
            addNumber(number instanceof Long whole ? whole : Double.doubleToLongBits(number.doubleValue()));
        } else if (value instanceof Boolean flag) {
            addNumber(flag ? 1 : 0);
        } else if (value instanceof Character letter) {
            addNumber(letter);
        } else if (value instanceof Enum<?> constant) {
            addNumber(ClassFiles.checksum(constant.getDeclaringClass()));
            add(constant.name());
        } else if (value instanceof Optional<?> optional) {
            add(optional.stream().toArray());
        } else if (value instanceof OptionalInt optional) {
            add(optional.stream().toArray());
        } else if (value instanceof OptionalLong optional) {
            add(optional.stream().toArray());
        } else if (value instanceof OptionalDouble optional) {
            add(optional.stream().toArray());
        } else if (value instanceof List<?> list) {
            add(list.toArray());
        } else if (value instanceof Set<?> set) {
            add(set.stream().map(member -> of(member, substitute)).sorted().toList());
        } else if (value instanceof Map<?, ?> map) {
            add(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            add(List.of(entry.getKey(), entry.getValue()));
        } else if (value instanceof BitSet bits) {
            add(bits.toLongArray());
        } else if (value.getClass().isArray()) {
            addNumber(Array.getLength(value));
            IntStream.range(0, Array.getLength(value)).forEach(i -> add(Array.get(value, i)));
        } else {
            addFields(value);
        }
    }

    private void addNumber(long number) {
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
    }

    private void addFields(Object value) {
        for (Class<?> type = value.getClass();
                type != Object.class && type != Record.class;
                type = type.getSuperclass()) {
            addNumber(ClassFiles.checksum(type));
            for (Field field : type.getDeclaredFields()) {
                try {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        field.setAccessible(true);
                        add(field.get(value));
                    }
                } catch (IllegalAccessException | InaccessibleObjectException e) {
                    throw new IllegalArgumentException(
                            type.getName()
                                    + " is not a plain value. Use numbers, texts, arrays, lists, sets, maps and records.",
                            e);
                }
            }
        }
    }
}
