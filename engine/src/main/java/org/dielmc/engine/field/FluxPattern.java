package org.dielmc.engine.field;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;

/**
 * How one unit of flux is spread on its way from the origin to the next site along x.
 *
 * <p>Any route keeps Gauss's law, but whatever part of it circulates is paid for in the acceptance. The pattern is the
 * flow of least Σ A² through the sites within a radius of the hop's midpoint. The narrowest sends 3/7 through the link
 * and 1/7 round each of its four plaquettes. A spread charge carries each of its shares one site along.
 */
final class FluxPattern {
    private static final double[] RADII_SQUARED = {1.25, 2.25, 3.25, 4.25, 6.25, 8.25, 12.25};
    private static final int REACH = 4;

    /**
     * The narrowest pattern, which is much the cheapest, is used up to this mean cost. For charged beads in water, a wide one
     * doubles the acceptance but takes several times as long.
     */
    private static final double NARROW_BUDGET_KT = 3;

    private static final double WIDE_BUDGET_KT = 1;

    /** A wide pattern is adapted to the medium within this radius squared, which holds nearly all of its energy. */
    private static final double CORE_RADIUS_SQUARED = 4.25;

    private static final int RELAXATIONS = 200;

    /** Σ A² of the physical field of a point's hop on the infinite lattice, which every pattern exceeds. */
    private static final double LONGITUDINAL = 1.0 / 3;

    /** The link toward +axis from a site. */
    record Link(Point from, int axis) {}

    /** Flux circulates forward through the first two links, and backward through the others. */
    record Plaquette(Link first, Link second, Link third, Link fourth) {}

    private final Map<Link, Double> shares = new LinkedHashMap<>();

    private final List<Plaquette> core;
    private final double longitudinal;

    /** Returns the narrowest pattern that is cheap enough at a stiffness q²κ/ε, or else the widest that fits the box. */
    static FluxPattern forStiffness(double stiffnessKt, Cloud cloud, Box box, Quantum quantum) {
        FluxPattern pattern = ofHop(RADII_SQUARED[0], cloud, quantum);
        for (int i = 1; i < RADII_SQUARED.length && 2 * (int) Math.sqrt(RADII_SQUARED[i]) < box.shortestEdge(); i++) {
            if (0.5 * stiffnessKt * pattern.circulating() <= (i == 1 ? NARROW_BUDGET_KT : WIDE_BUDGET_KT)) {
                break;
            }
            pattern = ofHop(RADII_SQUARED[i], cloud, quantum);
        }
        return pattern;
    }

    private static FluxPattern ofHop(double radiusSquared, Cloud cloud, Quantum quantum) {
        Cloud carried = cloud.inMultiplesOf(quantum.size());
        Map<Link, Double> flow = new LinkedHashMap<>();
        for (int i = 0; i < Cloud.SITES; i++) {
            if (carried.share(i) != 0) {
                flow.put(new Link(Cloud.offset(i), 0), carried.share(i));
            }
        }
        double core = radiusSquared == RADII_SQUARED[0] ? 0 : Math.min(CORE_RADIUS_SQUARED, radiusSquared);
        return new FluxPattern(
                flow,
                plaquettesAmong(site -> distanceSquared(site) <= radiusSquared),
                plaquettesAmong(site -> distanceSquared(site) <= core),
                quantum);
    }

    /** Returns the flux that is added when a unit charge on the origin is spread as another cloud. */
    static FluxPattern ofRespreading(Cloud before, Cloud after, Quantum quantum) {
        Cloud from = before.inMultiplesOf(quantum.size());
        Cloud to = after.inMultiplesOf(quantum.size());
        Map<Link, Double> flow = new LinkedHashMap<>();
        for (int i = 0; i < Cloud.SITES; i++) {
            double gained = to.share(i) - from.share(i);
            Point site = Cloud.offset(i);
            for (int axis = 0; axis < 3; axis++) {
                int out = site.along(axis);
                Point inner = step(site, axis, -out);
                if (out != 0) {
                    flow.merge(new Link(out < 0 ? site : inner, axis), -out * gained, Double::sum);
                }
                site = inner;
            }
        }
        List<Plaquette> plaquettes = plaquettesAmong(Steps::withinBondReach);
        return new FluxPattern(flow, plaquettes, plaquettes, quantum);
    }

    /** Relaxes the plaquettes of a flow by multiples of the field's quantum, which keeps its divergence exact. */
    private FluxPattern(Map<Link, Double> flow, List<Plaquette> plaquettes, List<Plaquette> core, Quantum quantum) {
        this.core = core;
        shares.putAll(flow);
        longitudinal = LONGITUDINAL * sumOfSquares();
        for (int round = 0; round < RELAXATIONS; round++) {
            for (Plaquette p : plaquettes) {
                double amount =
                        quantum.round((share(p.third) + share(p.fourth) - share(p.first) - share(p.second)) / 4);
                shares.merge(p.first, amount, Double::sum);
                shares.merge(p.second, amount, Double::sum);
                shares.merge(p.third, -amount, Double::sum);
                shares.merge(p.fourth, -amount, Double::sum);
            }
        }
    }

    private static List<Plaquette> plaquettesAmong(Predicate<Point> sites) {
        List<Plaquette> plaquettes = new ArrayList<>();
        for (int x = -REACH; x <= REACH; x++) {
            for (int y = -REACH; y <= REACH; y++) {
                for (int z = -REACH; z <= REACH; z++) {
                    Point base = new Point(x, y, z);
                    for (int a = 0; a < 3; a++) {
                        int b = (a + 1) % 3;
                        List<Point> corners = List.of(base, next(base, a), next(base, b), next(next(base, a), b));
                        if (corners.stream().allMatch(sites)) {
                            plaquettes.add(new Plaquette(
                                    new Link(base, a),
                                    new Link(next(base, a), b),
                                    new Link(next(base, b), a),
                                    new Link(base, b)));
                        }
                    }
                }
            }
        }
        return plaquettes;
    }

    private static Point next(Point p, int axis) {
        return step(p, axis, 1);
    }

    private static Point step(Point p, int axis, int by) {
        return p.plus(new Point(axis == 0 ? by : 0, axis == 1 ? by : 0, axis == 2 ? by : 0));
    }

    private static double distanceSquared(Point p) {
        return (p.x() - 0.5) * (p.x() - 0.5) + p.y() * p.y() + p.z() * p.z();
    }

    private double share(Link link) {
        return shares.getOrDefault(link, 0.0);
    }

    /** Returns Σ A² of the part of a hop's pattern that circulates. */
    double circulating() {
        return sumOfSquares() - longitudinal;
    }

    private double sumOfSquares() {
        return shares.values().stream().mapToDouble(share -> share * share).sum();
    }

    /** Returns the plaquettes that are worth relaxing again with the links' real stiffness. */
    List<Plaquette> core() {
        return core;
    }

    Map<Link, Double> shares() {
        return shares;
    }
}
