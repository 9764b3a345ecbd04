package org.dielmc.runfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.dielmc.engine.system.Block;
import org.dielmc.runfile.MoleculeKeys.Molecule;
import org.dielmc.runfile.Sequences.Sequence;
import org.dielmc.runfile.toml.Section;

/**
 * Gives a table's chains the lengths of a Schulz–Zimm distribution. The distribution is cut into equally likely parts, one for each
 * chain, and each chain has its part's mean length. So the lengths do not depend on the seed.
 */
final class Polydispersity {
    static final String KEY = "dispersity";

    private static final double BROADEST = 5;

    /** Below this excess over 1, no chain that a run file allows would gain or lose much, and the gamma function is slow. */
    private static final double NARROWEST = 1e-6;

    private Polydispersity() {}

    /** Returns the table's M_w / M_n. */
    static double read(Section table, Optional<Molecule> molecule) {
        return table.get(KEY)
                .flatMap(value ->
                        molecule.filter(each -> !each.architecture().isLinear()).isPresent()
                                ? value.<Double>reject(
                                        "only linear chains can be polydisperse. Give each size of any other molecule a table of its own.")
                                : value.number(1, BROADEST))
                .filter(dispersity -> dispersity > 1 + NARROWEST)
                .orElse(1.0);
    }

    /** Returns how many chains have each list of blocks, shortest first. The number of repeats varies or, with none, the length of each block. */
    static Map<List<Block>, Integer> spread(Sequence mean, int chains, double dispersity) {
        double[] shares = shares(chains, 1 / (dispersity - 1));
        boolean repeats = mean.repeat() > 1;
        List<Block> unit = joined(mean.unit());
        int[] times = apportioned(mean.repeat(), shares);
        List<int[]> lengths =
                unit.stream().map(block -> apportioned(block.length(), shares)).toList();
        Map<List<Block>, Integer> counts = new LinkedHashMap<>();
        IntStream.range(0, chains)
                .mapToObj(chain -> repeats
                        ? new Sequence(mean.unit(), times[chain]).blocks()
                        : IntStream.range(0, lengths.size())
                                .mapToObj(block -> new Block(
                                        unit.get(block).species(),
                                        lengths.get(block)[chain],
                                        unit.get(block).charge()))
                                .toList())
                .forEach(blocks -> counts.merge(blocks, 1, Integer::sum));
        return counts;
    }

    /** Makes one block of neighbours that are alike, as the beads of a sequence may be. */
    private static List<Block> joined(List<Block> blocks) {
        List<Block> joined = new ArrayList<>();
        for (Block block : blocks) {
            int last = joined.size() - 1;
            if (last >= 0
                    && joined.get(last).species().equals(block.species())
                    && joined.get(last).charge() == block.charge()) {
                joined.set(
                        last, new Block(block.species(), joined.get(last).length() + block.length(), block.charge()));
            } else {
                joined.add(block);
            }
        }
        return joined;
    }

    /** Returns for each chain the share of all the beads that lies in it and in the shorter ones. */
    private static double[] shares(int chains, double shape) {
        GammaDistribution byNumber = new GammaDistribution(null, shape, 1);
        GammaDistribution byWeight = new GammaDistribution(null, shape + 1, 1);
        return IntStream.rangeClosed(1, chains)
                .mapToDouble(chain -> chain == chains
                        ? 1
                        : byWeight.cumulativeProbability(
                                byNumber.inverseCumulativeProbability((double) chain / chains)))
                .toArray();
    }

    /** Returns whole numbers of at least 1 that have just this mean, which keeps the volume fraction and the charge. */
    private static int[] apportioned(int mean, double[] shares) {
        int[] numbers = new int[shares.length];
        long given = 0;
        for (int chain = 0; chain < numbers.length; chain++) {
            numbers[chain] = (int) Math.max(1, Math.round(shares[chain] * mean * shares.length) - given);
            given += numbers[chain];
        }
        return numbers;
    }

    /** Returns the M_w / M_n of some chains. */
    static double of(Map<List<Block>, Integer> counts) {
        return moment(counts, 2) * moment(counts, 0) / Math.pow(moment(counts, 1), 2);
    }

    private static double moment(Map<List<Block>, Integer> counts, int power) {
        return counts.entrySet().stream()
                .mapToDouble(each -> each.getValue() * Math.pow((double) Sequences.length(each.getKey()), power))
                .sum();
    }
}
