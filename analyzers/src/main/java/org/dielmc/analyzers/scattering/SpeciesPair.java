package org.dielmc.analyzers.scattering;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.lattice.Fourier;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.SpeciesInfo;
import org.dielmc.streaming.Composition;

/** Two species A and B that mix, and their composition ψ: 1 − f on the sites of A, and −f on those of B, where A has a share f of both. */
public record SpeciesPair(String name, int first, int second, long firstSites, long secondSites) {
    /**
     * Returns those of {@code analysis.chi}, or else the two mobile species, or else the only one and the solvent.
     *
     * @param analyzer the name of the one that asks, for messages
     * @throws IllegalArgumentException if the run has no such pair
     */
    public static SpeciesPair of(Manifest manifest, String analyzer) {
        List<String> names =
                manifest.getSpeciesList().stream().map(SpeciesInfo::getName).toList();
        long[] sites = Composition.of(manifest).parts(Composition.Kind.SPECIES).stream()
                .mapToLong(Composition.Part::count)
                .toArray();
        List<Integer> mobile = new ArrayList<>(manifest.getBodies().getSpeciesList().stream()
                .filter(one -> one >= 0 && one != manifest.getSolvent())
                .distinct()
                .sorted()
                .toList());
        if (mobile.size() == 1) {
            mobile.add(manifest.getSolvent());
        }
        List<Integer> pair =
                AnalysisOptions.pair(manifest, AnalysisOptions.CHI, names).orElse(mobile);
        if (pair.size() != 2) {
            throw new IllegalArgumentException(
                    analyzer + " needs two species that mix. Name them, as in analysis.chi = [\"PS\", \"PEO\"].");
        }
        for (int one : pair) {
            if (sites[one] == 0 || manifest.getFixedSitesList().stream().anyMatch(run -> run.getSpecies() == one)) {
                throw new IllegalArgumentException(analyzer + " needs two species of mobile molecules, and "
                        + names.get(one) + (sites[one] == 0 ? " is on no site." : " is in a fixed region."));
            }
        }
        int first = pair.get(0);
        int second = pair.get(1);
        return new SpeciesPair(names.get(first) + "-" + names.get(second), first, second, sites[first], sites[second]);
    }

    public long sites() {
        return firstSites + secondSites;
    }

    /** Returns the Fourier transform of ψ in a frame. */
    public double[] spectrum(Frame frame, Fourier fourier) {
        double share = (double) firstSites / sites();
        byte[] species = frame.species();
        for (int site = 0; site < species.length; site++) {
            fourier.deposit(site, species[site] == first ? 1 - share : species[site] == second ? -share : 0);
        }
        return fourier.transform();
    }
}
