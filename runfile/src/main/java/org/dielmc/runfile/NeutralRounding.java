package org.dielmc.runfile;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Rounds amounts of ions to counts, so that rounding alone does not charge a system that is neutral in mol/L. */
final class NeutralRounding {
    private static final int KINDS_ADJUSTED = 4;
    private static final int REACH = 4;

    private final double[] amounts;
    private final int[] charges;
    private final double otherCharge;
    private final int[] adjustable;
    private long[] best;
    private double bestDistance = Double.POSITIVE_INFINITY;

    private NeutralRounding(double[] amounts, int[] charges, double otherCharge) {
        this.amounts = amounts;
        this.charges = charges;
        this.otherCharge = otherCharge;
        this.adjustable = IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] != Math.rint(amounts[i]))
                .limit(KINDS_ADJUSTED)
                .toArray();
        this.best = Arrays.stream(amounts).mapToLong(Math::round).toArray();
    }

    /** Returns the nearest neutral counts if the amounts are neutral to half a charge, and else the nearest counts. */
    static long[] round(double[] amounts, int[] charges, double otherCharge) {
        NeutralRounding rounding = new NeutralRounding(amounts, charges, otherCharge);
        if (Math.abs(rounding.net(amounts)) < 0.5) {
            rounding.search(rounding.best.clone(), 0, 0);
        }
        return rounding.best;
    }

    private void search(long[] counts, int depth, double distance) {
        if (depth == adjustable.length) {
            double net = net(Arrays.stream(counts).asDoubleStream().toArray());
            if (Math.abs(net) <= Inventory.NEUTRAL_WITHIN && distance < bestDistance) {
                bestDistance = distance;
                best = counts.clone();
            }
            return;
        }
        int kind = adjustable[depth];
        long nearest = Math.round(amounts[kind]);
        for (long count = Math.max(1, nearest - REACH); count <= nearest + REACH; count++) {
            counts[kind] = count;
            search(counts, depth + 1, distance + (count - amounts[kind]) * (count - amounts[kind]));
        }
    }

    private double net(double[] numbers) {
        return otherCharge
                + IntStream.range(0, numbers.length)
                        .mapToDouble(i -> numbers[i] * charges[i])
                        .sum();
    }
}
