package org.dielmc.engine.field;

import static org.dielmc.engine.lattice.Kernel.LANES;
import static org.dielmc.engine.lattice.Vectors.FLOATS;
import static org.dielmc.engine.lattice.Vectors.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link PlainFieldKernel} on the Vector API. */
final class VectorFieldKernel implements FieldKernel {

    @Override
    public void heatBath(Field field, float[] stiffness, PlaquettePass pass, int start, int count, float[] noise) {
        float[] flux = field.flux;
        float[] active = pass.active;
        float rounder = field.rounder;
        int a = pass.first + start;
        int b = pass.second + start;
        int c = pass.third + start;
        int d = pass.fourth + start;
        for (int j = 0; j < count; j += WIDTH) {
            FloatVector fa = FloatVector.fromArray(FLOATS, flux, a + j);
            FloatVector fb = FloatVector.fromArray(FLOATS, flux, b + j);
            FloatVector fc = FloatVector.fromArray(FLOATS, flux, c + j);
            FloatVector fd = FloatVector.fromArray(FLOATS, flux, d + j);
            FloatVector wa = FloatVector.fromArray(FLOATS, stiffness, a + j);
            FloatVector wb = FloatVector.fromArray(FLOATS, stiffness, b + j);
            FloatVector wc = FloatVector.fromArray(FLOATS, stiffness, c + j);
            FloatVector wd = FloatVector.fromArray(FLOATS, stiffness, d + j);
            FloatVector force = wa.mul(fa).add(wb.mul(fb)).sub(wc.mul(fc).add(wd.mul(fd)));
            FloatVector total = wa.add(wb).add(wc.add(wd));
            FloatVector amount = total.sqrt()
                    .mul(FloatVector.fromArray(FLOATS, noise, j))
                    .sub(force)
                    .div(total)
                    .add(rounder)
                    .sub(rounder)
                    .mul(FloatVector.fromArray(FLOATS, active, start + j));
            fa.add(amount).intoArray(flux, a + j);
            fb.add(amount).intoArray(flux, b + j);
            fc.sub(amount).intoArray(flux, c + j);
            fd.sub(amount).intoArray(flux, d + j);
        }
    }

    @Override
    public void sumLinks(
            Field field, float[] stiffness, float[] sites, int block, int start, int count, float[] laneSums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            sumLanes(field.flux, stiffness, sites, block, start + lane, start + count, laneSums);
        }
    }

    private static void sumLanes(
            float[] flux, float[] stiffness, float[] sites, int block, int from, int to, float[] laneSums) {
        FloatVector force = FloatVector.zero(FLOATS);
        FloatVector total = FloatVector.zero(FLOATS);
        for (int j = from; j < to; j += LANES) {
            FloatVector w =
                    FloatVector.fromArray(FLOATS, stiffness, block + j).mul(FloatVector.fromArray(FLOATS, sites, j));
            force = force.add(w.mul(FloatVector.fromArray(FLOATS, flux, block + j)));
            total = total.add(w);
        }
        force.intoArray(laneSums, from % LANES);
        total.intoArray(laneSums, LANES + from % LANES);
    }

    @Override
    public void add(float[] flux, int from, int count, float amount) {
        for (int i = from; i < from + count; i += WIDTH) {
            FloatVector.fromArray(FLOATS, flux, i).add(amount).intoArray(flux, i);
        }
    }
}
