package org.dielmc.analyzers.packing;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Offsets;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Salts;

/** Watches whether a run's salt is dissolved. */
final class Precipitation {
    private static final String GATHERED = "ion clusters";
    private static final int IONS = 0;
    private static final int CLUSTERED = 1;

    /** A cluster of this many ions is more than a few pairs that have met. */
    private static final int LARGE = 8;

    /** Above this share of the sites, ions form large clusters by crowding alone. */
    private static final double CROWDED = 0.2;

    private final Manifest manifest;
    private final Lattice lattice;
    private final ClusterFinder finder;

    Precipitation(Manifest manifest, Lattice lattice) {
        this.manifest = manifest;
        this.lattice = lattice;
        finder = new ClusterFinder(lattice, Offsets.SIX);
    }

    void measure(int[] ionSites, Measurements into) {
        if (manifest.getIonKindsCount() > 0) {
            into.gather(GATHERED, new double[] {
                ionSites.length,
                IntStream.of(finder.sizes(ionSites))
                        .filter(size -> size >= LARGE)
                        .sum()
            });
        }
    }

    /** Gives a caveat if most ions are in large clusters, and a warning if a reservoir has filled some copies and not others. */
    void judge(Measurements measurements, RungResults.Builder results) {
        measurements.derived(GATHERED).map(Derived::means).ifPresent(means -> {
            if (means.length > CLUSTERED
                    && means[CLUSTERED] > means[IONS] / 2
                    && means[IONS] < CROWDED * lattice.sites()) {
                results.addCaveats(Caveats.of(
                        "The salt has precipitated: most ions are in clusters of " + LARGE
                                + " or more, so what depends on them is not that of a solution. Ions on neighbouring sites may bind more strongly than real ones."
                                + " If the real salt dissolves, raise box.spacing_angstrom to the ions' distance at contact, or raise their Born radii.",
                        "energy.electrostatic",
                        "ion_contacts.",
                        "ion_cluster_size.",
                        "count.",
                        "molar.",
                        "chemical_potential.",
                        "activity_coefficient.",
                        "ion_partition.",
                        "partition.",
                        "galvani_potential"));
            }
        });
        String count = Salts.hasReservoir(manifest)
                ? "count."
                        + manifest.getIonKinds(manifest.getSalt().getCation()).getName()
                : "";
        DoubleSummaryStatistics copies = results.getObservablesList().stream()
                .filter(each -> each.getName().equals(count))
                .flatMap(each -> each.getEstimate().getCopiesList().stream())
                .filter(Estimate::hasMean)
                .mapToDouble(Estimate::getMean)
                .summaryStatistics();
        if (copies.getMax() > 2 * copies.getMin() + 5 * Math.sqrt(copies.getMin() + 1)) {
            results.addWarnings(
                    "The reservoir's salt may crystallise: some copies hold solid salt, and others a solution. Neither state turns into the other, so the run cannot tell which is stable. Lower the reservoir's level, or give the salt a fixed amount.");
        }
    }
}
