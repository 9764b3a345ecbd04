package org.dielmc.runfile;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Architecture.Kind;
import org.dielmc.engine.system.Diamond;
import org.dielmc.runfile.Sequences.Sequence;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the keys of a {@code [[chains]]} table that say which beads one molecule has, and how they are bonded. */
record MoleculeKeys(Section table, Sequences sequences) {
    private static final String SHAPE = "shape";
    private static final String BONDS = "bonds";
    private static final int SMALLEST_RING = 3;

    /** The keys that only some shapes take. */
    private static final Map<String, List<Kind>> SHAPES_BY_KEY = Map.of(
            "arms",
            List.of(Kind.STAR, Kind.COMB),
            "arm",
            List.of(Kind.STAR, Kind.COMB),
            "cells",
            List.of(Kind.NETWORK),
            "strand",
            List.of(Kind.NETWORK));

    record Molecule(Sequence beads, Architecture architecture) {}

    static boolean isNetwork(Section table) {
        return table.get(SHAPE)
                .filter(value -> value.raw().toString().strip().equalsIgnoreCase(Kind.NETWORK.key()))
                .isPresent();
    }

    Optional<Molecule> read() {
        Optional<Kind> shape = shape();
        SHAPES_BY_KEY.forEach((key, takers) -> table.get(key)
                .filter(any -> shape.filter(kind -> !takers.contains(kind)).isPresent())
                .ifPresent(value -> value.reject("this key needs "
                        + takers.stream()
                                .map(kind -> "shape = \"" + kind.key() + "\"")
                                .collect(Collectors.joining(" or "))
                        + ".")));
        Optional<Sequence> own = sequences.read(
                table, shape.map(Set.of(Kind.STAR, Kind.NETWORK)::contains).orElse(true));
        Optional<Molecule> molecule = shape.flatMap(kind -> switch (kind) {
            case LINEAR -> own.map(beads -> new Molecule(beads, Architecture.LINEAR));
            case RING ->
                own.flatMap(beads -> beads.beads() < SMALLEST_RING
                        ? refuse(SHAPE, "a ring needs at least " + SMALLEST_RING + " beads.")
                        : checked(SHAPE, beads, Architecture.ring((int) beads.beads())));
            case STAR -> withArms(own.flatMap(beads -> oneBead(beads, "a star's centre", "arm")));
            case COMB -> withArms(own);
            case NETWORK -> network(own.flatMap(beads -> oneBead(beads, "a network's crosslinks", "strand")));
            case GRAPH -> graph(own);
        });
        if (molecule.isEmpty() && !shape.equals(Optional.of(Kind.LINEAR))) {
            sequences.inventory().loseTrackOfCharge();
        }
        return molecule;
    }

    private Optional<Kind> shape() {
        Optional<Value> shape = table.get(SHAPE);
        if (table.get(BONDS).isPresent()) {
            return shape.isPresent() ? refuse(BONDS, "give only one of shape and bonds.") : Optional.of(Kind.GRAPH);
        }
        List<String> words = Stream.of(Kind.values())
                .filter(kind -> kind != Kind.GRAPH)
                .map(Kind::key)
                .toList();
        return shape.map(value -> value.choice(words).map(word -> Kind.valueOf(word.toUpperCase(Locale.ROOT))))
                .orElse(Optional.of(Kind.LINEAR));
    }

    private <T> Optional<T> refuse(String key, String sentence) {
        table.reject(key, sentence);
        return Optional.empty();
    }

    private Optional<Molecule> checked(String key, Sequence beads, Architecture architecture) {
        Optional<String> fault = architecture.fault((int) beads.beads());
        return fault.isPresent() ? refuse(key, fault.get()) : Optional.of(new Molecule(beads, architecture));
    }

    private Optional<Sequence> oneBead(Sequence own, String what, String part) {
        return own.beads() == 1
                ? Optional.of(own)
                : refuse(
                        SHAPE,
                        "this table's own species and charge are those of " + what + ", of one bead, and not "
                                + own.beads() + ". Give each " + part + "'s beads as in " + part + " = { species = \""
                                + own.unit().get(0).species() + "\", length = " + own.beads() + " }.");
    }

    private Optional<Molecule> graph(Optional<Sequence> own) {
        return table.get(BONDS)
                .orElseThrow()
                .list(bond -> bond.tuple(2, "[0, 1]", bead -> bead.integer(0, Limits.CHAIN_LENGTH)))
                .map(bonds -> bonds.stream()
                        .flatMap(List::stream)
                        .mapToInt(bead -> bead)
                        .toArray())
                .flatMap(bonds ->
                        own.flatMap(beads -> checked(BONDS, beads, Architecture.ofBonds((int) beads.beads(), bonds))));
    }

    private Optional<Molecule> withArms(Optional<Sequence> backbone) {
        Optional<Integer> arms = table.require("arms").flatMap(value -> value.integer(1, Limits.CHAIN_LENGTH));
        Optional<Sequence> arm = sequences.read(table.section("arm"), false);
        if (backbone.isEmpty() || arms.isEmpty() || arm.isEmpty()) {
            return Optional.empty();
        }
        return joined("arms", backbone.get(), 1, arm.get(), arms.get())
                .flatMap(beads -> checked(
                        "arms", beads, Architecture.comb((int) backbone.get().beads(), arms.get(), (int)
                                arm.get().beads())));
    }

    private Optional<Molecule> network(Optional<Sequence> crosslink) {
        Function<Value, Optional<Integer>> along = value -> value.integer(1, Box.MAX_EDGE / Diamond.QUARTERS);
        Optional<Point> cells = table.get("cells")
                .map(value -> value.isList()
                        ? value.tuple(3, "[1, 1, 2]", along)
                                .map(each -> new Point(each.get(0), each.get(1), each.get(2)))
                        : along.apply(value).map(each -> new Point(each, each, each)))
                .orElse(Optional.of(new Point(1, 1, 1)));
        Optional<Sequence> strand = sequences.read(table.section("strand"), false);
        if (crosslink.isEmpty() || cells.isEmpty() || strand.isEmpty()) {
            return Optional.empty();
        }
        Diamond diamond = new Diamond(cells.get(), (int) strand.get().beads());
        return joined("cells", crosslink.get(), diamond.crosslinks(), strand.get(), diamond.strands())
                .map(beads -> new Molecule(beads, Architecture.network(diamond.cells(), diamond.strandBeads())));
    }

    /** Returns so many of one sequence, and then so many of another. */
    private Optional<Sequence> joined(String key, Sequence first, int firsts, Sequence second, int seconds) {
        long beads = firsts * first.beads() + seconds * second.beads();
        if (beads > Limits.CHAIN_LENGTH) {
            return refuse(key, "a molecule may have at most " + Limits.CHAIN_LENGTH + " beads, not " + beads + ".");
        }
        return Optional.of(new Sequence(
                Stream.concat(
                                Collections.nCopies(firsts, first.blocks()).stream(),
                                Collections.nCopies(seconds, second.blocks()).stream())
                        .flatMap(List::stream)
                        .toList(),
                1));
    }
}
