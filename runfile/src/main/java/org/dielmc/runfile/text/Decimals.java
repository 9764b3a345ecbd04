package org.dielmc.runfile.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Quotes numbers in messages, spelled as a run file could give them. */
public final class Decimals {
    private static final int MOST_WHOLE_DIGITS = 15;

    private Decimals() {}

    /** Hides the noise of floating-point sums, and leaves whole numbers without a point. */
    public static String plain(double number) {
        return significant(number, 12);
    }

    public static String significant(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal value = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        boolean writtenOut = value.scale() < 0 && value.precision() - value.scale() <= MOST_WHOLE_DIGITS;
        return writtenOut ? value.toPlainString() : value.toString().replaceFirst("E\\+?", "e");
    }
}
