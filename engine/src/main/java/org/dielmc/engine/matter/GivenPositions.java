package org.dielmc.engine.matter;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/** Builds a configuration from coordinates, holding it to every rule of the model. */
public final class GivenPositions {
    private GivenPositions() {}

    /**
     * Places bodies that have the kinds they start with. Any beyond the system's own are whole formula units from its reservoir.
     *
     * @param positions the unwrapped x, y and z of every body
     * @throws InvalidSystemException naming the first body that breaks a rule
     */
    public static Configuration place(Topology topology, int[] positions) {
        return place(topology, positions, kindsAmong(topology, positions.length / 3));
    }

    /** Returns the kind of each of so many bodies, if the groups are neutral. */
    static int[] kindsAmong(Topology topology, int bodies) {
        int[] ions = topology.ionsAmong(bodies, 0)
                .orElseThrow(() -> new InvalidSystemException("The configuration has " + bodies
                        + " beads, particles and ions, and the system has " + topology.bodies()
                        + (topology.exchanged().isPresent() ? ", and whole formula units of salt." : ".")));
        return IntStream.concat(
                        IntStream.range(0, topology.firstIon())
                                .map(body -> topology.kind(body).number()),
                        IntStream.of(ions))
                .toArray();
    }

    /** As {@link #place(Topology, int[])}, with the {@link Configuration#kinds} that a configuration of this system gave. */
    public static Configuration place(Topology topology, int[] positions, int[] kinds) {
        if (positions.length != 3 * kinds.length) {
            throw new InvalidSystemException(
                    "The configuration has " + positions.length / 3 + " positions for " + kinds.length + " bodies.");
        }
        Configuration matter = new Configuration(topology, kinds);
        IntStream.range(0, topology.beads())
                .forEach(bead ->
                        matter.locate(bead, positions[3 * bead], positions[3 * bead + 1], positions[3 * bead + 2]));
        for (int body = 0; body < matter.bodies(); body++) {
            if (body >= topology.firstSurfaceGroup() && body < topology.firstIon()) {
                if (topology.box().index(positions[3 * body], positions[3 * body + 1], positions[3 * body + 2])
                        != topology.siteOfSurfaceGroup(body)) {
                    throw refusal(matter, body, "has been moved");
                }
                continue;
            }
            matter.locate(body, positions[3 * body], positions[3 * body + 1], positions[3 * body + 2]);
            if (!matter.mayPlace(matter.grid().site(matter.cell(body)), body)) {
                throw refusal(
                        matter,
                        body,
                        "is on a site that is taken or closed to it"
                                + (topology.cores().isPresent() ? ", or within a hard core" : ""));
            }
            matter.drop(body);
        }
        for (int chain = 0; chain < topology.chains(); chain++) {
            int first = topology.chainStart(chain);
            if (topology.grafted(chain)
                    && !GraftSites.beside(topology, chain).get(matter.grid().site(matter.cell(first)))) {
                throw refusal(matter, first, "is not beside the region that its chain is grafted to");
            }
            for (int bead = first + 1; bead < topology.chainStart(chain + 1); bead++) {
                for (int other : topology.bondedTo(bead).toArray()) {
                    if (other < bead) {
                        bond(matter, other, bead);
                    }
                }
            }
        }
        return matter;
    }

    private static void bond(Configuration matter, int earlier, int bead) {
        Topology topology = matter.topology();
        boolean mayClose = topology.spansBox(topology.chainOf(bead)) && earlier != bead - 1;
        Point bond = mayClose ? matter.bond(earlier, bead) : matter.separation(earlier, bead);
        if (!Steps.withinBondReach(bond)) {
            throw refusal(matter, bead, "is too far from body " + (earlier + 1) + ", which it is bonded to");
        }
        if (!matter.bondFree(earlier, bead)) {
            throw refusal(matter, bead, "has a bond that crosses another");
        }
        matter.toggleBond(earlier, bead);
    }

    private static InvalidSystemException refusal(Configuration matter, int body, String what) {
        Topology topology = matter.topology();
        String kind = body < topology.beads()
                ? "bead"
                : body < topology.firstSurfaceGroup()
                        ? "particle"
                        : body < topology.firstIon() ? "surface group" : "ion";
        Point at = matter.position(body);
        return new InvalidSystemException(
                "In the configuration, the " + kind + " at " + at + " (body " + (body + 1) + ") " + what + ".");
    }
}
