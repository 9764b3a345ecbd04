package org.dielmc.engine.lattice;

/**
 * Periodic arithmetic on cells, without division, for the inner loops. Steps of up to {@link #REACH} are wrapped by
 * table.
 */
public final class Grid {
    public static final int REACH = 16;

    /** Each coordinate takes this many bits of a cell, with z lowest. */
    public static final int BITS = 10;

    public static final int MASK = (1 << BITS) - 1;

    private final Box box;
    private final int planeSites;
    private final int rowSites;
    private final Strides cells;
    private final Strides sites;

    public Grid(Box box) {
        this.box = box;
        cells = new Strides(box, 1 << (2 * BITS), 1 << BITS);
        rowSites = box.nz();
        planeSites = box.ny() * rowSites;
        sites = new Strides(box, planeSites, rowSites);
    }

    public Box box() {
        return box;
    }

    /** Returns the tables that give the site index of {@link Box}. */
    public Strides sites() {
        return sites;
    }

    public static int x(int cell) {
        return cell >>> (2 * BITS);
    }

    public static int y(int cell) {
        return (cell >>> BITS) & MASK;
    }

    public static int z(int cell) {
        return cell & MASK;
    }

    /** Returns the cell of any coordinates. */
    public int cell(int x, int y, int z) {
        return cells.at(Math.floorMod(x, box.nx()), Math.floorMod(y, box.ny()), Math.floorMod(z, box.nz()));
    }

    public int cellOfSite(int site) {
        return cell(site / planeSites, site / rowSites, site);
    }

    /** Returns the cell a short step away. */
    public int step(int cell, int dx, int dy, int dz) {
        return cells.at(x(cell) + dx, y(cell) + dy, z(cell) + dz);
    }

    public int step(int cell, Point by) {
        return step(cell, by.x(), by.y(), by.z());
    }

    /** Returns the cell one of the {@link Steps} away. */
    public int step(int cell, int step) {
        return step(cell, Steps.dx(step), Steps.dy(step), Steps.dz(step));
    }

    public int site(int cell) {
        return x(cell) * planeSites + y(cell) * rowSites + z(cell);
    }

    public int site(int cell, int dx, int dy, int dz) {
        return sites.at(x(cell) + dx, y(cell) + dy, z(cell) + dz);
    }
}
