package org.dielmc.runfile;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.text.Decimals;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/**
 * The {@code [box]} table.
 *
 * @param box empty if the size was rejected; the checks that need it are then left out
 */
record BoxTable(Section section, Optional<Box> box, String solvent, double spacingAngstrom, double temperatureKelvin) {

    static final String BORN_RADIUS = "born_radius_angstrom";
    static final String HARD_RADIUS = "hard_radius_angstrom";

    static BoxTable read(Section section, SpeciesTable species) {
        return new BoxTable(
                section,
                section.require("size").flatMap(BoxTable::size),
                species.required(section, "solvent"),
                section.get("spacing_angstrom")
                        .flatMap(SpeciesTable::scale)
                        .orElse(SystemSpec.DEFAULT_SPACING_ANGSTROM),
                section.get("temperature_kelvin")
                        .flatMap(SpeciesTable::scale)
                        .orElse(SystemSpec.DEFAULT_TEMPERATURE_KELVIN));
    }

    /** Reads the coordinates of a site inside the box. */
    Optional<Point> site(Value value) {
        return value.tuple(3, "[0, 5, 5]", item -> item.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .map(at -> new Point(at.get(0), at.get(1), at.get(2)))
                .flatMap(point -> box.isEmpty() || box.get().contains(point)
                        ? Optional.of(point)
                        : value.reject(
                                point + " lies outside the box, whose sites run from [0, 0, 0] to " + corner() + "."));
    }

    /** Reads a table's Born radius in Å, which is 0 for a point charge. */
    double bornRadius(Section table, String key) {
        return table.get(key)
                .flatMap(value -> radiusAngstrom(value)
                        .flatMap(radius -> Cloud.isInRange(radius / spacingAngstrom)
                                ? Optional.of(radius)
                                : value.reject("on a lattice of " + Decimals.plain(spacingAngstrom)
                                        + " Å, a Born radius must be from "
                                        + Decimals.significant(Cloud.SMALLEST_RADIUS * spacingAngstrom, 3)
                                        + " Å, which is a point charge, to "
                                        + Decimals.significant(Cloud.LARGEST_RADIUS * spacingAngstrom, 3)
                                        + " Å. The range is in proportion to box.spacing_angstrom.")))
                .orElse(0.0);
    }

    /**
     * Reads a table's hard radius in Å, which is 0 for no core.
     *
     * @param largest in lattice spacings
     */
    double hardRadius(Section table, String key, int largest) {
        return table.get(key)
                .flatMap(value -> radiusAngstrom(value)
                        .flatMap(radius -> radius <= largest * spacingAngstrom
                                ? Optional.of(radius)
                                : value.reject(
                                        "a hard radius may be at most " + largest + " lattice spacings, which here is "
                                                + Decimals.significant(largest * spacingAngstrom, 3)
                                                + " Å. Raise box.spacing_angstrom.")))
                .orElse(0.0);
    }

    private static Optional<Double> radiusAngstrom(Value value) {
        if (value.raw() instanceof Number number && number.doubleValue() < 0) {
            return value.reject("a radius cannot be negative. Give a positive length in Å, or leave this key out.");
        }
        return value.number(0, Limits.SCALE);
    }

    /** Returns the box with {@code added_planes} across its longest edge. Amounts are worked out without those, so that the two boxes of a pressure hold the same matter. */
    Optional<Box> stretched(boolean holdsFixed) {
        return section.get("added_planes")
                .flatMap(
                        value -> value.integer(0, 1)
                                .filter(planes -> planes > 0)
                                .flatMap(one -> box)
                                .flatMap(
                                        plain -> plain.stretched()
                                                .filter(any -> !holdsFixed)
                                                .or(
                                                        () -> value.reject(
                                                                "a plane can be added only to a box that holds nothing fixed, and is not yet as large as a box can be."))))
                .or(() -> box);
    }

    Point corner() {
        return box.map(b -> b.point(b.sites() - 1)).orElse(new Point(0, 0, 0));
    }

    /** Reads a concentration in mol/L as a number of ions or formula units in the box, before rounding. */
    Optional<Double> ionsAt(Value value) {
        return value.number(0, Limits.MOLAR)
                .flatMap(molar ->
                        box.flatMap(b -> someIons(value, molar * Molarity.countPerMolar(b, spacingAngstrom))));
    }

    /** Rejects a value that asks for some ions, and comes to too few to make one. */
    static Optional<Double> someIons(Value value, double amount) {
        return amount > 0 && amount < 0.5
                ? value.reject("this is " + Decimals.significant(amount, 2)
                        + " ions in the box, which rounds to none. Enlarge box.size.")
                : Optional.of(amount);
    }

    private static Optional<Box> size(Value value) {
        Optional<List<Integer>> edges = value.isList()
                ? value.tuple(3, "[20, 20, 40]", BoxTable::edge)
                : edge(value)
                        .map(edge ->
                                IntStream.range(0, 3).mapToObj(axis -> edge).toList());
        return edges.flatMap(e -> {
            long sites = (long) e.get(0) * e.get(1) * e.get(2);
            return sites <= Box.MAX_SITES
                    ? Optional.of(new Box(e.get(0), e.get(1), e.get(2)))
                    : value.reject("this box has " + sites + " sites, and the limit is " + Box.MAX_SITES + ".");
        });
    }

    private static Optional<Integer> edge(Value value) {
        return value.integer(Box.MIN_EDGE, Box.MAX_EDGE);
    }
}
