package org.dielmc.engine.testing;

import org.dielmc.engine.Replica;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** Observables written straight from their definitions. "Matter" is every bead and particle, whatever its species. */
public enum Observable {
    ENERGY,
    CONTACT_ENERGY,
    /** Matter sites among the 26 around a matter site. */
    NEIGHBOURS,
    /** Matter sites among the 6 around an ion. */
    ION_CONTACTS,
    GYRATION_SQUARED,
    BENDING_ENERGY,
    /** S(2π/L) of the matter, in a cube. */
    LONGEST_WAVE;

    public double of(Replica replica, Topology topology) {
        return switch (this) {
            case ENERGY -> replica.electrostaticEnergyKt();
            case CONTACT_ENERGY -> replica.contactEnergyKt();
            default -> of(replica.positions(), topology);
        };
    }

    /** Returns an observable that needs only the positions. */
    public double of(int[] positions, Topology topology) {
        return switch (this) {
            case NEIGHBOURS -> matterAround(positions, topology, 0, topology.firstIon(), 3);
            case ION_CONTACTS -> matterAround(positions, topology, topology.firstIon(), topology.bodies(), 1);
            case GYRATION_SQUARED -> gyrationSquared(positions, topology);
            case BENDING_ENERGY -> topology.hasBending() ? bendingKt(positions, topology) : 0;
            case LONGEST_WAVE -> longestWave(positions, topology);
            default -> throw new IllegalArgumentException(this + " needs more than positions");
        };
    }

    /** Returns U(A) of a flux among the species of the sites, at a contrast. */
    public static double fieldEnergyKt(float[] flux, SystemSpec system, byte[] species, double eta) {
        double[] permittivity = system.permittivities(eta);
        double[] sum = {0};
        system.box().forEachLink((axis, from, to) -> {
            double a = flux[axis * species.length + from];
            sum[0] += a * a * (1 / permittivity[species[from]] + 1 / permittivity[species[to]]) / 2;
        });
        return system.kappa() / 2 * sum[0];
    }

    private static double matterAround(int[] p, Topology topology, int from, int to, int reachSquared) {
        Box box = topology.box();
        boolean[] matter = new boolean[box.sites()];
        for (int body = 0; body < topology.firstIon(); body++) {
            matter[box.index(p[3 * body], p[3 * body + 1], p[3 * body + 2])] = true;
        }
        int count = 0;
        for (int body = from; body < to; body++) {
            int[] xs = around(p[3 * body], box.nx());
            int[] ys = around(p[3 * body + 1], box.ny());
            int[] zs = around(p[3 * body + 2], box.nz());
            for (int dx = -1; dx <= 1; dx++) {
                for (int dy = -1; dy <= 1; dy++) {
                    for (int dz = -1; dz <= 1; dz++) {
                        int squared = dx * dx + dy * dy + dz * dz;
                        int site = (xs[dx + 1] * box.ny() + ys[dy + 1]) * box.nz() + zs[dz + 1];
                        count += squared > 0 && squared <= reachSquared && matter[site] ? 1 : 0;
                    }
                }
            }
        }
        return (double) count / Math.max(1, to - from);
    }

    /** Returns a coordinate inside the box, between its two neighbours. */
    private static int[] around(int coordinate, int edge) {
        int at = Math.floorMod(coordinate, edge);
        return new int[] {at == 0 ? edge - 1 : at - 1, at, at == edge - 1 ? 0 : at + 1};
    }

    private static double gyrationSquared(int[] p, Topology topology) {
        double total = 0;
        for (int chain = 0; chain < topology.chains(); chain++) {
            int length = topology.chainStart(chain + 1) - topology.chainStart(chain);
            for (int axis = 0; axis < 3; axis++) {
                double sum = 0;
                double squares = 0;
                for (int bead = topology.chainStart(chain); bead < topology.chainStart(chain + 1); bead++) {
                    double x = p[3 * bead + axis] - p[3 * topology.chainStart(chain) + axis];
                    sum += x;
                    squares += x * x;
                }
                total += squares / length - sum * sum / length / length;
            }
        }
        return total / Math.max(1, topology.chains());
    }

    private static double longestWave(int[] p, Topology topology) {
        double total = 0;
        for (int axis = 0; axis < 3; axis++) {
            double real = 0;
            double imaginary = 0;
            for (int body = 0; body < topology.firstIon(); body++) {
                double phase = 2 * Math.PI * p[3 * body + axis] / topology.box().nx();
                real += 2 * Math.cos(phase);
                imaginary += 2 * Math.sin(phase);
            }
            total += real * real + imaginary * imaginary;
        }
        return total / 3 / topology.box().sites();
    }

    private static double bendingKt(int[] p, Topology topology) {
        double totalKt = 0;
        for (int bead = 0; bead < topology.beads(); bead++) {
            int[] ends = Bonds.of(topology, bead).toArray();
            double product = 0;
            double[] squares = new double[2];
            for (int axis = 0; ends.length == 2 && axis < 3; axis++) {
                double before = p[3 * bead + axis] - p[3 * ends[0] + axis];
                double after = p[3 * ends[1] + axis] - p[3 * bead + axis];
                product += before * after;
                squares[0] += before * before;
                squares[1] += after * after;
            }
            totalKt += ends.length != 2
                    ? 0
                    : topology.spec()
                                    .chains()
                                    .get(topology.chainGroup(topology.chainOf(bead)))
                                    .bendingKt()
                            * (1 - product / Math.sqrt(squares[0] * squares[1]));
        }
        return totalKt;
    }
}
