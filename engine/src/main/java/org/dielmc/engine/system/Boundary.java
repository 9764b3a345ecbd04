package org.dielmc.engine.system;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;

/**
 * What is imposed on the potential from outside: the potentials of conductors, and a uniform applied field. Both are in the solver's
 * units, which κ turns into kT/e, so they do not depend on the temperature.
 *
 * <p>The solver's periodic potential ψ leaves out the {@link #appliedPotential}. Their sum is constant on a conductor.
 *
 * @param potentials by conductor
 * @param field by axis, the drop in the applied potential from one site to the next
 * @param walls by axis, the plane within a wall at which the applied potential starts afresh, or {@link Walls#NONE}
 */
public record Boundary(Conductors conductors, List<Double> potentials, List<Double> field, List<Integer> walls) {
    public static final List<Double> NO_FIELD = List.of(0.0, 0.0, 0.0);
    public static final Boundary NONE = new Boundary(
            new Conductors(Box.cube(Box.MIN_EDGE), List.of()), List.of(), NO_FIELD, Collections.nCopies(3, Walls.NONE));

    public static Boundary of(SystemSpec system) {
        return !system.hasVoltages()
                ? NONE
                : of(
                        system.conductors(),
                        system.spacingAngstrom(),
                        system.potentialsVolts(),
                        system.fieldVoltsPerNm(),
                        Walls.firstAcrossEach(system));
    }

    /** Takes the potential of each electrode. Those that touch must have the same. */
    public static Boundary of(
            Conductors conductors,
            double spacingAngstrom,
            List<Double> volts,
            List<Double> voltsPerNm,
            List<Integer> walls) {
        double perVolt = SystemSpec.potentialPerVolt(spacingAngstrom);
        Double[] potentials = new Double[conductors.count()];
        IntStream.range(0, volts.size())
                .forEach(electrode -> potentials[conductors.conductorOf(electrode)] = perVolt * volts.get(electrode));
        return new Boundary(
                conductors,
                List.of(potentials),
                voltsPerNm.stream()
                        .map(each -> perVolt * each * spacingAngstrom / 10)
                        .toList(),
                walls);
    }

    /** Returns the same conductors at zero, with no field. */
    public Boundary grounded() {
        return withUnit(-1, -1);
    }

    /** As {@link #grounded}, but for a potential of 1 on one conductor and a field of 1 along one axis. Either may be −1, for none. */
    public Boundary withUnit(int conductor, int axis) {
        return new Boundary(conductors, unit(conductors.count(), conductor), unit(3, axis), walls);
    }

    private static List<Double> unit(int length, int place) {
        return IntStream.range(0, length).mapToObj(i -> i == place ? 1.0 : 0.0).toList();
    }

    public boolean hasConductors() {
        return !potentials.isEmpty();
    }

    public boolean hasField() {
        return field.get(0) != 0 || field.get(1) != 0 || field.get(2) != 0;
    }

    public boolean isNone() {
        return !hasConductors() && !hasField();
    }

    /** Returns −E·r at an unwrapped position. */
    public double appliedPotential(int x, int y, int z) {
        return -(drop(0, x) + drop(1, y) + drop(2, z));
    }

    private double drop(int axis, int at) {
        int wall = walls.get(axis);
        return field.get(axis)
                * (wall == Walls.NONE
                        ? at
                        : wall + Math.floorMod(at - wall, conductors.box().edge(axis)));
    }

    /** Returns the middle of the conductors' potentials, from which ψ is counted so that no digits are lost. */
    public double reference() {
        return hasConductors() ? (Collections.min(potentials) + Collections.max(potentials)) / 2 : 0;
    }

    /** Sets ψ on the conductors' sites. */
    public void impose(double[] potential) {
        double[] drops = {field.get(0), field.get(1), field.get(2)};
        for (int conductor = 0; conductor < conductors.count(); conductor++) {
            int[] first = {
                conductors.position(conductor, 0, 0),
                conductors.position(conductor, 0, 1),
                conductors.position(conductor, 0, 2)
            };
            double base = potentials.get(conductor) - reference() - appliedPotential(first[0], first[1], first[2]);
            int[] sites = conductors.sites(conductor);
            for (int place = 0; place < sites.length; place++) {
                potential[sites[place]] = base;
                for (int axis = 0; axis < 3; axis++) {
                    potential[sites[place]] +=
                            drops[axis] * (conductors.position(conductor, place, axis) - first[axis]);
                }
            }
        }
    }

    /** Returns about the largest drop in the potential that this can cause on one link. A conductor's tip strengthens a field several times. */
    double largestDrop() {
        return (hasConductors() ? 2 * (Collections.max(potentials) - reference()) : 0)
                + 4 * field.stream().mapToDouble(Math::abs).sum();
    }
}
