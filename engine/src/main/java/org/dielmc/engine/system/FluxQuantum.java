package org.dielmc.engine.system;

/** Chooses the power of two of which every flux is a multiple, so that a float holds any sum of four of them exactly. */
final class FluxQuantum {
    /** The flux that must be representable, in standard deviations of the softest link. */
    private static final double SIGMAS = 8;

    private FluxQuantum() {}

    static double of(Topology topology) {
        double largestCharge = Math.max(1, topology.largestValence());
        for (double charge : topology.fixedCharges().values()) {
            largestCharge = Math.max(largestCharge, Math.abs(charge));
        }
        double largestFlux = largestCharge
                + topology.variants().stream()
                        .map(variant -> Dielectric.of(variant, 1))
                        .mapToDouble(physical -> SIGMAS * Math.sqrt(physical.largest() / physical.kappa())
                                + 2 * physical.largest() * physical.boundary().largestDrop())
                        .max()
                        .orElseThrow();
        return Math.scalb(1.0, Math.getExponent(4 * largestFlux) + 1 - 24);
    }
}
