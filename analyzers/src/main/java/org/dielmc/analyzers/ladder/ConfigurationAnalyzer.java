package org.dielmc.analyzers.ladder;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dielmc.analyzers.FrameAnalyzer;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.statistics.LadderRows;
import org.dielmc.analyzers.statistics.StateIo;
import org.dielmc.analyzers.statistics.ThinnedRows.Row;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;

/** Keeps each rung's newest configuration, and which replica held the rung at up to 256 evenly spaced times. */
public final class ConfigurationAnalyzer extends FrameAnalyzer {
    private static final int MAX_PATH_POINTS = 256;

    private final List<Snapshot> newest = new ArrayList<>();
    private LadderRows replicas = new LadderRows(0, 0);

    public ConfigurationAnalyzer() {
        super("configuration");
    }

    @Override
    protected void prepare(FrameDecoder run) {
        Manifest manifest = run.manifest();
        newest.addAll(Collections.nCopies(manifest.getEtaCount(), Snapshot.getDefaultInstance()));
        replicas = new LadderRows(manifest.getEtaCount(), MAX_PATH_POINTS);
    }

    @Override
    public void accept(Frame frame) {
        Snapshot snapshot = frame.snapshot();
        newest.set(snapshot.getRung(), snapshot.toBuilder().clearField().build());
        replicas.add(snapshot, new double[] {snapshot.getReplica()});
    }

    @Override
    public List<RungResults> results() {
        List<RungResults> all = new ArrayList<>();
        for (int rung = 0; rung < newest.size(); rung++) {
            RungResults.Builder results = RungResults.newBuilder();
            if (newest.get(rung).getSequence() > 0) {
                results.setConfiguration(newest.get(rung));
            }
            for (Row row : replicas.rows()) {
                results.getReplicasBuilder().addSweeps((double) row.sweeps()).addValues(row.values()[rung]);
            }
            all.add(results.build());
        }
        return all;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Snapshot snapshot : newest) {
            StateIo.writeBytes(out, snapshot.toByteArray());
        }
        replicas.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int rung = 0; rung < newest.size(); rung++) {
            newest.set(rung, Snapshot.parseFrom(StateIo.readBytes(in)));
        }
        replicas.restore(in);
    }
}
