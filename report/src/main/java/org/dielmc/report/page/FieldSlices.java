package org.dielmc.report.page;

import com.google.protobuf.ByteString;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.report.plot.HeatMap;
import org.dielmc.report.text.Numbers;

/** The mean flux on two planes through the first fixed charge or, with none, through the middle of the box. */
record FieldSlices(Box box, Point through, FloatBuffer mean, FloatBuffer error) {
    private static final List<String> AXES = List.of("x", "y", "z");

    static List<HeatMap> of(Manifest manifest, RungResults rung) {
        Box box = Lattice.box(manifest);
        FloatBuffer mean = floats(rung.getField().getMean());
        FloatBuffer error = floats(rung.getField().getError());
        if (mean.limit() != 3 * box.sites() || error.limit() != mean.limit()) {
            return List.of();
        }
        Point through = manifest.getFixedChargesCount() == 0
                ? new Point(box.nx() / 2, box.ny() / 2, box.nz() / 2)
                : box.point(manifest.getFixedCharges(0).getSite());
        FieldSlices slices = new FieldSlices(box, through, mean, error);
        return List.of(slices.slice(0, 1), slices.slice(2, 0));
    }

    /** Shows the flux along the axis that runs across. The title gives the error, so that noise is seen as noise. */
    private HeatMap slice(int across, int up) {
        int normal = 3 - across - up;
        int[] at = {through.x(), through.y(), through.z()};
        double[][] values = new double[box.edge(across)][box.edge(up)];
        double errors = 0;
        for (at[across] = 0; at[across] < box.edge(across); at[across]++) {
            for (at[up] = 0; at[up] < box.edge(up); at[up]++) {
                int link = across * box.sites() + box.index(at[0], at[1], at[2]);
                values[at[across]][at[up]] = mean.get(link);
                errors += error.get(link);
            }
        }
        double typical = errors / box.edge(across) / box.edge(up);
        String title = "Field slice at " + AXES.get(normal) + " = " + through.along(normal)
                + (Double.isNaN(typical) ? "" : "; typical error " + Numbers.significant(typical, 2) + " e");
        return new HeatMap(
                title,
                AXES.get(across) + " (u)",
                AXES.get(up) + " (u)",
                "mean flux toward +" + AXES.get(across) + " (e)",
                values);
    }

    private static FloatBuffer floats(ByteString bytes) {
        return bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
