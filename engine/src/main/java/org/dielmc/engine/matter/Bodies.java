package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Topology;

/** What each body is and where, as parallel arrays. Ions come last, kind by kind, so only their numbers change as they come and go. */
final class Bodies {
    int count;
    int[] cells;

    /** The unwrapped x, y and z of each. */
    int[] positions;

    byte[] charges;

    /** The species of a bead or particle, and the kind of an ion. */
    int[] kinds;

    /** How many ions there are of each kind. */
    final int[] ions;

    /** Takes how many of a reservoir's formula units there are. */
    Bodies(Topology topology, int units) {
        ions = IntStream.range(0, topology.spec().ions().size())
                .map(kind -> topology.ionsOf(kind, units))
                .toArray();
        count = topology.firstIon() + Arrays.stream(ions).sum();
        cells = new int[count];
        positions = new int[3 * count];
        charges = new byte[count];
        kinds = new int[count];
        int body = 0;
        for (; body < topology.firstIon(); body++) {
            charges[body] = (byte) topology.charge(body);
            kinds[body] = topology.species(body);
        }
        for (int kind = 0; kind < ions.length; body += ions[kind++]) {
            Arrays.fill(charges, body, body + ions[kind], (byte)
                    topology.spec().ions().get(kind).charge());
            Arrays.fill(kinds, body, body + ions[kind], kind);
        }
    }

    /** Returns the number of the first ion of a kind. */
    int firstOf(int kind) {
        int first = count;
        for (int later = kind; later < ions.length; later++) {
            first -= ions[later];
        }
        return first;
    }

    /**
     * Adds an ion, which has no place yet, after the others of its kind, and returns its number. To make room, the first of each
     * later kind becomes its last.
     *
     * @param renumbered is given the new number of each ion that gets one
     */
    int add(int kind, int charge, IntConsumer renumbered) {
        reserve(count + 1);
        int gap = count++;
        for (int later = ions.length - 1; later > kind; later--) {
            gap = renumber(gap - ions[later], gap, renumbered);
        }
        ions[kind]++;
        charges[gap] = (byte) charge;
        kinds[gap] = kind;
        return gap;
    }

    /** Removes an ion. The last of its kind, and then of each later kind, moves up into the gap. */
    void remove(int ion, IntConsumer renumbered) {
        int kind = kinds[ion];
        int gap = renumber(firstOf(kind) + ions[kind] - 1, ion, renumbered);
        for (int later = kind + 1; later < ions.length; later++) {
            gap = renumber(gap + ions[later], gap, renumbered);
        }
        ions[kind]--;
        count--;
    }

    /** Returns the number that is then free. */
    private int renumber(int from, int to, IntConsumer renumbered) {
        if (from != to) {
            copyCoordinates(from, to, 1);
            charges[to] = charges[from];
            kinds[to] = kinds[from];
            renumbered.accept(to);
        }
        return from;
    }

    /** Gives {@code bodies} of them from {@code to} on the coordinates of those from {@code from} on. */
    void copyCoordinates(int from, int to, int bodies) {
        System.arraycopy(cells, from, cells, to, bodies);
        System.arraycopy(positions, 3 * from, positions, 3 * to, 3 * bodies);
    }

    /** Each takes the other's place: the first in the periodic image that lies so far from it, and the second the other way. */
    void tradeCoordinates(int first, int second, Point image) {
        int cell = cells[first];
        cells[first] = cells[second];
        cells[second] = cell;
        for (int axis = 0; axis < 3; axis++) {
            int position = positions[3 * first + axis];
            positions[3 * first + axis] = positions[3 * second + axis] + image.along(axis);
            positions[3 * second + axis] = position - image.along(axis);
        }
    }

    void copyFrom(Bodies other) {
        reserve(other.count);
        count = other.count;
        System.arraycopy(other.ions, 0, ions, 0, ions.length);
        System.arraycopy(other.cells, 0, cells, 0, count);
        System.arraycopy(other.positions, 0, positions, 0, 3 * count);
        System.arraycopy(other.charges, 0, charges, 0, count);
        System.arraycopy(other.kinds, 0, kinds, 0, count);
    }

    private void reserve(int wanted) {
        if (wanted > cells.length) {
            int capacity = wanted + wanted / 2;
            cells = Arrays.copyOf(cells, capacity);
            positions = Arrays.copyOf(positions, 3 * capacity);
            charges = Arrays.copyOf(charges, capacity);
            kinds = Arrays.copyOf(kinds, capacity);
        }
    }
}
