package org.dielmc.analyzers.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dielmc.proto.Snapshot;

/** Joins the values that all rungs give at one time into a row, and keeps an evenly spaced sample of the whole rows. */
public final class LadderRows {
    private final int rungs;
    private final ThinnedRows whole;

    /** By sweeps. NaN marks the rungs that are still to come. */
    private final NavigableMap<Long, double[]> partial = new TreeMap<>();

    public LadderRows(int rungs, int capacity) {
        this.rungs = rungs;
        whole = new ThinnedRows(capacity);
    }

    /** Takes this snapshot's rung's part of a row. Every part has the same length. */
    public void add(Snapshot snapshot, double[] part) {
        double[] row = partial.computeIfAbsent(snapshot.getSweeps(), sweeps -> {
            double[] empty = new double[rungs * part.length];
            Arrays.fill(empty, Double.NaN);
            return empty;
        });
        System.arraycopy(part, 0, row, snapshot.getRung() * part.length, part.length);
        for (int rung = rungs - 1; rung >= 0; rung--) {
            if (Double.isNaN(row[rung * part.length])) {
                return;
            }
        }
        whole.add(snapshot.getSweeps(), row);
        partial.headMap(snapshot.getSweeps(), true).clear(); // Earlier rows lack a snapshot that was missed.
    }

    public List<ThinnedRows.Row> rows() {
        return whole.rows();
    }

    public void save(DataOutput out) throws IOException {
        whole.save(out);
        out.writeInt(partial.size());
        for (Map.Entry<Long, double[]> entry : partial.entrySet()) {
            out.writeLong(entry.getKey());
            StateIo.writeDoubles(out, entry.getValue());
        }
    }

    public void restore(DataInput in) throws IOException {
        whole.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            partial.put(in.readLong(), StateIo.readDoubles(in));
        }
    }
}
