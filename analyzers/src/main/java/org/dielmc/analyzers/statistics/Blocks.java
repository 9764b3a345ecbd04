package org.dielmc.analyzers.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A time series of vectors in bounded memory: the means of equal blocks of consecutive samples. When the blocks reach
 * the capacity, neighbours merge and the block size doubles.
 */
final class Blocks {
    /** @param scatter the sum of the squared deviations of component 0 from its mean in the block, in units of {@code scale} */
    private record Block(double[] mean, double scatter, Scale scale, long lastSweeps) {
        double scatterIn(Scale other) {
            return other.squareFrom(scale, scatter);
        }
    }

    private final int width;
    private final int capacity;
    private final List<Block> full = new ArrayList<>();
    private long blockSize = 1;
    private long firstSweeps;

    // The block being filled.
    private double[] openMean = {};
    private double openScatter;
    private Scale openScale = Scale.LEAST;
    private long openCount;
    private long lastSweeps;

    Blocks(int width, int capacity) {
        if (capacity < 2 || capacity % 2 != 0) {
            throw new IllegalArgumentException("the number of blocks must be even and positive");
        }
        this.width = width;
        this.capacity = capacity;
    }

    void add(long sweeps, double[] values) {
        if (values.length != width) {
            throw new IllegalArgumentException("expected " + width + " values but got " + values.length);
        }
        if (samplesFrom(0) == 0) {
            firstSweeps = sweeps;
        }
        lastSweeps = sweeps;
        Scale scale = width == 0 ? Scale.LEAST : Scale.of(values[0]);
        if (++openCount == 1) {
            openMean = values.clone();
            openScatter = 0;
            openScale = scale;
        } else {
            scale = scale.max(openScale);
            double before = values[0] - openMean[0];
            double share = 1.0 / openCount;
            double[] mean = openMean;
            for (int i = 0; i < width; i++) {
                mean[i] += (values[i] - mean[i]) * share;
            }
            openScatter =
                    scale.squareFrom(openScale, openScatter) + scale.reduce(before) * scale.reduce(values[0] - mean[0]);
            openScale = scale;
        }
        if (openCount == blockSize) {
            full.add(new Block(openMean, openScatter, openScale, sweeps));
            openMean = new double[0];
            openCount = 0;
            if (full.size() == capacity) {
                halve();
            }
        }
    }

    private void halve() {
        for (int b = 0; b < capacity / 2; b++) {
            Block first = full.get(2 * b);
            Block second = full.get(2 * b + 1);
            Scale scale = first.scale.max(second.scale);
            double step = scale.reduce(second.mean[0] - first.mean[0]);
            for (int i = 0; i < width; i++) {
                first.mean[i] = 0.5 * first.mean[i] + 0.5 * second.mean[i];
            }
            double scatter = first.scatterIn(scale) + second.scatterIn(scale) + step * step * blockSize / 2;
            full.set(b, new Block(first.mean, scatter, scale, second.lastSweeps));
        }
        full.subList(capacity / 2, capacity).clear();
        blockSize *= 2;
    }

    /** Returns a series of the same blocks and times, with a function of each mean. The scatter within blocks is lost. */
    Blocks map(UnaryOperator<double[]> function) {
        double[] open = openCount == 0 ? openMean : function.apply(openMean);
        List<Block> mapped = full.stream()
                .map(block -> new Block(function.apply(block.mean), 0, Scale.LEAST, block.lastSweeps))
                .toList();
        Blocks other = new Blocks(mapped.isEmpty() ? open.length : mapped.get(0).mean.length, capacity);
        other.full.addAll(mapped);
        other.blockSize = blockSize;
        other.firstSweeps = firstSweeps;
        other.openMean = open;
        other.openCount = openCount;
        other.lastSweeps = lastSweeps;
        return other;
    }

    /** Returns the means that {@link #map} takes, in its order. */
    Stream<double[]> rows() {
        return Stream.concat(
                openCount == 0 ? Stream.empty() : Stream.of(openMean),
                full.stream().map(Block::mean));
    }

    int width() {
        return width;
    }

    /** Returns the scale that component 0 needs from a block onward. */
    Scale scaleFrom(int block) {
        return full.subList(block, count()).stream()
                .map(Block::scale)
                .reduce(Scale.ofLargest(column(0, block)), Scale::max);
    }

    /** Returns the number of full blocks. */
    int count() {
        return full.size();
    }

    long blockSize() {
        return blockSize;
    }

    /** Returns the samples from a block onward, those of the unfinished block included. */
    long samplesFrom(int block) {
        return (full.size() - block) * blockSize + openCount;
    }

    /** Returns the mean number of sweeps from one sample to the next. */
    double spacingSweeps() {
        return (double) (lastSweeps - firstSweeps) / Math.max(1, samplesFrom(0) - 1);
    }

    /** Returns the time of the last sample before a block, or 0 for the first block. */
    long sweepsBefore(int block) {
        return block == 0 ? 0 : full.get(block - 1).lastSweeps;
    }

    /** Returns how many leading blocks must be left out to drop the samples up to this time, but never more than half of the blocks. */
    int covering(long sweeps) {
        int blocks = 0;
        while (sweeps >= firstSweeps && blocks < count() / 2 && sweepsBefore(blocks) < sweeps) {
            blocks++;
        }
        return blocks;
    }

    /** Returns a full block's means. The caller must not change them. */
    double[] row(int block) {
        return full.get(block).mean;
    }

    /** Returns one component's means in the full blocks from {@code block} onward. */
    double[] column(int component, int block) {
        double[] column = new double[count() - block];
        for (int b = 0; b < column.length; b++) {
            column[b] = row(block + b)[component];
        }
        return column;
    }

    /** Returns the mean of all samples from a block onward. It is exact for a constant series. */
    double[] meanFrom(int block) {
        double[] mean = row(block).clone();
        for (int b = block + 1; b < count(); b++) {
            moveToward(mean, row(b), 1.0 / (b - block + 1));
        }
        moveToward(mean, openMean, (double) openCount / samplesFrom(block));
        return mean;
    }

    private static void moveToward(double[] mean, double[] values, double share) {
        for (int i = 0; i < values.length; i++) {
            mean[i] += (values[i] - mean[i]) * share;
        }
    }

    /** Returns the variance of component 0 within the full blocks from {@code block} onward, in units of a scale. */
    double varianceWithinBlocks(int block, Scale scale) {
        double scatter = 0;
        for (Block each : full.subList(block, count())) {
            scatter += each.scatterIn(scale);
        }
        return scatter / ((count() - block) * blockSize);
    }

    /** Returns the share of the samples from a block onward that lie in full blocks. */
    double shareInFullBlocks(int block) {
        return 1 - (double) openCount / samplesFrom(block);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(width);
        // A negative capacity announces the blocks' scales. States up to format 3 have none.
        out.writeInt(-capacity);
        out.writeLong(blockSize);
        out.writeLong(firstSweeps);
        out.writeLong(openCount);
        out.writeInt(count());
        for (Block block : full) {
            write(out, block);
        }
        write(out, new Block(openMean, openScatter, openScale, lastSweeps));
    }

    static Blocks read(DataInput in) throws IOException {
        int width = in.readInt();
        int capacity = in.readInt();
        Blocks blocks = new Blocks(width, Math.abs(capacity));
        blocks.blockSize = in.readLong();
        blocks.firstSweeps = in.readLong();
        blocks.openCount = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            blocks.full.add(readBlock(in, capacity < 0));
        }
        Block open = readBlock(in, capacity < 0);
        blocks.openScale = open.scale;
        blocks.openMean = open.mean;
        blocks.openScatter = open.scatter;
        blocks.lastSweeps = open.lastSweeps;
        return blocks;
    }

    private static void write(DataOutput out, Block block) throws IOException {
        StateIo.writeDoubles(out, block.mean);
        out.writeDouble(block.scatter);
        out.writeShort(block.scale.exponent());
        out.writeLong(block.lastSweeps);
    }

    private static Block readBlock(DataInput in, boolean scaled) throws IOException {
        double[] mean = StateIo.readDoubles(in);
        double scatter = in.readDouble();
        Scale scale = scaled ? new Scale(in.readShort()) : scatter == 0 ? Scale.LEAST : Scale.ONE;
        return new Block(mean, scatter, scale, in.readLong());
    }
}
