package org.dielmc.cli.prepare;

import static org.dielmc.report.text.Numbers.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.poisson.UniformGreen;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;

/** What {@code check} says of how close the lattice lets two charges come, and of how strongly they bind there. */
final class BindingDescription {
    /** The lattice's Green's function is solved in this box. Beyond a fifth of its edge, Coulomb's law is within 1% of that. */
    private static final Box BOX = Box.cube(30);

    /** Above this, ions without cores pack into a crystal. */
    private static final double PRECIPITATING_KT = 7;

    private final SystemSpec system;
    private final Lazy<double[]> periodic = new Lazy<>(() -> UniformGreen.potential(BOX, Cloud.POINT, 1, 1e-7));

    BindingDescription(SystemSpec system) {
        this.system = system;
    }

    /** Returns a line for each pair of opposite charges of which one can move, and for each pair of like ones with cores. */
    List<String> lines() {
        List<Charges> mobile = Charges.mobile(system);
        List<Charges> all = Stream.concat(mobile.stream(), Charges.fixed(system).stream())
                .limit(SystemDescription.MOST_LINES)
                .toList();
        List<String> opposite = new ArrayList<>();
        List<String> like = new ArrayList<>();
        for (int first = 0; first < mobile.size(); first++) {
            for (int second = first; second < all.size(); second++) {
                Charges one = all.get(first);
                Charges other = all.get(second);
                double sum = one.hardRadiusAngstrom() + other.hardRadiusAngstrom();
                int squared = HardCores.closestSquared(sum / system.spacingAngstrom());
                String line = one.name() + " and " + other.name() + ": closest approach "
                        + significant(Math.sqrt(squared) * system.spacingAngstrom(), 3) + " Å"
                        + (sum == 0
                                ? ""
                                : " for cores of " + significant(sum, 3) + " Å ("
                                        + significant(
                                                HardCores.effectiveDiameter(sum / system.spacingAngstrom())
                                                        * system.spacingAngstrom(),
                                                3)
                                        + " Å by excluded volume)");
                if (one.charge() * other.charge() < 0) {
                    opposite.add(line + binding(one, other, squared));
                } else if (sum > 0) {
                    like.add(line);
                }
            }
        }
        return Stream.concat(opposite.stream(), like.stream()).toList();
    }

    /** Gives the energy to part two charges in an endless solvent, or other host of ions, from the closest vector at which that is greatest. */
    private String binding(Charges one, Charges other, int squared) {
        int span = (int) Math.sqrt(squared);
        double green = IntStream.range(0, (span + 1) * (span + 1))
                .mapToObj(i -> withLength(i / (span + 1), i % (span + 1), squared))
                .filter(vector -> vector.squaredLength() == squared)
                .limit(Cloud.SITES)
                .mapToDouble(vector -> between(one.cloud(system), other.cloud(system), vector))
                .max()
                .orElseThrow();
        double scaleKt = -one.charge() * other.charge() * system.kappa() * green;
        List<Species> hosts = Stream.concat(
                        Stream.of(system.solvent()), system.ions().stream().flatMap(ions -> ions.allowedOn().stream()))
                .distinct()
                .map(name -> system.species().get(system.speciesIndex(name)))
                .toList();
        return hosts.stream()
                .map(host -> significant(scaleKt / host.permittivity(), 3) + " kT in " + host.name())
                .collect(Collectors.joining(
                        " and ",
                        ", bound there by ",
                        squared == 1
                                        && hosts.stream()
                                                .allMatch(host -> scaleKt / host.permittivity() > PRECIPITATING_KT)
                                ? ", which may precipitate them unless their hard radii add up to more than one spacing"
                                : ""));
    }

    private static Point withLength(int x, int y, int squared) {
        return new Point(x, y, (int) Math.sqrt(Math.max(0, squared - x * x - y * y)));
    }

    private double between(Cloud one, Cloud other, Point vector) {
        double sum = 0;
        for (int i = 0; i < Cloud.SITES * Cloud.SITES; i++) {
            sum += one.share(i / Cloud.SITES)
                    * other.share(i % Cloud.SITES)
                    * green(vector.plus(Cloud.offset(i % Cloud.SITES)).minus(Cloud.offset(i / Cloud.SITES)));
        }
        return sum;
    }

    /** The periodic solution differs from the endless one by a constant, and by the parabola of its neutralizing background. */
    private double green(Point vector) {
        double length = Math.sqrt(vector.squaredLength());
        return length > BOX.nx() / 5.0
                ? 1 / (4 * Math.PI * length)
                : periodic.get()[BOX.index(vector)]
                        - periodic.get()[0]
                        + 2 * Cloud.POINT.selfEnergy()
                        - length * length / (6 * BOX.sites());
    }
}
