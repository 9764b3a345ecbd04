package org.dielmc.analyzers.lattice;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.Conductors;
import org.dielmc.proto.Manifest;

/** Gives each site to its nearest electrode, and to a layer by its distance from that. The first layer is half a site from the surface. */
public final class ElectrodeLayers {
    private final Box box;

    /** By site: its electrode, and the nearest site of that. */
    private final int[] electrodeOf;

    private final int[] nearest;

    /** By site, its layer, or −1 within an electrode. */
    private final int[] layerOf;

    /** The sites that make up the layers: the free ones, and the fixed ones of a layer that has no others, as in a coating. */
    private final BitSet counted = new BitSet();

    /** By electrode and layer, the number of those. */
    private final int[][] sizes;

    private final int[] faces;
    private final int[] wettedFaces;

    /** The free sites that lie half way between two conductors. */
    private final BitSet midway = new BitSet();

    private final int midwaySites;
    private double gap = Double.POSITIVE_INFINITY;

    public ElectrodeLayers(Manifest manifest) {
        box = Lattice.box(manifest);
        Conductors conductors = Physics.conductors(manifest);
        electrodeOf = new int[box.sites()];
        nearest = new int[box.sites()];
        Arrays.fill(nearest, -1);
        spreadFrom(conductors);
        layerOf = new int[box.sites()];
        Arrays.setAll(layerOf, site -> (int) Math.round(distance(site, nearest[site])) - 1);
        BitSet fixed = Component.allFixedSites(manifest);
        sizes = new int[conductors.electrodes()][0];
        countLayers(fixed);
        faces = new int[conductors.electrodes()];
        wettedFaces = new int[faces.length];
        countFaces(conductors, fixed);
        findGap(conductors, fixed);
        midwaySites = midway.cardinality();
    }

    private void countLayers(BitSet fixed) {
        IntStream.range(0, nearest.length).filter(site -> !fixed.get(site)).forEach(this::count);
        int[][] free = Arrays.stream(sizes).map(int[]::clone).toArray(int[][]::new);
        fixed.stream()
                .filter(site -> layerOf[site] >= 0
                        && layerOf[site] < free[electrodeOf[site]].length
                        && free[electrodeOf[site]][layerOf[site]] == 0)
                .forEach(this::count);
    }

    private void countFaces(Conductors conductors, BitSet fixed) {
        box.forEachLink((axis, from, to) -> {
            if (conductors.holds(from) != conductors.holds(to)) {
                int electrode = electrodeOf[conductors.holds(from) ? from : to];
                faces[electrode]++;
                wettedFaces[electrode] += fixed.get(from) && fixed.get(to) ? 0 : 1;
            }
        });
    }

    private void findGap(Conductors conductors, BitSet fixed) {
        double[] coatings = new double[conductors.count()];
        Arrays.fill(coatings, Double.POSITIVE_INFINITY);
        for (int site = fixed.nextClearBit(0); site < nearest.length; site = fixed.nextClearBit(site + 1)) {
            int conductor = conductors.conductorOf(electrodeOf[site]);
            coatings[conductor] = Math.min(coatings[conductor], distance(site, nearest[site]) - 1);
        }
        IntToDoubleFunction beyondCoating = site ->
                Math.max(0, distance(site, nearest[site]) - coatings[conductors.conductorOf(electrodeOf[site])]);
        box.forEachLink((axis, from, to) -> {
            if (conductors.conductorOf(electrodeOf[from]) != conductors.conductorOf(electrodeOf[to])
                    && !(fixed.get(from) && fixed.get(to))) {
                gap = Math.min(gap, beyondCoating.applyAsDouble(from) + beyondCoating.applyAsDouble(to));
                midway.set(from, !fixed.get(from));
                midway.set(to, !fixed.get(to));
            }
        });
    }

    private void count(int site) {
        int[] own = sizes[electrodeOf[site]];
        own = layerOf[site] < own.length ? own : Arrays.copyOf(own, layerOf[site] + 1);
        own[layerOf[site]]++;
        sizes[electrodeOf[site]] = own;
        counted.set(site);
    }

    /** Hands each site's nearest source on to its neighbours, for as long as that brings any of them nearer. */
    private void spreadFrom(Conductors conductors) {
        Deque<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, conductors.electrodes())
                .forEach(electrode -> conductors.sitesOf(electrode).forEach(site -> {
                    electrodeOf[site] = electrode;
                    nearest[site] = site;
                    queue.add(site);
                }));
        while (!queue.isEmpty()) {
            int site = queue.remove();
            for (int step = 0; step < Steps.AXIAL; step++) {
                int next = box.neighbour(site, step / 2, 1 - 2 * (step % 2));
                if (nearest[next] < 0 || distance(next, nearest[site]) < distance(next, nearest[next])) {
                    nearest[next] = nearest[site];
                    electrodeOf[next] = electrodeOf[site];
                    queue.add(next);
                }
            }
        }
    }

    private double distance(int from, int to) {
        Point apart = box.point(to).minus(box.point(from));
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            int along = Math.min(Math.abs(apart.along(axis)), box.edge(axis) - Math.abs(apart.along(axis)));
            squares += along * along;
        }
        return Math.sqrt(squares);
    }

    /** Returns by electrode and layer the sum of a value over some sites, divided by the layer's size. */
    public double[][] means(IntStream sites, IntToDoubleFunction value) {
        double[][] means =
                Arrays.stream(sizes).map(own -> new double[own.length]).toArray(double[][]::new);
        sites.filter(counted::get).forEach(site -> {
            int layer = layerOf[site];
            means[electrodeOf[site]][layer] += value.applyAsDouble(site) / sizes[electrodeOf[site]][layer];
        });
        return means;
    }

    /** Returns an electrode's area in u², as the number of its sites' faces that touch a free site. If it is coated all over, they are those that touch no conductor. */
    public int area(int electrode) {
        return wettedFaces[electrode] > 0 ? wettedFaces[electrode] : faces[electrode];
    }

    /** Returns the width of the narrowest gap between two conductors that has free sites in its middle, if there is one. Any fixed coating is left out. */
    public OptionalDouble gap() {
        return midway.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(gap);
    }

    /** Returns 1 over the number of free sites that lie half way between two conductors, for such a site, and otherwise 0. */
    public double midwayShare(int site) {
        return midway.get(site) ? 1.0 / midwaySites : 0;
    }
}
