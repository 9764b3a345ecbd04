package org.dielmc.analyzers.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/**
 * Where each rung lies on a plot: at its η, or at its value of the first varied key that runs one way, or else at its number.
 *
 * @param key of the run file, or {@link #NUMBER}
 */
public record LadderAxis(String key, List<Double> positions) {
    public static final String ETA = "exchange.eta";
    private static final String NUMBER = "rung (number)";

    /** Energies between rungs come from a polynomial through so many. */
    private static final int NODES = 4;

    public static LadderAxis of(Manifest manifest) {
        if (!Rungs.areVaried(manifest)) {
            return new LadderAxis(ETA, manifest.getEtaList());
        }
        return all(manifest).stream()
                .filter(LadderAxis::runsOneWay)
                .findFirst()
                .orElseGet(() -> new LadderAxis(
                        NUMBER,
                        IntStream.range(0, manifest.getEtaCount())
                                .asDoubleStream()
                                .boxed()
                                .toList()));
    }

    /** Returns an axis for each key of the ladder. */
    public static List<LadderAxis> all(Manifest manifest) {
        List<LadderAxis> axes = new ArrayList<>();
        for (String key : Rungs.varied(manifest, 0).keySet()) {
            axes.add(new LadderAxis(
                    key,
                    IntStream.range(0, manifest.getEtaCount())
                            .mapToObj(rung -> Rungs.varied(manifest, rung).getOrDefault(key, Double.NaN))
                            .toList()));
        }
        if (manifest.getEtaList().stream().distinct().count() > 1) {
            axes.add(new LadderAxis(ETA, manifest.getEtaList()));
        }
        return axes;
    }

    public String label() {
        return key.equals(ETA) ? "contrast η (dimensionless)" : key;
    }

    private boolean runsOneWay() {
        return Math.abs(IntStream.range(1, positions.size())
                        .mapToDouble(i -> Math.signum(positions.get(i) - positions.get(i - 1)))
                        .sum())
                == positions.size() - 1;
    }

    /** Returns whether there are several rungs, with a value of a key between any two neighbours. */
    public boolean isContinuous() {
        return positions.size() > 1 && !key.equals(NUMBER) && runsOneWay();
    }

    /**
     * Returns each rung's share in the energy at a position between a rung and the next. That is exact for contacts, the temperature and
     * the chemical potential, and a cubic interpolation for other keys.
     */
    public double[] sharesAt(double position, int rung) {
        int first = Math.max(0, Math.min(rung - 1, positions.size() - NODES));
        int end = Math.min(first + NODES, positions.size());
        double[] shares = new double[positions.size()];
        for (int node = first; node < end; node++) {
            shares[node] = 1;
            for (int other = first; other < end; other++) {
                if (other != node) {
                    double root = linear(positions.get(other));
                    shares[node] *= (linear(position) - root) / (linear(positions.get(node)) - root);
                }
            }
        }
        return shares;
    }

    /** Returns the variable in which the energy in kT is most nearly linear. */
    private double linear(double position) {
        if (key.endsWith("temperature_kelvin") || key.endsWith("permittivity")) {
            return 1 / position;
        }
        return key.endsWith("molar") ? StrictMath.log(position) : position;
    }
}
