package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;

/** Finds the walls that block an axis: runs of whole planes that are fixed and closed to every ion. */
public final class Walls {
    /** Stands for the plane of a wall where there is none. */
    public static final int NONE = -1;

    private Walls() {}

    /** Returns for each axis the middle plane of its first wall, or {@link #NONE}. */
    public static List<Integer> firstAcrossEach(SystemSpec system) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> across(system, axis).findFirst().orElse(NONE))
                .toList();
    }

    /** Returns the middle plane of each wall across an axis. */
    static IntStream across(SystemSpec system, int axis) {
        int[] open = openSites(system, axis);
        int edge = open.length;
        return IntStream.range(0, edge)
                .filter(first -> open[first] == 0 && open[(first + edge - 1) % edge] > 0)
                .map(first -> (first
                                + (int) IntStream.range(first, first + edge)
                                                .takeWhile(plane -> open[plane % edge] == 0)
                                                .count()
                                        / 2)
                        % edge);
    }

    /** Returns whether the wall with this middle plane has more than one. */
    static boolean isThick(SystemSpec system, int axis, int middle) {
        return openSites(system, axis)[Math.floorMod(middle - 1, system.box().edge(axis))] == 0;
    }

    /** Returns for each plane across an axis how many of its sites an ion could be on. */
    private static int[] openSites(SystemSpec system, int axis) {
        Box box = system.box();
        int edge = box.edge(axis);
        int[] open = new int[edge];
        Arrays.fill(open, box.sites() / edge);
        system.fixed().stream()
                .filter(region -> !region.species().equals(system.solvent())
                        && system.ions().stream()
                                .noneMatch(ions -> ions.allowedOn().contains(region.species())))
                .forEach(region -> region.shape().sites(box).stream()
                        .forEach(site -> open[box.point(site).along(axis)]--));
        return open;
    }
}
