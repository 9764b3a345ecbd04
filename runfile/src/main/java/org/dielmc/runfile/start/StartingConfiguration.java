package org.dielmc.runfile.start;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Branch;
import org.dielmc.engine.matter.GivenPositions;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.text.Decimals;

/** Reads {@code run.start_from}: the last frame of an exported XYZ file, which must hold the run file's own system. */
public final class StartingConfiguration {
    // The keys and columns that ExtendedXyz in the report module writes, and their version. The two modules may not
    // depend on each other, so ExportIT holds them equal.
    private static final String FORMAT_KEY = "dielmc_format";
    private static final String FORMAT = "1";
    private static final String LATTICE_KEY = "Lattice";
    private static final String POSITION = "pos";
    private static final String NAME = "name";
    private static final String CHARGE = "initial_charges";
    private static final String CHAIN = "chain";

    /** How far a position may lie from a site, in lattice spacings. Other programs round what they write. */
    private static final double TOLERANCE = 0.01;

    private static final double FURTHEST = 1e9;

    private final XyzFrame frame;
    private final Topology topology;
    private final int[] positions;
    private final int[] kinds;

    private StartingConfiguration(XyzFrame frame, Topology topology) {
        this.frame = frame;
        this.topology = topology;
        String format = frame.info(FORMAT_KEY).orElse(FORMAT);
        if (!format.equals(FORMAT)) {
            throw frame.refusal(
                    "it has format " + format + ", and this version of dielmc reads format " + FORMAT + ".");
        }
        checkBox();
        kinds = findKinds();
        positions = new int[3 * kinds.length];
        IntStream.range(0, kinds.length).forEach(this::readBody);
        IntStream.range(0, topology.chains()).forEach(this::unwrap);
        try {
            GivenPositions.place(topology, positions, kinds);
        } catch (InvalidSystemException e) {
            throw frame.refusal(StringUtils.uncapitalize(e.getMessage()));
        }
    }

    /**
     * Reads the file that a run file names, if it names one.
     *
     * @throws org.dielmc.runfile.text.RunFileException if the file disagrees with the run file
     */
    public static Optional<StartingConfiguration> read(RunFile runFile, Topology topology) {
        return runFile.startFrom().map(file -> {
            try {
                return new StartingConfiguration(XyzFrame.last(file), topology);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** As {@link #read}, for the {@link #positions} alone. */
    public static Optional<int[]> of(RunFile runFile, Topology topology) {
        return read(runFile, topology).map(StartingConfiguration::positions);
    }

    /** Returns the unwrapped x, y and z of each body. */
    public int[] positions() {
        return positions.clone();
    }

    /** Returns each body's position in {@link Topology#kinds} if groups titrate. Otherwise the kinds follow from the positions, and it is empty. */
    public int[] kinds() {
        return topology.spec().titrates() ? kinds.clone() : new int[0];
    }

    /** The file has the surface groups last, and the engine has them before the ions. */
    private XyzFrame.Row row(int body) {
        int onSurfaces = topology.firstIon() - topology.firstSurfaceGroup();
        return frame.row(
                body < topology.firstSurfaceGroup()
                        ? body
                        : body < topology.firstIon() ? frame.size() - topology.firstIon() + body : body - onSurfaces);
    }

    /** Takes the ionisation from the file, and adds the ions that the number of bodies and neutrality then call for. */
    private int[] findKinds() {
        if (frame.size() >= topology.firstIon()) {
            List<BodyKind> matter = IntStream.range(0, topology.firstIon())
                    .mapToObj(
                            body -> row(body).number(CHARGE, 0) == 0 ? topology.kind(body) : topology.ionisedKind(body))
                    .toList();
            int ionised = matter.stream()
                    .filter(topology::titrates)
                    .mapToInt(BodyKind::charge)
                    .sum();
            Optional<int[]> ions = topology.ionsAmong(frame.size(), ionised);
            if (ions.isPresent()) {
                return IntStream.concat(matter.stream().mapToInt(BodyKind::number), IntStream.of(ions.get()))
                        .toArray();
            }
        }
        throw frame.refusal(
                "it holds " + frame.size() + " beads, particles and ions, and the run file has " + topology.bodies()
                        + (topology.spec().titrates()
                                ? ", and the ions of a reservoir that keep the box neutral."
                                : topology.exchanged().isPresent() ? ", and whole formula units of salt." : "."));
    }

    private void readBody(int body) {
        BodyKind kind = topology.kinds().get(kinds[body]);
        int chain = body < topology.beads() ? topology.chainOf(body) : -1;
        XyzFrame.Row row = row(body);
        checkIdentity(
                row,
                kind.isIon()
                        ? topology.spec().ions().get(kind.number()).name()
                        : topology.spec().species().get(kind.species()).name(),
                kind.charge(),
                chain + 1);
        for (int axis = 0; axis < 3; axis++) {
            positions[3 * body + axis] = coordinate(row, axis);
        }
    }

    /** Joins up a molecule that another program has wrapped into the box. */
    private void unwrap(int chain) {
        Branch all = Branch.whole(topology, chain);
        for (int i = 1; i < all.size(); i++) {
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * all.bead(i) + axis] =
                        nearestImage(positions[3 * all.bead(i) + axis], positions[3 * all.parent(i) + axis], axis);
            }
        }
    }

    private void checkBox() {
        String lattice = frame.info(LATTICE_KEY).orElseThrow(() -> frame.refusal("it gives no box (Lattice=\"...\")."));
        String[] words = lattice.strip().split("\\s+", -1);
        Box box = topology.box();
        for (int i = 0; i < 9; i++) {
            double expected = i % 4 == 0 ? box.edge(i / 4) : 0;
            if (words.length != 9 || Math.abs(frame.number(words[i], LATTICE_KEY) / spacing() - expected) > TOLERANCE) {
                throw frame.refusal("its box is \"" + lattice + "\" in Å, and the run file's is " + box.nx() + " × "
                        + box.ny() + " × " + box.nz() + " sites of " + Decimals.plain(spacing()) + " Å.");
            }
        }
    }

    private void checkIdentity(XyzFrame.Row row, String name, int charge, int chain) {
        String expected = describe(URLEncoder.encode(name, StandardCharsets.UTF_8), charge, chain);
        String found = describe(row.word(NAME, 0), row.number(CHARGE, 0), row.number(CHAIN, 0));
        if (!found.equals(expected)) {
            throw frame.refusal(row.where() + " holds " + found + ", where the run file has " + expected + ".");
        }
    }

    private static String describe(String name, double charge, double chain) {
        return "\"" + name + "\" of charge " + Decimals.plain(charge)
                + (chain == 0 ? "" : " in chain " + Decimals.plain(chain));
    }

    private int coordinate(XyzFrame.Row row, int axis) {
        double at = row.number(POSITION, axis) / spacing();
        if (Math.abs(at - Math.rint(at)) > TOLERANCE || Math.abs(at) > FURTHEST) {
            throw frame.refusal(row.where() + " is not on a lattice site.");
        }
        return (int) Math.rint(at);
    }

    private int nearestImage(int at, int previous, int axis) {
        int edge = topology.box().edge(axis);
        return Math.abs(at - previous) <= 1 ? at : previous + Math.floorMod(at - previous + edge / 2, edge) - edge / 2;
    }

    private double spacing() {
        return topology.spec().spacingAngstrom();
    }
}
