package org.dielmc.report.export;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.dielmc.engine.lattice.Box;

/** A legacy binary VTK file of structured points, one for each site, in ångströms. */
public final class VtkImage implements Closeable {
    private final DataOutputStream out;
    private final Box box;

    public VtkImage(Path file, Box box, double spacingAngstrom) throws IOException {
        this.box = box;
        out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        out.writeBytes("# vtk DataFile Version 3.0\ndielmc field, format 1\nBINARY\nDATASET STRUCTURED_POINTS\n"
                + "DIMENSIONS " + box.nx() + " " + box.ny() + " " + box.nz() + "\nORIGIN 0 0 0\n"
                + "SPACING" + (" " + spacingAngstrom).repeat(3) + "\nPOINT_DATA " + box.sites() + "\n");
    }

    /** Adds a number for each site. */
    public void sites(String name, IntToDoubleFunction bySite) throws IOException {
        array(name, 1, bySite);
    }

    /** Adds a vector for each site: the values on the three links that leave it toward +x, +y and +z. */
    public void links(String name, IntToDoubleFunction byLink) throws IOException {
        array(name, 3, byLink);
    }

    /** By default readers load only the first SCALARS and VECTORS, but every FIELD. In VTK, x runs fastest. */
    private void array(String name, int components, IntToDoubleFunction values) throws IOException {
        out.writeBytes("FIELD FieldData 1\n" + name + " " + components + " " + box.sites() + " float\n");
        for (int z = 0; z < box.nz(); z++) {
            for (int y = 0; y < box.ny(); y++) {
                for (int x = 0; x < box.nx(); x++) {
                    for (int axis = 0; axis < components; axis++) {
                        out.writeFloat((float) values.applyAsDouble(axis * box.sites() + box.index(x, y, z)));
                    }
                }
            }
        }
        out.write('\n');
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
