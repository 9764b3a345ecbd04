package org.dielmc.engine;

import org.dielmc.engine.sampler.JumpPlan;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.SystemSpec;

/** Upper estimates of the heap that a simulation keeps, in bytes. They need no layout of the system. */
final class HeapEstimate {
    private static final int PER_SITE = 124;
    private static final int PER_SITE_FOR_RADII = 10;
    private static final int PER_SITE_FOR_BOUNDARY = 24;
    private static final int PER_SITE_FOR_DUAN = 14;
    private static final int PER_SITE_FOR_EXACT = 79;
    private static final int PER_SITE_FOR_JUMPS = 116;
    private static final int PER_SITE_FOR_POLARIZATION = 116;
    private static final int PER_SITE_FOR_POTENTIAL = 34;
    private static final int PER_SITE_FOR_GREEN = 16;
    private static final int PER_BODY = 48;
    private static final int PER_FACE_SITE = 100;

    private HeapEstimate() {}

    static long ofReplica(SystemSpec system, Method method) {
        long bodies = (long) Charges.sumOverBodies(system, charge -> 1);
        long sites = system.box().sites();
        long faces = 3 * sites / system.box().shortestEdge();
        boolean radii = Charges.mobile(system).stream()
                .anyMatch(each -> each.bornRadiusAngstrom() + each.hardRadiusAngstrom() > 0);
        long perSite = PER_SITE
                + (system.hasVoltages()
                        ? PER_SITE_FOR_BOUNDARY
                                + Float.BYTES * system.conductors().count()
                        : 0)
                + (radii ? PER_SITE_FOR_RADII : 0)
                + switch (method) {
                    case DUAN -> PER_SITE_FOR_DUAN;
                    case EXACT -> PER_SITE_FOR_EXACT + perSiteForDenseCharges(system);
                    case CORRECTED ->
                        JumpPlan.isPossible(system) ? PER_SITE_FOR_JUMPS + perSiteForDenseCharges(system) : 0;
                    case MAGGS -> 0;
                };
        return perSite * sites + PER_FACE_SITE * faces + PER_BODY * bodies;
    }

    private static long perSiteForDenseCharges(SystemSpec system) {
        long charges = (long) Charges.sumOverBodies(system, charge -> charge == 0 ? 0 : 1);
        return PairTable.isOnLattice(system, clouds(system), charges)
                ? PER_SITE_FOR_POLARIZATION + PER_SITE_FOR_POTENTIAL * clouds(system)
                : 0;
    }

    /** The replicas share the lattice's Green's function, for each pair of clouds. */
    static long shared(SystemSpec system, Method method) {
        return method.bias().isEmpty()
                ? PER_SITE_FOR_GREEN
                        * clouds(system)
                        * clouds(system)
                        * system.box().sites()
                : 0;
    }

    private static long clouds(SystemSpec system) {
        return Math.max(
                1,
                Charges.mobile(system).stream()
                        .mapToDouble(Charges::bornRadiusAngstrom)
                        .distinct()
                        .count());
    }
}
