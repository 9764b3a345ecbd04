package org.dielmc.engine.field;

import static org.dielmc.engine.lattice.Kernel.LANES;
import static org.dielmc.engine.lattice.Vectors.FLOATS;
import static org.dielmc.engine.lattice.Vectors.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link PlainFieldKernel} on the Vector API. */
final class VectorFieldKernel implements FieldKernel {

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(FLOATS, values, at);
    }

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
            FloatVector fa = load(flux, a + j);
            FloatVector fb = load(flux, b + j);
            FloatVector fc = load(flux, c + j);
            FloatVector fd = load(flux, d + j);
            FloatVector wa = load(stiffness, a + j);
            FloatVector wb = load(stiffness, b + j);
            FloatVector wc = load(stiffness, c + j);
            FloatVector wd = load(stiffness, d + j);
            FloatVector force = wa.mul(fa).add(wb.mul(fb)).sub(wc.mul(fc).add(wd.mul(fd)));
            FloatVector total = wa.add(wb).add(wc.add(wd));
            FloatVector amount = total.sqrt()
                    .mul(load(noise, j))
                    .sub(force)
                    .div(total)
                    .add(rounder)
                    .sub(rounder)
                    .mul(load(active, start + j));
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
            FloatVector w = load(stiffness, block + j).mul(load(sites, j));
            force = force.add(w.mul(load(flux, block + j)));
            total = total.add(w);
        }
        force.intoArray(laneSums, from % LANES);
        total.intoArray(laneSums, LANES + from % LANES);
    }

    @Override
    public void add(float[] flux, int from, int count, float amount) {
        for (int i = from; i < from + count; i += WIDTH) {
            load(flux, i).add(amount).intoArray(flux, i);
        }
    }
}
