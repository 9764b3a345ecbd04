package org.dielmc.analyzers.program;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.summary.Summary;

/**
 * One named result of a program, for one frame.
 *
 * @param values one for a number, and one for each x for a curve
 */
record Result(String name, Shape shape, double[] values) {
    private static final int LONGEST_TEXT = 200;
    private static final int MOST_POINTS = 1 << 16;

    /** A rung's other keys in summary.json. */
    private static final Set<String> TAKEN = Set.of("eta", "vary", "converged", Summary.FREE_ENERGY, "observables");

    /** All that must stay the same from frame to frame. A number has no x. */
    record Shape(String unit, String xName, String xUnit, List<Double> x) {
        boolean isCurve() {
            return !x.isEmpty();
        }

        List<String> labels() {
            return List.of(unit, xName, xUnit);
        }

        @Override
        public String toString() {
            return (isCurve()
                            ? "a curve of " + x.size() + " points, at " + xName + " = " + x.get(0) + " to "
                                    + x.get(x.size() - 1) + (xUnit.isEmpty() ? "" : " " + xUnit)
                            : "a number")
                    + (unit.isEmpty() ? "" : " in " + unit);
        }
    }

    static String nameOf(JsonNode json) {
        String name = text(json, "name", "");
        if (name.isBlank() || name.equals(Summary.FREE_ENERGY)) {
            throw new ProgramException("\"" + name + "\" cannot name a result.");
        }
        return name;
    }

    /** Takes an entry that has a value. */
    static Result of(JsonNode json) {
        String name = nameOf(json);
        JsonNode value = json.get("value");
        if (!value.isArray() && !json.has("x")) {
            return new Result(
                    name, new Shape(text(json, "unit", ""), "", "", List.of()), new double[] {number(name, value)});
        }
        double[] values = numbers(name, value);
        double[] x = json.has("x")
                ? numbers(name, json.get("x"))
                : IntStream.range(0, values.length).asDoubleStream().toArray();
        Result curve = new Result(
                name,
                new Shape(
                        text(json, "unit", ""),
                        text(json, "x_name", "x"),
                        text(json, "x_unit", ""),
                        Arrays.stream(x).boxed().toList()),
                values);
        curve.requireCurve(x);
        return curve;
    }

    /** Takes an entry that answers a request for means, with a number for each of its points. */
    static Result atPoints(JsonNode json, int points) {
        String name = nameOf(json);
        double[] values = numbers(name, json.path("value"));
        if (values.length != points) {
            throw new ProgramException("\"" + name + "\" must have one number for each set of means.");
        }
        return new Result(name, new Shape(text(json, "unit", ""), "", "", List.of()), values);
    }

    private void requireCurve(double[] x) {
        if (values.length == 0 || values.length > MOST_POINTS || x.length != values.length) {
            throw new ProgramException("The curve \"" + name + "\" has " + values.length + " values at " + x.length
                    + " x. It needs one for each, and from 1 to " + MOST_POINTS + " of them.");
        } else if (!IntStream.range(0, x.length).allMatch(i -> Double.isFinite(x[i]) && (i == 0 || x[i] > x[i - 1]))) {
            throw new ProgramException("The x of the curve \"" + name + "\" must be finite, and ascend.");
        } else if (TAKEN.contains(family())
                || !family().matches("\\p{L}.*")
                || Set.of("", "mean", "error").contains(shape.xName)) {
            throw new ProgramException("A curve cannot be named \"" + name + "\" with the x_name \"" + shape.xName
                    + "\". The name must start with a letter, and neither may be a key of summary.json.");
        }
    }

    /** A curve's name is FAMILY.SERIES, or a family alone. */
    String family() {
        return name.split("\\.", 2)[0];
    }

    String series() {
        return name.contains(".") ? name.split("\\.", 2)[1] : "all";
    }

    Axes axes() {
        return new Axes(
                family(),
                shape.xName,
                shape.xUnit,
                family(),
                shape.unit,
                shape.x.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static String text(JsonNode json, String key, String usual) {
        String text = json.path(key).asText(usual);
        if (text.length() > LONGEST_TEXT
                || text.codePoints()
                        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw new ProgramException(
                    "A result's " + key + " must be one line of at most " + LONGEST_TEXT + " characters.");
        }
        return text;
    }

    private static double[] numbers(String name, JsonNode array) {
        return array.valueStream().mapToDouble(each -> number(name, each)).toArray();
    }

    /** Strict JSON has no NaN, so null stands for it. */
    private static double number(String name, JsonNode json) {
        if (!json.isNumber() && !json.isNull()) {
            throw new ProgramException("\"" + name + "\" must be a number, or a list of numbers.");
        }
        return json.asDouble(Double.NaN);
    }
}
