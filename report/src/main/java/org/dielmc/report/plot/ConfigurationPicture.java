package org.dielmc.report.plot;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Component;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.report.results.Contents;

/** The box seen from an angle, with its beads, bonds, particles, ions and the surfaces of fixed regions. */
public final class ConfigurationPicture extends Panel {
    /** A larger system is cropped to a corner, which keeps the file small and the picture legible. */
    private static final int MOST_MARKS = 5000;

    private static final double TURN = 0.42;
    private static final double TILT = 0.33;
    private static final String FIXED = "#8a8a8a";

    /** @param bonded the site of the next bead, or {@code at} if no bond is drawn */
    private record Mark(Point at, int kind, boolean fixed, Point bonded) {}

    private final Contents contents;

    public ConfigurationPicture(String title, Manifest manifest, Snapshot snapshot) {
        super(title);
        contents = new Contents(new FrameDecoder(manifest), snapshot);
    }

    @Override
    void draw(Svg svg) {
        Box box = contents.box();
        int reach = Math.max(box.nx(), Math.max(box.ny(), box.nz()));
        List<Mark> marks = marks(box);
        while (marks.size() > MOST_MARKS) {
            reach = reach * 9 / 10;
            box = new Box(Math.min(box.nx(), reach), Math.min(box.ny(), reach), Math.min(box.nz(), reach));
            Box corner = box;
            marks.removeIf(mark -> !corner.contains(mark.at()));
        }
        List<Integer> kinds = List.copyOf(new TreeSet<>(
                marks.stream().filter(mark -> !mark.fixed()).map(Mark::kind).toList()));
        Legend legend = new Legend();
        kinds.forEach(kind -> legend.add(
                Contents.typeNames(contents.manifest()).get(kind),
                (x, y) ->
                        svg.element("circle", "cx", x, "cy", y, "r", 5, "fill", Palette.colour(kinds.indexOf(kind)))));
        legend.add(marks.stream().anyMatch(Mark::fixed) ? "fixed" : "", (x, y) -> square(svg, x, y, 5));
        Camera camera = new Camera(box, legend.draw(svg));

        marks.sort(Comparator.comparingDouble(mark -> camera.nearness(mark.at())));
        camera.drawEdges(svg);
        marks.forEach(mark -> draw(svg, camera, mark, Math.max(0, kinds.indexOf(mark.kind()))));
        String size = box.nx() + " × " + box.ny() + " × " + box.nz() + " sites";
        svg.text(
                WIDTH / 2.0,
                HEIGHT - 8,
                "middle",
                (box.equals(contents.box()) ? "" : "a corner of ") + size + "; x to the right, z upward");
    }

    private void draw(Svg svg, Camera camera, Mark mark, int colourIndex) {
        double[] at = camera.project(mark.at());
        if (mark.fixed()) {
            square(svg, at[0], at[1], 0.42 * camera.pixelsPerSite);
            return;
        }
        String colour = Palette.blend(Palette.colour(colourIndex), "#ffffff", 0.55 * (1 - camera.nearness(mark.at())));
        if (!mark.bonded().equals(mark.at())) {
            svg.element(
                    "path",
                    "d",
                    "M" + Svg.pair(at[0], at[1]) + "L" + camera.pair(mark.bonded()),
                    "stroke",
                    colour,
                    "stroke-width",
                    0.22 * camera.pixelsPerSite);
        }
        svg.element(
                "circle",
                "cx",
                at[0],
                "cy",
                at[1],
                "r",
                Math.max(1.2, 0.36 * camera.pixelsPerSite),
                "fill",
                colour,
                "stroke",
                "white",
                "stroke-width",
                0.4);
    }

    private static void square(Svg svg, double x, double y, double half) {
        svg.rectangle(x - half, y - half, 2 * half, 2 * half, "fill", FIXED, "fill-opacity", 0.3);
    }

    private List<Mark> marks(Box box) {
        List<Mark> marks = new ArrayList<>();
        int[] sites = contents.frame().sites();
        int[] bondedSites = sites.clone();
        int[] bonds = contents.frame().bonds();
        IntStream.range(0, bonds.length / 2).forEach(bond -> bondedSites[bonds[2 * bond]] = sites[bonds[2 * bond + 1]]);
        for (int body = 0; body < sites.length; body++) {
            Point at = box.point(sites[body]);
            Point next = box.point(bondedSites[body]);
            boolean crossesBoundary =
                    IntStream.range(0, 3).anyMatch(axis -> Math.abs(next.along(axis) - at.along(axis)) > 1);
            marks.add(new Mark(at, contents.type(body), false, crossesBoundary ? at : next));
        }
        BitSet fixed = Component.allFixedSites(contents.manifest());
        fixed.stream()
                .filter(site ->
                        IntStream.range(0, 6).anyMatch(d -> !fixed.get(box.neighbour(site, d / 2, d % 2 * 2 - 1))))
                .mapToObj(box::point)
                .forEach(at -> marks.add(new Mark(at, 0, true, at)));
        return marks;
    }

    /** A parallel projection that fits the box under the legend. */
    private static final class Camera {
        private final Box box;
        private final double middle;
        private final double depth;
        final double pixelsPerSite;

        Camera(Box box, double top) {
            this.box = box;
            double width = box.nx() * Math.cos(TURN) + box.ny() * Math.sin(TURN);
            double floor = box.nx() * Math.sin(TURN) + box.ny() * Math.cos(TURN);
            double height = box.nz() * Math.cos(TILT) + floor * Math.sin(TILT);
            double bottom = HEIGHT - 26;
            depth = floor * Math.cos(TILT) + box.nz() * Math.sin(TILT);
            middle = (top + bottom) / 2;
            pixelsPerSite = Math.min((WIDTH - 30) / width, (bottom - top) / height);
        }

        /** Returns the pixel's x and y, and a nearness that runs from 0 at the back to 1 at the front. */
        private double[] project(double x, double y, double z) {
            double right = x * Math.cos(TURN) + y * Math.sin(TURN);
            double away = y * Math.cos(TURN) - x * Math.sin(TURN);
            return new double[] {
                WIDTH / 2.0 + pixelsPerSite * right,
                middle - pixelsPerSite * (z * Math.cos(TILT) + away * Math.sin(TILT)),
                0.5 + (z * Math.sin(TILT) - away * Math.cos(TILT)) / depth
            };
        }

        double[] project(Point at) {
            return project(at.x() - (box.nx() - 1) / 2.0, at.y() - (box.ny() - 1) / 2.0, at.z() - (box.nz() - 1) / 2.0);
        }

        double nearness(Point at) {
            return project(at)[2];
        }

        String pair(Point at) {
            return Svg.pair(project(at)[0], project(at)[1]);
        }

        void drawEdges(Svg svg) {
            for (int corner = 0; corner < 8; corner++) {
                for (int bit = 1; bit < 8; bit <<= 1) {
                    if ((corner & bit) == 0) {
                        double[] from = corner(corner);
                        double[] to = corner(corner | bit);
                        svg.line(from[0], from[1], to[0], to[1], "#aaa");
                    }
                }
            }
        }

        private double[] corner(int bits) {
            return project(
                    ((bits & 1) - 0.5) * box.nx(),
                    (((bits >> 1) & 1) - 0.5) * box.ny(),
                    ((bits >> 2) - 0.5) * box.nz());
        }
    }
}
