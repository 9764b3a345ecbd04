package org.dielmc.engine.lattice;

/** Integer coordinates in units of the lattice spacing. They may lie outside the box. */
public record Point(int x, int y, int z) {
    /** Returns the coordinate along axis 0, 1 or 2. */
    public int along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public int squaredLength() {
        return x * x + y * y + z * z;
    }

    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y, z + other.z);
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    public Point opposite() {
        return new Point(-x, -y, -z);
    }

    @Override
    public String toString() {
        return "[" + x + ", " + y + ", " + z + "]";
    }
}
