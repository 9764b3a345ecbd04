package org.dielmc.engine.field;

import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.random.Rng;
import org.jspecify.annotations.Nullable;

/**
 * Heat-bath updates of the field at fixed matter. None of them changes the flux out of any site.
 *
 * <p>They are not over-relaxed, because that changes τ by only about 10%, in either direction.
 */
public final class PlaquetteSweep {
    private static final int CHUNK = GaussianNoise.BLOCK;

    /** The entries that one task updates. */
    private static final int PART = 8 * CHUNK;

    /** The slots that one task copies between. */
    private static final int COPIES = 512;

    private final SweepPlan plan;
    private final Field field;
    private final float[] stiffness;
    private final float[] appliedKt;
    private final GaussianNoise noise;
    private final Kernel noiseKernel;
    private final FieldKernel kernel;
    private final boolean large;
    private final int parts;

    /** By axis, colour and part. */
    private final float[][] laneSums;

    public PlaquetteSweep(SweepPlan plan, Field field, Stiffness stiffness, GaussianNoise noise, Kernel kernel) {
        this.plan = plan;
        this.field = field;
        this.stiffness = stiffness.links;
        appliedKt = stiffness.appliedKt;
        this.noise = noise;
        this.kernel = FieldKernel.of(kernel);
        noiseKernel = kernel;
        large = field.layout.box().isLarge();
        parts = (field.layout.run() + PART - 1) / PART;
        laneSums = new float[6 * parts][2 * Kernel.LANES];
    }

    /** Updates every plaquette once. In a large box each part has noise of its own, and a small one draws all from one stream. */
    public void updatePlaquettes() {
        Team team = field.layout.box().team();
        @Nullable GaussianNoise[] ofSeat = new GaussianNoise[team.seats()];
        for (PlaquettePass pass : plan.passes) {
            long key = large ? noise.nextKey() : 0;
            int batches = (pass.copies.length + COPIES - 1) / COPIES;
            team.run(batches, (batch, seat) -> copyOut(pass.copies, batch * COPIES));
            team.run(parts, (part, seat) -> update(pass, part, large ? seeded(ofSeat, seat, key, part) : noise));
            team.run(batches, (batch, seat) -> copyBack(pass.copies, batch * COPIES));
            PlainFieldKernel.heatBath(field, stiffness, pass.seam, pass.seam.length, noise);
        }
    }

    private GaussianNoise seeded(@Nullable GaussianNoise[] ofSeat, int seat, long key, int part) {
        GaussianNoise own = ofSeat[seat];
        if (own == null) {
            own = new GaussianNoise(noiseKernel);
            ofSeat[seat] = own;
        }
        own.reseed(new Rng(key, part));
        return own;
    }

    private void update(PlaquettePass pass, int part, GaussianNoise source) {
        int end = part * PART + entries(part);
        for (int start = part * PART; start < end; start += CHUNK) {
            int count = Math.min(CHUNK, end - start);
            kernel.heatBath(field, stiffness, pass, start, count, source.fill(count));
        }
    }

    private int entries(int part) {
        return Math.min(PART, field.layout.run() - part * PART);
    }

    private void copyOut(int[] copies, int from) {
        float[] flux = field.flux;
        for (int i = from; i < Math.min(copies.length, from + COPIES); i += 2) {
            flux[copies[i]] = flux[copies[i + 1]];
            stiffness[copies[i]] = stiffness[copies[i + 1]];
        }
    }

    private void copyBack(int[] copies, int from) {
        float[] flux = field.flux;
        for (int i = from; i < Math.min(copies.length, from + COPIES); i += 2) {
            flux[copies[i + 1]] = flux[copies[i]];
        }
    }

    /** Adds one amount to every link along each axis. Plaquettes cannot change the net flux through the box. */
    public void updateUniformModes() {
        Team team = field.layout.box().team();
        team.run(
                laneSums.length,
                (i, seat) -> kernel.sumLinks(
                        field,
                        stiffness,
                        plan.sites[i / parts % 2],
                        block(i),
                        i % parts * PART,
                        entries(i % parts),
                        laneSums[i]));
        float[] amounts = {uniformAmount(0), uniformAmount(1), uniformAmount(2)};
        team.run(
                laneSums.length,
                (i, seat) -> kernel.add(
                        field.flux, block(i) + i % parts * PART, entries(i % parts), amounts[i / (2 * parts)]));
    }

    private int block(int task) {
        return field.layout.slot(task / (2 * parts), task / parts % 2);
    }

    private float uniformAmount(int axis) {
        double force = -(double) appliedKt[axis] * field.layout.box().sites();
        double total = 0;
        for (int i = 2 * parts * axis; i < 2 * parts * (axis + 1); i++) {
            for (int lane = 0; lane < Kernel.LANES; lane++) {
                force += laneSums[i][lane];
                total += laneSums[i][Kernel.LANES + lane];
            }
        }
        return (float) field.rounded((Math.sqrt(total) * noise.next() - force) / total);
    }
}
