package org.dielmc.runfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.MoleculeKeys.Molecule;
import org.dielmc.runfile.toml.Nearest;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the {@code [[chains]]} and {@code [[particles]]} tables. */
record MatterTables(BoxTable box, SpeciesTable species, Inventory inventory) {
    static final String BENDING = "bending_kt";

    Optional<Particles> particles(Section table) {
        String name = table.require("species")
                .map(value -> sequences().solute(species.mention(value), value))
                .orElse("");
        Optional<Integer> count = count(table, Optional.of(1L));
        Optional<Integer> charge =
                table.get("charge").map(MatterTables::valence).orElse(Optional.of(0));
        double born = box.bornRadius(table, BoxTable.BORN_RADIUS);
        double hard = box.hardRadius(table, BoxTable.HARD_RADIUS, HardCores.LARGEST_RADIUS);
        if (charge.equals(Optional.of(0))) {
            if (!species.titrates(name)) {
                rejectRadii(table, "particles", born, hard);
            }
        } else if (charge.isEmpty() || species.rejectsCharge(name, table, "charge") || count.isEmpty()) {
            inventory.loseTrackOfCharge();
        }
        count.ifPresent(n -> inventory.add(table, n, (double) n * charge.orElse(0)));
        return count.map(n -> new Particles(name, n, charge.orElse(0), born, hard));
    }

    private static void rejectRadii(Section table, String bodies, double born, double hard) {
        if (born > 0 || hard > 0) {
            table.reject(
                    born > 0 ? BoxTable.BORN_RADIUS : BoxTable.HARD_RADIUS,
                    "only a charge has a radius, and these " + bodies
                            + " have none. Give them a charge, or leave this key out.");
        }
    }

    private Sequences sequences() {
        return new Sequences(box, species, inventory);
    }

    /** Returns a table's chains, with one entry for each length if they are polydisperse. */
    List<Chains> chains(Section table, List<String> regionNames) {
        Optional<Molecule> molecule = new MoleculeKeys(table, sequences()).read();
        Optional<List<Block>> blocks = molecule.map(each -> each.beads().blocks());
        Optional<Long> length = molecule.map(each -> each.beads().beads());
        Optional<Integer> count = MoleculeKeys.isNetwork(table)
                ? table.get("count").map(value -> value.integer(0, 1)).orElse(Optional.of(1))
                : count(table, length);
        Optional<String> graftedTo = table.get("grafted_to").flatMap(value -> region(value, regionNames));
        Optional<Long> charge = blocks.map(all ->
                all.stream().mapToLong(b -> (long) b.length() * b.charge()).sum());
        double born = box.bornRadius(table, BoxTable.BORN_RADIUS);
        double hard = box.hardRadius(table, BoxTable.HARD_RADIUS, HardCores.LARGEST_RADIUS);
        double bendingKt =
                table.get(BENDING).flatMap(SystemTables::contactEnergy).orElse(0.0);
        double dispersity = Polydispersity.read(table, molecule);
        if (inventory.isChargeKnown()
                && blocks.filter(all -> all.stream()
                                .allMatch(block -> block.charge() == 0 && !species.titrates(block.species())))
                        .isPresent()) {
            rejectRadii(table, "chains", born, hard);
        }
        if (blocks.isEmpty() || count.isEmpty()) {
            if (charge.orElse(0L) != 0) {
                inventory.loseTrackOfCharge();
            }
            return List.of();
        }
        inventory.add(table, length.orElseThrow() * count.get(), (double) charge.orElseThrow() * count.get());
        Architecture architecture = molecule.orElseThrow().architecture();
        boolean fits =
                length.orElseThrow() * count.get() <= box.box().map(Box::sites).orElse(0);
        Map<List<Block>, Integer> lengths = dispersity == 1 || count.get() == 0 || !fits
                ? Map.of(blocks.get(), count.get())
                : Polydispersity.spread(molecule.orElseThrow().beads(), count.get(), dispersity);
        if (count.get() > 0) {
            inventory.rounded(table, Polydispersity.KEY, count.get(), count.get() / Polydispersity.of(lengths));
        }
        List<Chains> chains = new ArrayList<>();
        lengths.forEach((own, alike) -> chains.add(new Chains(
                own, alike, graftedTo.orElse(null), born, hard, architecture, bendingKt, !chains.isEmpty())));
        return chains;
    }

    static Optional<Integer> valence(Value value) {
        return value.integer(-SystemSpec.MAX_VALENCE, SystemSpec.MAX_VALENCE);
    }

    private Optional<Integer> count(Section table, Optional<Long> sitesEach) {
        return table.oneOf("count", "volume_fraction").flatMap(form -> {
            Value value = table.get(form).orElseThrow();
            if (form.equals("count")) {
                return value.integer(0, Box.MAX_SITES);
            }
            return value.number(0, 1)
                    .flatMap(fraction -> box.box()
                            .flatMap(b -> sitesEach.flatMap(each -> {
                                int count = (int) Math.round(fraction * b.sites() / each);
                                inventory.rounded(table, form, count, (double) b.sites() / each);
                                return count > 0 || fraction == 0
                                        ? Optional.of(count)
                                        : value.<Integer>reject(
                                                "this rounds to none at all in a box of " + b.sites() + " sites.");
                            })));
        });
    }

    private static Optional<String> region(Value value, List<String> regionNames) {
        return value.text()
                .flatMap(name -> regionNames.contains(name)
                        ? Optional.of(name)
                        : value.reject("no [[fixed]] table has the name \"" + name + "\". "
                                + Nearest.hint(name, regionNames)));
    }
}
