package org.dielmc.engine.poisson;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/** The energy −q E·r of charges in an applied field, which is a part of U_D that no solve is needed for. */
public record AppliedPotential(Dielectric medium) {
    /** Returns the applied potential in kT/e. */
    public double atKt(Point at) {
        return medium.kappa() * medium.boundary().appliedPotential(at.x(), at.y(), at.z());
    }

    public double ofFixedKt(Topology topology) {
        return topology.fixedCharges().entrySet().stream()
                .mapToDouble(fixed -> fixed.getValue() * atKt(topology.box().point(fixed.getKey())))
                .sum();
    }

    public double totalKt(Configuration matter) {
        if (!medium.boundary().hasField()) {
            return 0;
        }
        double sumKt = ofFixedKt(matter.topology());
        for (int body = 0; body < matter.bodies(); body++) {
            sumKt += matter.charge(body)
                    * atKt(new Point(matter.position(body, 0), matter.position(body, 1), matter.position(body, 2)));
        }
        return sumKt;
    }

    public double changeKt(Proposal proposal) {
        double sumKt = 0;
        for (int shift = 0; shift < proposal.shifts() && medium.boundary().hasField(); shift++) {
            int from = proposal.fromCell(shift);
            int to = proposal.toCell(shift);
            Point start = point(from == Proposal.NOWHERE ? to : from);
            Point end = start.plus(new Point(
                    proposal.displacement(shift, 0), proposal.displacement(shift, 1), proposal.displacement(shift, 2)));
            sumKt += proposal.charge(shift)
                    * ((to == Proposal.NOWHERE ? 0 : atKt(end)) - (from == Proposal.NOWHERE ? 0 : atKt(start)));
        }
        return sumKt;
    }

    private static Point point(int cell) {
        return new Point(Grid.x(cell), Grid.y(cell), Grid.z(cell));
    }
}
