package org.dielmc.analyzers.salt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.engine.lattice.Box;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Composition;

/**
 * Sorts the weights of insertions by how many of an ion's six neighbours hold the species that suits it best. Where the matter
 * moves, fuller cages than any that the snapshots have held may carry much of the true mean weight.
 */
final class Cages {
    static final int CLASSES = 7;

    private final int favourite;

    /** The fullest cage that could form and is not in every snapshot. */
    private final long fullest;

    /** @param aloneKt by species, the ion's energy when it is surrounded by that */
    Cages(Manifest manifest, IntToDoubleFunction aloneKt) {
        List<Composition.Part> species = Composition.of(manifest).parts(Composition.Kind.SPECIES);
        favourite = IntStream.range(0, species.size())
                .filter(one -> species.get(one).count() > 0)
                .reduce(
                        manifest.getSolvent(),
                        (best, one) -> aloneKt.applyAsDouble(one) < aloneKt.applyAsDouble(best) ? one : best);
        long fixed = manifest.getFixedSitesList().stream()
                .filter(run -> run.getSpecies() == favourite)
                .mapToLong(FixedSites::getCount)
                .sum();
        boolean moves = manifest.getBodies().getSpeciesList().stream().anyMatch(one -> one >= 0);
        fullest = moves ? Math.min(CLASSES - 1, species.get(favourite).count() - fixed) : 0;
    }

    int classOf(int site, Frame frame) {
        Box box = frame.grid().box();
        return (int) IntStream.range(0, CLASSES - 1)
                .filter(step -> frame.species()[box.neighbour(site, step / 2, step % 2 == 0 ? 1 : -1)] == favourite)
                .count();
    }

    /** Returns the share of the mean weight that the next fuller class would add, if the trend of the last two went on. */
    double unseenShare(double[] weights) {
        int top = IntStream.range(0, CLASSES)
                .filter(each -> weights[each] > 0)
                .max()
                .orElse(0);
        return top == 0 || top >= fullest
                ? 0
                : weights[top]
                        * Math.min(1, weights[top] / weights[top - 1])
                        / Arrays.stream(weights).sum();
    }
}
