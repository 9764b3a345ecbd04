package org.dielmc.runfile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.FixedCharge;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Shape;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the {@code [[fixed]]} and {@code [[charges]]} tables. */
final class FixedTables {
    static final String POTENTIAL = "potential_volts";

    /** Naming the other region of an overlap draws all earlier regions again, so only the first few are named. */
    private static final int OVERLAPS_NAMED = 10;

    private final BoxTable box;
    private final Inventory inventory;
    private final List<String> names = new ArrayList<>();
    private final Map<Section, Shape> placed = new LinkedHashMap<>();
    private final BitSet taken = new BitSet();
    private final Map<Point, Section> charged = new HashMap<>();
    private int overlaps;
    private int tables;

    FixedTables(BoxTable box, Inventory inventory) {
        this.box = box;
        this.inventory = inventory;
    }

    /** Returns the names of the regions read so far. */
    List<String> names() {
        return names;
    }

    Optional<FixedRegion> region(Section table, SpeciesTable species) {
        Optional<Value> potential = table.get(POTENTIAL);
        String name =
                table.get("name").flatMap(this::newName).orElse(potential.isPresent() ? "electrode-" + tables : "");
        tables++;
        String material = potential.isPresent() && table.get("species").isEmpty()
                ? SpeciesTable.ELECTRODE
                : species.required(table, "species");
        if (potential.isPresent() && table.get("surface_charge").isPresent()) {
            table.reject("surface_charge", "an electrode's potential sets its charge. Give only one of the two.");
        }
        double charge = table.get("surface_charge").map(this::charge).orElse(0.0);
        if (charge != 0 && species.rejectsCharge(material, table, "surface_charge")) {
            inventory.loseTrackOfCharge();
        }
        Optional<Shape> shape = new Shapes(table, box).read();
        int sites = shape.flatMap(s -> box.box().map(b -> place(table, s, b))).orElse(0);
        inventory.add(table, sites, charge);
        return shape.map(s -> new FixedRegion(name, material, s, charge))
                .map(region -> potential
                        .map(value -> region.at(voltage(value).orElse(0.0)))
                        .orElse(region));
    }

    /** Reads a potential in V, or a field in V/nm. */
    static Optional<Double> voltage(Value value) {
        return value.number(-Limits.VOLTS, Limits.VOLTS).map(volts -> volts + 0.0);
    }

    Optional<FixedCharge> pointCharge(Section table) {
        Optional<Value> given = table.require("charge");
        if (given.isEmpty()) {
            inventory.loseTrackOfCharge();
        }
        double charge = given.map(this::charge).orElse(0.0);
        inventory.add(table, 0, charge);
        double born = box.bornRadius(table, BoxTable.BORN_RADIUS);
        double hard = box.hardRadius(table, BoxTable.HARD_RADIUS, Box.MAX_EDGE);
        return table.require("at").flatMap(box::site).map(at -> {
            Section earlier = charged.putIfAbsent(at, table);
            if (earlier != null) {
                table.reject("at", earlier.key() + " is on this site too. Give one charge that is their sum.");
            }
            return new FixedCharge(at, charge, born, hard);
        });
    }

    private double charge(Value value) {
        Optional<Double> charge = value.number(-Limits.FIXED_CHARGE, Limits.FIXED_CHARGE);
        if (charge.isEmpty()) {
            inventory.loseTrackOfCharge();
        }
        return charge.orElse(0.0);
    }

    private Optional<String> newName(Value value) {
        Optional<String> name = Names.read(value, Limits.NAME_LENGTH);
        if (name.isPresent() && names.contains(name.get())) {
            return value.reject("another [[fixed]] table has this name.");
        }
        name.ifPresent(names::add);
        return name;
    }

    /** Returns how many sites the region adds. */
    private int place(Section table, Shape shape, Box lattice) {
        BitSet sites = shape.sites(lattice);
        if (sites.isEmpty()) {
            table.reject("radius", "this region is too small to hold a site.");
        } else if (sites.intersects(taken)) {
            int site = sites.stream().filter(taken::get).findFirst().orElseThrow();
            table.reject("this fixed region overlaps " + owner(site, lattice) + " at " + lattice.point(site)
                    + ". Both corners of a block belong to it.");
            sites.andNot(taken);
        }
        placed.put(table, shape);
        taken.or(sites);
        return sites.cardinality();
    }

    private String owner(int site, Box lattice) {
        return placed.entrySet().stream()
                .limit(overlaps++ < OVERLAPS_NAMED ? Long.MAX_VALUE : 0)
                .filter(entry -> entry.getValue().sites(lattice).get(site))
                .map(entry -> entry.getKey().key())
                .findFirst()
                .orElse("an earlier one");
    }
}
