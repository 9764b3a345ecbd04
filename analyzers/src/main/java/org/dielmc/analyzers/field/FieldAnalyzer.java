package org.dielmc.analyzers.field;

import com.google.protobuf.ByteString;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.statistics.VectorSeries;
import org.dielmc.proto.LinkField;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Floats;

/**
 * The mean flux ⟨A⟩ = ⟨D⟩, in e: on every link; through each plane of links, per link ({@code field_profile}); and over
 * the whole box, per link ({@code field.x}, {@code field.y}, {@code field.z}).
 */
public final class FieldAnalyzer extends AveragingAnalyzer {
    private static final long BLOCK_BUDGET_BYTES = 512L << 20;
    private static final int MIN_BLOCKS = 8;
    private static final int MAX_BLOCKS = 64;

    /** Beyond this many links in all rungs and copies together, results would not fit in one protobuf message. */
    private static final long MAX_LINKS = 1L << 27;

    /** By copy * rungs + rung. */
    private final Map<Integer, VectorSeries> links = new TreeMap<>();

    private int rungs;
    private int copies;
    private int blocks;

    public FieldAnalyzer() {
        super("field");
    }

    /** Returns the most that the statistics of single links take, in memory and again on disk. */
    public static long linkBytes(long sites, int replicas) {
        int blocks = linkBlocks(sites, replicas);
        return blocks == 0 ? 0 : 3 * sites * replicas * Double.BYTES * (blocks + 1);
    }

    /** Returns the most that the means and errors of single links take in one set of results. */
    public static long resultBytes(long sites, int replicas) {
        return linkBlocks(sites, replicas) == 0 ? 0 : 3 * sites * replicas * 2 * Float.BYTES;
    }

    /** Returns the blocks that each link is kept in, or 0 if single links are not kept. */
    private static int linkBlocks(long sites, int replicas) {
        long links = 3 * sites * replicas;
        long affordable = Long.highestOneBit(BLOCK_BUDGET_BYTES / (links * Double.BYTES));
        return links > MAX_LINKS ? 0 : (int) Math.max(MIN_BLOCKS, Math.min(MAX_BLOCKS, affordable));
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        Lattice lattice = run.lattice();
        rungs = manifest.getEtaCount();
        copies = Analyzer.copiesFor(this, manifest);
        blocks = linkBlocks(lattice.sites(), rungs * copies);
        List<Axes> axes = IntStream.range(0, 3)
                .mapToObj(
                        axis -> new Axes("field_profile", "position", "u", "mean flux", "e", lattice.planes(axis, 0.5)))
                .toList();
        return (frame, into) -> {
            Snapshot snapshot = frame.snapshot();
            if (snapshot.getField().isEmpty()) {
                return;
            }
            float[] flux = Floats.unpack(snapshot.getField());
            for (int axis = 0; axis < 3; axis++) {
                double[] profile = profile(lattice, flux, axis);
                into.observe(axes.get(axis), Lattice.axisName(axis), profile);
                into.observe(
                        "field." + Lattice.axisName(axis),
                        "e",
                        Arrays.stream(profile).sum() / profile.length);
            }
        };
    }

    @Override
    public void accept(Frame frame) {
        super.accept(frame);
        Snapshot snapshot = frame.snapshot();
        if (blocks > 0 && !snapshot.getField().isEmpty()) {
            double[] flux = widen(Floats.unpack(snapshot.getField()));
            links.computeIfAbsent(
                            snapshot.getCopy() * rungs + frame.rung(), key -> new VectorSeries(flux.length, blocks))
                    .add(snapshot.getSweeps(), flux);
        }
    }

    private static double[] profile(Lattice lattice, float[] flux, int axis) {
        double[] sums = new double[lattice.edge(axis)];
        int link = axis * lattice.sites();
        for (int x = 0; x < lattice.edge(0); x++) {
            for (int y = 0; y < lattice.edge(1); y++) {
                for (int z = 0; z < lattice.edge(2); z++) {
                    sums[axis == 0 ? x : axis == 1 ? y : z] += flux[link++];
                }
            }
        }
        Arrays.setAll(sums, plane -> sums[plane] * sums.length / lattice.sites());
        return sums;
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        // The uniform modes' noise says nothing of whether the matter has settled.
        results.getObservablesBuilderList().forEach(observable -> observable.setIncidental(true));
        List<VectorSeries.Means> ofCopies = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            VectorSeries own = links.get(copy * rungs + rung);
            if (own != null) {
                ofCopies.add(own.pooledMeansAfter(measurements.equilibrationSweeps(copy)));
            }
        }
        if (!ofCopies.isEmpty()) {
            VectorSeries.Means means = VectorSeries.Means.pool(ofCopies);
            results.setField(LinkField.newBuilder()
                    .setMean(pack(means.mean()))
                    .setError(pack(means.error()))
                    .setSamples(means.samples()));
        }
    }

    private static double[] widen(float[] values) {
        double[] wide = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            wide[i] = values[i];
        }
        return wide;
    }

    private static ByteString pack(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrow[i] = (float) values[i];
        }
        return Floats.pack(narrow);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeInt(links.size());
        for (Map.Entry<Integer, VectorSeries> entry : links.entrySet()) {
            out.writeInt(entry.getKey());
            entry.getValue().save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            links.put(in.readInt(), VectorSeries.read(in));
        }
    }
}
