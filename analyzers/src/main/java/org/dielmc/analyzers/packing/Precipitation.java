package org.dielmc.analyzers.packing;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Measurements;
import org.dielmc.analyzers.caveats.Caveats;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Offsets;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.engine.system.Salt;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Salts;

/** Watches whether a run's salt is dissolved. */
final class Precipitation {
    private static final String GATHERED = "ion clusters";
    private static final int IONS = 0;
    private static final int CLUSTERED = 1;
    private static final int TOUCHING = 2;

    /** A cluster of this many ions is more than a few pairs that have met. */
    private static final int LARGE = 8;

    /** A box with fewer than {@link #LARGE} ions, but this many, counts one cluster of them all. */
    private static final int FEWEST = 4;

    private final Manifest manifest;
    private final Lattice lattice;
    private final ClusterFinder finder;
    private final byte[] occupied;
    private final long hostSites;

    Precipitation(Manifest manifest, Lattice lattice) {
        this.manifest = manifest;
        this.lattice = lattice;
        finder = new ClusterFinder(lattice, Offsets.SIX);
        occupied = new byte[lattice.sites()];
        List<Composition.Part> species = Composition.of(manifest).parts(Composition.Kind.SPECIES);
        long hosting = manifest.getIonKindsList().stream()
                .flatMap(kind -> kind.getHostsList().stream())
                .distinct()
                .mapToLong(host -> species.get(host).count())
                .sum();
        hostSites = hosting > 0 ? hosting : lattice.sites();
    }

    void measure(int[] ionSites, Measurements into) {
        if (manifest.getIonKindsCount() > 0) {
            int large = Math.max(FEWEST, Math.min(LARGE, ionSites.length));
            int clustered = IntStream.of(finder.sizes(ionSites))
                    .filter(size -> size >= large)
                    .sum();
            IntStream.of(ionSites).forEach(site -> occupied[site] = 1);
            int touching = IntStream.of(ionSites)
                    .map(site -> lattice.sumOfSix(site, occupied))
                    .sum();
            IntStream.of(ionSites).forEach(site -> occupied[site] = 0);
            into.gather(GATHERED, new double[] {ionSites.length, clustered, touching});
        }
    }

    /** Crowded ions form large clusters by chance too, so an ion must also touch one more ion than chance gives. */
    private boolean hasPrecipitated(double[] means) {
        return means[CLUSTERED] > means[IONS] / 3
                && means[TOUCHING] / means[IONS] > 1 + Offsets.SIX.count() * means[IONS] / (double) hostSites;
    }

    /** Gives a caveat if the salt has precipitated, and a warning if a reservoir has filled some or all of the copies with it. */
    void judge(Measurements measurements, RungResults.Builder results) {
        Optional<double[]> means =
                measurements.derived(GATHERED).map(Derived::means).filter(all -> all.length > TOUCHING);
        if (means.filter(this::hasPrecipitated).isPresent()) {
            results.addCaveats(Caveats.of(
                    "The salt has precipitated: many of the ions are in large clusters, so what depends on them is not that of a solution. Ions on neighbouring sites may bind more strongly than real ones."
                            + " If the real salt dissolves, raise the Born radii of both ions until this one does. A larger box.spacing_angstrom weakens the binding too.",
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
        if (Salt.isAnotherPhase(copies.getMax(), copies.getMin())) {
            results.addWarnings(
                    "The reservoir's salt may crystallise: some copies hold solid salt, and others a solution. Neither state turns into the other, so the run cannot tell which is stable. Lower the reservoir's level.");
        } else if (Salts.hasReservoir(manifest)
                && means.filter(all -> all[IONS] > hostSites / 2.0).isPresent()) {
            results.addWarnings(
                    "The reservoir's salt has filled most of the sites where ions may sit, so it is no solution. Lower the reservoir's level.");
        }
    }
}
