package org.dielmc.runfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dielmc.engine.system.Block;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the beads of a chain, an arm or a strand, from the keys {@code species}, {@code length}, {@code blocks}, {@code sequence}, {@code repeat} and {@code charge}. */
record Sequences(BoxTable box, SpeciesTable species, Inventory inventory) {
    /** Some blocks, and how often they follow each other. */
    record Sequence(List<Block> unit, int repeat) {
        List<Block> blocks() {
            return Collections.nCopies(repeat, unit).stream()
                    .flatMap(List::stream)
                    .toList();
        }

        long beads() {
            return repeat * length(unit);
        }
    }

    /** @param oneBead whether the length may be left out, and is then 1 */
    Optional<Sequence> read(Section table, boolean oneBead) {
        Optional<Sequence> sequence = blocks(table, oneBead);
        if (sequence.map(Sequence::unit).orElse(List.of()).stream()
                .anyMatch(block -> block.charge() != 0
                        && species.rejectsCharge(
                                block.species(), table, table.get("charge").isPresent() ? "charge" : "blocks"))) {
            inventory.loseTrackOfCharge();
        }
        if (sequence.isEmpty()
                && (table.get("charge").isPresent() || table.get("blocks").isPresent())) {
            inventory.loseTrackOfCharge();
        }
        return sequence;
    }

    private Optional<Sequence> blocks(Section table, boolean oneBead) {
        Optional<Integer> given = table.get("charge").map(MatterTables::valence).orElse(Optional.of(0));
        if (given.isEmpty()) {
            inventory.loseTrackOfCharge();
        }
        int charge = given.orElse(0);
        int repeat = table.get("repeat").flatMap(Sequences::beadCount).orElse(1);
        Optional<Value> length = table.get("length");
        return table.oneOf("species", "blocks", "sequence").flatMap(form -> {
            Value value = table.get(form).orElseThrow();
            if (form.equals("species")) {
                String name = solute(species.mention(value), value);
                return (oneBead && length.isEmpty()
                                ? Optional.of(1)
                                : table.require("length").flatMap(Sequences::beadCount))
                        .flatMap(n -> repeated(List.of(new Block(name, n, charge)), repeat, value));
            }
            Optional<List<Block>> unit =
                    form.equals("blocks") ? value.list(item -> block(item, charge)) : sequence(value, charge);
            Optional<Sequence> whole = unit.flatMap(u -> repeated(u, repeat, value));
            whole.ifPresent(all -> length.ifPresent(stated -> requireLength(stated, all.beads(), form)));
            return whole;
        });
    }

    private static void requireLength(Value stated, long length, String form) {
        if (beadCount(stated).filter(n -> n != length).isPresent()) {
            stated.reject("this disagrees with " + form + ", which gives " + length + " beads. Leave length out.");
        }
    }

    private Optional<Block> block(Value value, int chainCharge) {
        List<Value> parts = value.items();
        if (!value.isList() || parts.size() < 2 || parts.size() > 3) {
            return value.reject(
                    "a block is [species, length] or [species, length, charge], as in blocks = [[\"PS\", 10], [\"PEO\", 10]].");
        }
        String name = solute(species.mention(parts.get(0)), parts.get(0));
        Optional<Integer> charge = parts.size() == 3 ? MatterTables.valence(parts.get(2)) : Optional.of(chainCharge);
        return beadCount(parts.get(1)).flatMap(n -> charge.map(q -> new Block(name, n, q)));
    }

    /** A sequence is a list of names, or one text of names between spaces, or of one letter for each bead. */
    private Optional<List<Block>> sequence(Value value, int charge) {
        Optional<List<String>> names =
                value.isList() ? value.list(Value::text) : value.text().map(this::split);
        names.ifPresent(all -> all.stream().distinct().forEach(name -> solute(species.mention(name, value), value)));
        return names.map(
                all -> all.stream().map(name -> new Block(name, 1, charge)).toList());
    }

    private List<String> split(String sequence) {
        List<String> names = new ArrayList<>();
        for (String word : sequence.strip().split("\\s+", -1)) {
            List<String> letters =
                    word.codePoints().mapToObj(Character::toString).toList();
            boolean spelt = !species.has(word) && letters.stream().anyMatch(species::has);
            names.addAll(spelt ? letters : List.of(word));
        }
        return names;
    }

    private static Optional<Sequence> repeated(List<Block> unit, int repeat, Value place) {
        double beads = (double) length(unit) * repeat;
        if (beads < 1 || beads > Limits.CHAIN_LENGTH) {
            return place.reject("a chain must have 1 to " + Limits.CHAIN_LENGTH + " beads, not " + (long) beads + ".");
        }
        return Optional.of(new Sequence(unit, repeat));
    }

    String solute(String name, Value place) {
        if (species.has(name) && name.equals(box.solvent())) {
            place.reject("\"" + name
                    + "\" is the solvent. Give the matter a species of its own, even if its permittivity is the same.");
        }
        return name;
    }

    private static Optional<Integer> beadCount(Value value) {
        return value.integer(1, Limits.CHAIN_LENGTH);
    }

    static long length(List<Block> blocks) {
        return blocks.stream().mapToLong(Block::length).sum();
    }
}
