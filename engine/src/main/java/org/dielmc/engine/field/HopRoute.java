package org.dielmc.engine.field;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Strides;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/** A {@link FluxPattern} laid out for a system's field: the links that a hop changes, and by how much. Immutable. */
public final class HopRoute {
    final float[] shares;

    /** The pattern's core plaquettes, as places in {@link #shares}, in fours. */
    final int[] core;

    /** Spreads the charge as the system's widest cloud, so that it can cancel another. It is null for that cloud itself. */
    final @Nullable HopRoute widening;

    private final FieldLayout layout;

    /** For a hop along each axis, four numbers a link: its site relative to the hop's lower end, and its axis. */
    private final int[][] links = new int[3][];

    /** Away from the box's faces, each link's slot relative to the hop's, by axis and colour. */
    private final int[][] slotSteps = new int[6][];

    private final int reach;

    /** Returns a route for each of a system's clouds. {@code stiffnessKt} is the q²κ/ε that a hop typically meets. */
    public static List<HopRoute> forClouds(Topology topology, double stiffnessKt) {
        Quantum quantum = Quantum.of(topology);
        Cloud widest = Collections.max(topology.clouds(), Comparator.comparingDouble(Cloud::spread));
        return topology.clouds().stream()
                .map(cloud -> new HopRoute(
                        topology.box(),
                        FluxPattern.forStiffness(stiffnessKt, cloud, topology.box(), quantum),
                        cloud.equals(widest)
                                ? null
                                : new HopRoute(
                                        topology.box(), FluxPattern.ofRespreading(cloud, widest, quantum), null)))
                .toList();
    }

    private HopRoute(Box box, FluxPattern chosen, @Nullable HopRoute widening) {
        this.widening = widening;
        layout = new FieldLayout(box);
        Map<FluxPattern.Link, Double> pattern = chosen.shares();
        List<FluxPattern.Link> order = List.copyOf(pattern.keySet());
        core = chosen.core().stream()
                .flatMap(p -> Stream.of(p.first(), p.second(), p.third(), p.fourth()))
                .mapToInt(order::indexOf)
                .toArray();
        shares = new float[pattern.size()];
        Arrays.setAll(links, axis -> new int[4 * shares.length]);
        int k = 0;
        for (Map.Entry<FluxPattern.Link, Double> entry : pattern.entrySet()) {
            Point from = entry.getKey().from();
            for (int axis = 0; axis < 3; axis++) {
                for (int along = 0; along < 3; along++) {
                    links[axis][4 * k + (axis + along) % 3] = from.along(along);
                }
                links[axis][4 * k + 3] = (axis + entry.getKey().axis()) % 3;
            }
            shares[k++] = entry.getValue().floatValue();
        }
        reach = IntStream.range(0, links[0].length)
                .filter(i -> i % 4 < 3)
                .map(i -> Math.abs(links[0][i]))
                .max()
                .orElseThrow();
        Arrays.setAll(slotSteps, i -> slotSteps(links[i / 2], i % 2));
    }

    /** Returns how far along any axis a link that a hop changes may begin from the hop. */
    public int reach() {
        return reach;
    }

    /** Returns the work of a hop, in links changed. Adapting a plaquette counts as two. */
    public int work() {
        return shares.length + ChargeTransport.ADAPTATIONS * core.length / 2;
    }

    private int[] slotSteps(int[] pattern, int colour) {
        int[] steps = new int[shares.length];
        for (int k = 0; k < steps.length; k++) {
            int offset = colour;
            for (int axis = 0; axis < 3; axis++) {
                offset += pattern[4 * k + axis] * layout.stride(axis);
            }
            steps[k] = layout.slot(pattern[4 * k + 3], offset);
        }
        return steps;
    }

    /** Writes the slots of the links of a hop from a cell toward +axis into {@code slots}, from {@code at} on. */
    void listSlots(int cell, int axis, int[] slots, int at) {
        Strides offsets = layout.offsets();
        Box box = layout.box();
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        if ((margins(x, box.nx()) | margins(y, box.ny()) | margins(z, box.nz())) >= 0) {
            int offset = offsets.at(x, y, z);
            int[] steps = slotSteps[2 * axis + (offset & 1)];
            for (int k = 0; k < steps.length; k++) {
                slots[at + k] = (offset >> 1) + steps[k];
            }
            return;
        }
        int[] pattern = links[axis];
        for (int k = 0; k < shares.length; k++) {
            int offset = offsets.at(x + pattern[4 * k], y + pattern[4 * k + 1], z + pattern[4 * k + 2]);
            slots[at + k] = layout.slot(pattern[4 * k + 3], offset);
        }
    }

    /** Is negative if the pattern would cross a face. */
    private int margins(int coordinate, int edge) {
        return (coordinate - reach) | (edge - 1 - reach - coordinate);
    }
}
