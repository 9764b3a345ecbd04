package org.dielmc.runfile;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.runfile.toml.Section;

/** Counts the segments of each species, for a salt that is given or reported as a ratio to them. */
record SegmentCounts(
        BoxTable box, SpeciesTable species, List<Chains> chains, List<Particles> particles, List<FixedRegion> regions) {
    private static final String RATIO_TO = "ratio_to";

    /**
     * Returns the segments that {@code salt.ratio_to} names, or else those of the one polymer that the salt may sit on. A salt that is
     * given as a ratio falls back on the solvent, if there is no polymer.
     */
    Optional<Salt.Segments> forSalt(Section salt, List<String> allowedOn) {
        List<String> polymers = chains.stream()
                .filter(group -> group.count() > 0)
                .flatMap(group -> group.blocks().stream())
                .map(Block::species)
                .distinct()
                .toList();
        List<String> hosts = polymers.stream().filter(allowedOn::contains).toList();
        boolean needed = salt.get(SaltTable.RATIO).isPresent();
        List<String> choices = salt.get(RATIO_TO)
                .map(value -> List.of(species.mention(value)))
                .orElse(
                        !hosts.isEmpty() || !needed
                                ? hosts
                                : Stream.concat(Stream.of(box.solvent()), polymers.stream())
                                        .toList());
        if (needed && choices.size() > 1) {
            salt.reject(
                    RATIO_TO,
                    "name the species whose segments salt.ratio counts: " + String.join(" or ", choices) + ".");
        }
        return box.box()
                .filter(any -> choices.size() == 1 && species.has(choices.get(0)))
                .flatMap(lattice -> {
                    String name = choices.get(0);
                    long sites = sites(lattice, name::equals)
                            + (name.equals(box.solvent()) ? lattice.sites() - sites(lattice, any -> true) : 0);
                    if (sites <= 0) {
                        salt.reject(RATIO_TO, "the box holds no " + name + ", so the salt has no ratio to it.");
                        return Optional.empty();
                    }
                    double siteVolume = Math.pow(box.spacingAngstrom(), 3);
                    return Optional.of(new Salt.Segments(
                            name,
                            sites
                                    * species.segmentVolume(name)
                                            .map(volume -> siteVolume / volume)
                                            .orElse(1.0)));
                });
    }

    /** Returns the sites that chains, particles and fixed regions of some species take. */
    private long sites(Box lattice, Predicate<String> counted) {
        return chains.stream()
                        .mapToLong(group -> group.count()
                                * group.blocks().stream()
                                        .filter(block -> counted.test(block.species()))
                                        .mapToLong(Block::length)
                                        .sum())
                        .sum()
                + particles.stream()
                        .filter(group -> counted.test(group.species()))
                        .mapToLong(Particles::count)
                        .sum()
                + regions.stream()
                        .filter(region -> counted.test(region.species()))
                        .mapToLong(region -> region.shape().sites(lattice).cardinality())
                        .sum();
    }
}
