package org.dielmc.analyzers.program;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.StateIo;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/** What a program has given on one rung: each result's shape, and where it was not finite. */
final class ResultShapes {
    private static final int MOST_RESULTS = 1000;

    /** Larger values would overflow the sums of their squares. */
    private static final double LARGEST = 1e100;

    private static final class Entry {
        final Result first;
        final BitSet spoiltPoints = new BitSet();
        long spoiltFrames;

        Entry(Result first) {
            this.first = first;
        }
    }

    private final Map<String, Entry> entries = new TreeMap<>();

    /** Refuses a result that cannot be averaged with its earlier values. */
    void requireFit(Result result) {
        Entry entry = entries.get(result.name());
        if (entry != null && !entry.first.shape().equals(result.shape())) {
            throw new ProgramException("\"" + result.name() + "\" was " + entry.first.shape() + ", and is now "
                    + result.shape() + ". A result must keep its x and its unit.");
        } else if (entry == null && entries.size() >= MOST_RESULTS) {
            throw new ProgramException("It has given over " + MOST_RESULTS + " names. Give many values as one curve.");
        } else if (entry == null && result.shape().isCurve()) {
            entries.values().stream()
                    .map(other -> other.first)
                    .filter(other -> other.shape().isCurve() && other.family().equals(result.family()))
                    .forEach(other -> requireSiblings(other, result));
        }
    }

    /** A family is one plot and one table. */
    private static void requireSiblings(Result one, Result other) {
        if (one.series().equals(other.series())) {
            throw new ProgramException("Two curves have the name \"" + one.family() + "." + one.series() + "\".");
        } else if (!one.shape().labels().equals(other.shape().labels())) {
            throw new ProgramException("The curves \"" + one.name() + "\" and \"" + other.name()
                    + "\" are of one family, so they need the same unit, x_name and x_unit.");
        }
    }

    /** A number that is not finite is left out. Such a point of a curve counts as 0 here, and is blanked in the results. */
    void record(Result result, Measurements into) {
        Entry entry = entries.computeIfAbsent(result.name(), name -> new Entry(result));
        double[] values = result.values().clone();
        boolean spoilt = false;
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(values[i]) <= LARGEST)) {
                values[i] = 0;
                entry.spoiltPoints.set(i);
                spoilt = true;
            }
        }
        entry.spoiltFrames += spoilt ? 1 : 0;
        if (result.shape().isCurve()) {
            into.observe(result.axes(), result.series(), values);
        } else if (!spoilt) {
            into.observe(result.name(), result.shape().unit(), values[0]);
        }
    }

    /** A mean over the frames that happened to be finite is not the mean that was asked for. */
    void qualify(RungResults.Builder results) {
        entries.forEach((name, entry) -> {
            if (entry.spoiltFrames == 0) {
                return;
            }
            boolean curve = entry.first.shape().isCurve();
            results.addWarnings(
                    "\"" + name + "\" was NaN, or beyond ±1e100, in " + entry.spoiltFrames + " snapshots, so "
                            + (curve
                                    ? "those of its points have no value."
                                    : "its mean leaves them out, and no number of sweeps makes it converge. To skip a snapshot on purpose, give no value."));
            if (curve) {
                blank(entry, results);
            } else {
                doubt(entry, results);
            }
        });
    }

    private static void blank(Entry entry, RungResults.Builder results) {
        for (Curve.Builder curve : results.getCurvesBuilderList()) {
            if (curve.getFamily().equals(entry.first.family())
                    && curve.getSeries().equals(entry.first.series())) {
                entry.spoiltPoints.stream()
                        .forEach(point -> curve.setMean(point, Double.NaN).setError(point, Double.NaN));
            }
        }
    }

    private static void doubt(Entry entry, RungResults.Builder results) {
        Observable.Builder observable = results.getObservablesBuilderList().stream()
                .filter(each -> each.getName().equals(entry.first.name()))
                .findFirst()
                .orElseGet(() -> results.addObservablesBuilder()
                        .setName(entry.first.name())
                        .setUnit(entry.first.shape().unit()));
        observable.setEstimate(Pool.noBetterThan(Convergence.CONVERGENCE_TOO_FEW_SAMPLES, observable.getEstimate()));
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(entries.size());
        for (Entry entry : entries.values()) {
            Result.Shape shape = entry.first.shape();
            out.writeUTF(entry.first.name());
            for (String text : shape.labels()) {
                out.writeUTF(text);
            }
            out.writeInt(shape.x().size());
            for (double x : shape.x()) {
                out.writeDouble(x);
            }
            out.writeLong(entry.spoiltFrames);
            StateIo.writeBytes(out, entry.spoiltPoints.toByteArray());
        }
    }

    void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            String unit = in.readUTF();
            String xName = in.readUTF();
            String xUnit = in.readUTF();
            List<Double> x = new ArrayList<>();
            for (int points = in.readInt(); points > 0; points--) {
                x.add(in.readDouble());
            }
            Entry entry = new Entry(new Result(name, new Result.Shape(unit, xName, xUnit, x), new double[0]));
            entry.spoiltFrames = in.readLong();
            entry.spoiltPoints.or(BitSet.valueOf(StateIo.readBytes(in)));
            entries.put(name, entry);
        }
    }
}
