package org.dielmc.analyzers.chains;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;

/**
 * The persistence length of each table of chains, from the directions of the bonds along their {@link Strands}.
 *
 * <p>It is half the Kuhn length of a freely rotating chain: b (1 + c) / (2 (1 − c)), with b the mean bond length. For {@code
 * local_persistence_length}, c is the mean cos θ of neighbouring bonds. For {@code persistence_length}, c is such that the correlations c^s between bonds that lie
 * s apart add up to the measured ones, over whole strands. A ring's add up to about zero, so a molecule with a ring has only the local one.
 */
public final class PersistenceAnalyzer extends AveragingAnalyzer {
    public static final String WHOLE = "persistence_length.";

    private static final int LONGEST_LAG = 100;
    private static final int BOND_LENGTH = 0;
    private static final int COSINE = 1;
    private static final int SQUARED_SUM = 2;

    private final List<Strands> tables = new ArrayList<>();

    public PersistenceAnalyzer() {
        super("persistence");
    }

    /** Returns whether any bead has exactly two bonds. */
    public static boolean hasAngles(Manifest manifest) {
        FrameDecoder run = new FrameDecoder(manifest);
        return IntStream.range(0, run.graph().beads())
                .anyMatch(bead -> run.graph().degree(bead) == 2);
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        Manifest manifest = run.manifest();
        if (!hasAngles(manifest)) {
            throw new IllegalArgumentException("persistence needs chains in which some bead has exactly two bonds.");
        }
        Map<Integer, List<ChainInfo>> byTable = Molecules.byTable(manifest);
        List<String> names =
                byTable.values().stream().map(chains -> name(manifest, chains)).toList();
        byTable.forEach((table, chains) -> {
            String name = name(manifest, chains);
            tables.add(Strands.of(
                    Collections.frequency(names, name) > 1 ? name + "." + table : name, chains, run.graph()));
        });
        tables.removeIf(strands -> strands.all().isEmpty());
        return (frame, into) -> tables.forEach(strands -> measure(strands, frame, into));
    }

    private static String name(Manifest manifest, List<ChainInfo> chains) {
        return String.join("-", Molecules.species(manifest, chains.get(0)));
    }

    private static void measure(Strands strands, Frame frame, Measurements into) {
        double[] correlation = new double[Math.min(LONGEST_LAG + 1, strands.longest())];
        double[] sums = new double[3];
        for (int[] beads : strands.all()) {
            double[] directions = new double[3 * (beads.length - 1)];
            double[] whole = new double[3];
            for (int i = 0; i + 1 < beads.length; i++) {
                Point bond = frame.bond(beads[i], beads[i + 1]);
                double length = Math.sqrt(bond.squaredLength());
                sums[BOND_LENGTH] += length;
                for (int axis = 0; axis < 3; axis++) {
                    directions[3 * i + axis] = bond.along(axis) / length;
                    whole[axis] += directions[3 * i + axis];
                }
            }
            sums[SQUARED_SUM] += whole[0] * whole[0] + whole[1] * whole[1] + whole[2] * whole[2];
            for (int lag = 0; lag < correlation.length; lag++) {
                for (int at = 3 * lag; at < directions.length; at++) {
                    correlation[lag] += directions[at] * directions[at - 3 * lag];
                }
            }
        }
        for (int lag = 0; lag < correlation.length; lag++) {
            correlation[lag] /= strands.pairs(lag);
        }
        sums[BOND_LENGTH] /= strands.pairs(0);
        sums[COSINE] = correlation[1];
        into.observe("bond_length." + strands.name(), "u", sums[BOND_LENGTH]);
        into.gather(strands.name(), sums);
        into.observe(
                new Axes(
                        "bond_correlation",
                        "bonds",
                        "",
                        "mean cosine",
                        "",
                        IntStream.range(0, correlation.length).asDoubleStream().toArray()),
                strands.name(),
                correlation);
    }

    @Override
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {
        for (Strands strands : tables) {
            measurements.derived(strands.name()).ifPresent(sums -> {
                if (strands.haveSideChains()) {
                    results.addCaveats(Caveats.of(
                            "The persistence length of " + strands.name()
                                    + " is that of the strands between its branch points and ends, side chains included. It is not the backbone's, which a Python analyzer can take from frame.positions.",
                            WHOLE + strands.name(),
                            "local_" + WHOLE + strands.name()));
                }
                if (!strands.haveRings()) {
                    results.addObservables(sums.observable(
                            WHOLE + strands.name(),
                            "u",
                            means -> halfKuhnLength(means[BOND_LENGTH], strands.cosineFor(means[SQUARED_SUM]))));
                }
                results.addObservables(sums.observable(
                        "local_" + WHOLE + strands.name(),
                        "u",
                        means -> halfKuhnLength(means[BOND_LENGTH], means[COSINE])));
            });
        }
    }

    private static double halfKuhnLength(double bond, double cosine) {
        return bond * (1 + cosine) / (2 * (1 - cosine));
    }
}
