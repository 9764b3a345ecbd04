package org.dielmc.runfile;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Shape;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the shape of a {@code [[fixed]]} table. */
record Shapes(Section table, BoxTable box) {
    private static final List<String> AXES = List.of("x", "y", "z");

    Optional<Shape> read() {
        Optional<String> kind = table.get("shape")
                .map(value -> value.choice(List.of("block", "wall", "sphere", "cylinder")))
                .orElse(Optional.of("block"));
        if (kind.isEmpty()) {
            table.excuseUnreadKeys();
        }
        return kind.flatMap(name -> switch (name) {
            case "wall" -> wall();
            case "sphere" -> sphere();
            case "cylinder" -> cylinder();
            default -> block();
        });
    }

    private Optional<Shape> block() {
        Optional<Point> from = table.require("from").flatMap(box::site);
        Optional<Point> to = table.require("to").flatMap(box::site);
        return from.flatMap(low -> to.flatMap(high -> cuboid(low, high)));
    }

    private Optional<Shape> wall() {
        Optional<Integer> axis = axis();
        int last = axis.flatMap(a -> box.box().map(b -> b.edge(a))).orElse(Box.MAX_EDGE) - 1;
        Optional<Integer> from = table.require("from").flatMap(value -> value.integer(0, last));
        Optional<Integer> to = table.require("to").flatMap(value -> value.integer(0, last));
        if (axis.isEmpty() || from.isEmpty() || to.isEmpty()) {
            return Optional.empty();
        }
        return cuboid(with(new Point(0, 0, 0), axis.get(), from.get()), with(box.corner(), axis.get(), to.get()));
    }

    private Optional<Shape> sphere() {
        Optional<Double> radius = radius();
        return center().flatMap(at -> radius.map(r -> new Shape.Sphere(at.get(0), at.get(1), at.get(2), r)));
    }

    private Optional<Shape> cylinder() {
        Optional<Integer> axis = axis();
        Optional<Double> radius = radius();
        return center().flatMap(at ->
                axis.flatMap(a -> radius.map(r -> new Shape.Cylinder(a, at.get(0), at.get(1), at.get(2), r))));
    }

    private Optional<Shape> cuboid(Point from, Point to) {
        if (IntStream.range(0, 3).anyMatch(axis -> to.along(axis) < from.along(axis))) {
            table.reject("to", "must not be less than from along any axis.");
            return Optional.empty();
        }
        return Optional.of(new Shape.Cuboid(from, to));
    }

    private Optional<Integer> axis() {
        return table.require("axis").flatMap(value -> value.choice(AXES)).map(AXES::indexOf);
    }

    private Optional<Double> radius() {
        return table.require("radius").flatMap(Value::positive);
    }

    private Optional<List<Double>> center() {
        return table.require("center")
                .flatMap(value -> value.tuple(3, "[9.5, 9.5, 9.5]", item -> item.number(-Box.MAX_EDGE, Box.MAX_EDGE)));
    }

    private static Point with(Point point, int axis, int at) {
        return new Point(axis == 0 ? at : point.x(), axis == 1 ? at : point.y(), axis == 2 ? at : point.z());
    }
}
