package org.dielmc.engine.field;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.lattice.Strides;

/**
 * Gives each link its slot in a field's array.
 *
 * <p>The box is padded at its far faces so that every stride is odd. A site's <em>offset</em> in the padded box then
 * has the parity of x + y + z, its colour on a checkerboard. The array has one block for each axis and colour. The
 * plaquettes of one orientation and colour share no link, and their four links lie in four different blocks at
 * constant distances, so a sweep is six flat loops for any box shape.
 */
public final class FieldLayout {
    private final Box box;
    private final int[] strides;
    private final Strides offsets;
    private final int block;
    private final int run;

    public FieldLayout(Box box) {
        this.box = box;
        int paddedY = (box.ny() + 1) | 1;
        int paddedZ = (box.nz() + 1) | 1;
        strides = new int[] {paddedY * paddedZ, paddedZ, 1};
        offsets = new Strides(box, strides[0], strides[1]);
        run = Kernel.padded((box.nx() * strides[0] + 1) / 2);
        block = Kernel.padded(run + strides[0] / 2 + 1);
    }

    public Box box() {
        return box;
    }

    /** Returns the tables that give a site's offset, wrapped into the box. */
    public Strides offsets() {
        return offsets;
    }

    public int stride(int axis) {
        return strides[axis];
    }

    /** Returns the length of a field's array. */
    public int slots() {
        return 6 * block;
    }

    /** Returns how many slots from the start of a block cover all its real sites: whole logical vectors. */
    int run() {
        return run;
    }

    /** Returns the slot of the link toward +axis from the site at an offset. */
    public int slot(int axis, int offset) {
        return (2 * axis + (offset & 1)) * block + (offset >> 1);
    }

    public int offset(int cell) {
        return offsets.at(Grid.x(cell), Grid.y(cell), Grid.z(cell));
    }

    /** Receives a link's slot, its index in the order of {@link Box}, and the sites at its ends. */
    @FunctionalInterface
    public interface SlotVisitor {
        void visit(int slot, int link, int from, int to);
    }

    public void forEachLink(SlotVisitor visitor) {
        for (int x = 0; x < box.nx(); x++) {
            forEachLinkFrom(x, visitor);
        }
    }

    /** As {@link #forEachLink}, in any order and on the box's team. */
    public void shareLinks(SlotVisitor visitor) {
        box.team().run(box.nx(), (x, seat) -> forEachLinkFrom(x, visitor));
    }

    private void forEachLinkFrom(int x, SlotVisitor visitor) {
        int sites = box.sites();
        int nz = box.nz();
        for (int y = 0; y < box.ny(); y++) {
            int row = box.index(x, y, 0);
            int nextX = box.index(x + 1, y, 0);
            int nextY = box.index(x, y + 1, 0);
            int offset = offsets.at(x, y, 0);
            for (int z = 0; z < nz; z++) {
                int site = row + z;
                visitor.visit(slot(0, offset + z), site, site, nextX + z);
                visitor.visit(slot(1, offset + z), sites + site, site, nextY + z);
                visitor.visit(slot(2, offset + z), 2 * sites + site, site, z + 1 == nz ? row : site + 1);
            }
        }
    }
}
