package org.dielmc.streaming;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;

/**
 * What a run really simulates, counted from the bodies in its manifest and never taken from its run file. Fractions and
 * concentrations refer to the whole box, fixed regions included. A reservoir's salt has no one amount, and is left out.
 */
public record Composition(List<Part> parts) {
    /** Avogadro's number times the litres in a cubic ångström. */
    private static final double COUNT_PER_MOLAR_CUBIC_ANGSTROM = 6.02214076e-4;

    /** The ways in which the box is counted. A species includes its chains, particles and fixed regions. */
    public enum Kind {
        SPECIES,
        CHAINS,
        PARTICLES,
        IONS;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One species, table of chains, species of particles, or kind of ion.
     *
     * @param name for chains, the position of their table in the run file
     * @param count for a species, its sites
     * @param length the mean number of beads in a chain, and otherwise 1
     * @param amount for ions in mol/L, and otherwise a volume fraction
     * @param ratio for ions, their number for each segment of {@code Salt.ratio_to}, if the run names one
     * @param shape for chains, as in {@code ChainInfo}
     * @param dispersity for chains M_w / M_n, and otherwise 1
     */
    public record Part(
            Kind kind,
            String name,
            long count,
            int length,
            double amount,
            OptionalDouble ratio,
            String shape,
            double dispersity) {
        public Part(Kind kind, String name, long count, int length, double amount, OptionalDouble ratio) {
            this(kind, name, count, length, amount, ratio, "", 1);
        }

        /** Returns the numbers under the names that summary.json gives them. */
        public Map<String, Number> quantities() {
            Map<String, Number> quantities = new LinkedHashMap<>();
            quantities.put(kind == Kind.SPECIES ? "sites" : "count", count);
            if (kind == Kind.CHAINS) {
                quantities.put("length", length);
            }
            if (dispersity > 1) {
                quantities.put("dispersity", dispersity);
            }
            quantities.put(kind == Kind.IONS ? "molar" : "volume_fraction", amount);
            ratio.ifPresent(value -> quantities.put("ratio", value));
            return quantities;
        }
    }

    public static Composition of(Manifest manifest) {
        long sites = (long) manifest.getBox(0) * manifest.getBox(1) * manifest.getBox(2);
        Bodies bodies = manifest.getBodies();
        long[] speciesSites = new long[manifest.getSpeciesCount()];
        long[] particles = new long[manifest.getSpeciesCount()];
        long[] ions = new long[manifest.getIonKindsCount()];
        manifest.getFixedSitesList().forEach(run -> speciesSites[run.getSpecies()] += run.getCount());
        for (int body = 0; body < bodies.getSpeciesCount(); body++) {
            int species = bodies.getSpecies(body);
            if (species < 0) {
                ions[bodies.getIonKind(body)]++;
            } else {
                speciesSites[species]++;
                particles[species] += body < bodies.getBeads() ? 0 : 1;
            }
        }
        speciesSites[manifest.getSolvent()] +=
                sites - LongStream.of(speciesSites).sum();

        List<Part> parts = new ArrayList<>();
        for (int species = 0; species < speciesSites.length; species++) {
            parts.add(filling(Kind.SPECIES, manifest.getSpecies(species).getName(), speciesSites[species], sites));
        }
        bodies.getChainsList().stream()
                .collect(Collectors.groupingBy(ChainInfo::getGroup, TreeMap::new, Collectors.toList()))
                .forEach((table, chains) -> parts.add(ofChains(table, chains, sites)));
        for (int species = 0; species < particles.length; species++) {
            if (particles[species] > 0) {
                parts.add(filling(Kind.PARTICLES, manifest.getSpecies(species).getName(), particles[species], sites));
            }
        }
        double countPerMolar = countPerMolar(manifest);
        for (int kind = 0; kind < ions.length; kind++) {
            if (!Salts.exchangedKinds(manifest).contains(kind)) {
                parts.add(new Part(
                        Kind.IONS,
                        manifest.getIonKinds(kind).getName(),
                        ions[kind],
                        1,
                        ions[kind] / countPerMolar,
                        ratio(ions[kind], manifest)));
            }
        }
        return new Composition(List.copyOf(parts));
    }

    /** Returns how many things in a run's box make 1 mol/L. */
    public static double countPerMolar(Manifest manifest) {
        double spacing = manifest.getSpacingAngstrom();
        return COUNT_PER_MOLAR_CUBIC_ANGSTROM
                * spacing
                * spacing
                * spacing
                * ((double) manifest.getBox(0) * manifest.getBox(1) * manifest.getBox(2));
    }

    private static Part filling(Kind kind, String name, long count, long sites) {
        return new Part(kind, name, count, 1, (double) count / sites, OptionalDouble.empty());
    }

    private static Part ofChains(int table, List<ChainInfo> chains, long sites) {
        long beads = chains.stream().mapToLong(ChainInfo::getLength).sum();
        long squares = chains.stream()
                .mapToLong(chain -> (long) chain.getLength() * chain.getLength())
                .sum();
        int length = (int) (beads / chains.size());
        return new Part(
                Kind.CHAINS,
                Integer.toString(table),
                chains.size(),
                length,
                (double) beads / sites,
                OptionalDouble.empty(),
                chains.get(0).getShape(),
                (double) squares / (beads * length));
    }

    /** Returns a number of ions over that of the segments which the run reports its salt against, if it names any. */
    public static OptionalDouble ratio(long ions, Manifest manifest) {
        double segments = manifest.getSalt().getSegments();
        return segments > 0 ? OptionalDouble.of(ions / segments) : OptionalDouble.empty();
    }

    public List<Part> parts(Kind kind) {
        return parts.stream().filter(part -> part.kind() == kind).toList();
    }

    /** Returns every quantity under its path in summary.json, such as {@code system.ions.cation.molar}. */
    public Map<String, Number> columns() {
        Map<String, Number> columns = new LinkedHashMap<>();
        parts.forEach(part -> part.quantities()
                .forEach((quantity, value) ->
                        columns.put(String.join(".", "system", part.kind().key(), part.name(), quantity), value)));
        return columns;
    }
}
