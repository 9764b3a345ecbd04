package org.dielmc.engine.matter;

import java.util.Arrays;
import org.dielmc.engine.system.Topology;

/** What each body is and where, as parallel arrays. Ions come last, so only their numbers change as they come and go. */
final class Bodies {
    int count;
    int[] cells;

    /** The unwrapped x, y and z of each. */
    int[] positions;

    byte[] charges;

    /** The species of a bead or particle, and the kind of an ion. */
    int[] kinds;

    Bodies(Topology topology) {
        count = topology.bodies();
        cells = new int[count];
        positions = new int[3 * count];
        charges = new byte[count];
        kinds = new int[count];
        for (int body = 0; body < count; body++) {
            charges[body] = (byte) topology.charge(body);
            kinds[body] = body < topology.firstIon() ? topology.species(body) : topology.ionKind(body);
        }
    }

    /** Appends an ion, which has no place yet, and returns its number. */
    int add(int kind, int charge) {
        reserve(count + 1);
        charges[count] = (byte) charge;
        kinds[count] = kind;
        return count++;
    }

    /** Removes an ion. The last one takes its number. */
    void remove(int ion) {
        count--;
        copyCoordinates(count, ion, 1);
        charges[ion] = charges[count];
        kinds[ion] = kinds[count];
    }

    /** Gives {@code bodies} of them from {@code to} on the coordinates of those from {@code from} on. */
    void copyCoordinates(int from, int to, int bodies) {
        System.arraycopy(cells, from, cells, to, bodies);
        System.arraycopy(positions, 3 * from, positions, 3 * to, 3 * bodies);
    }

    void copyFrom(Bodies other) {
        reserve(other.count);
        count = other.count;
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
