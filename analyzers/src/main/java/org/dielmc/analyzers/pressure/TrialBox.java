package org.dielmc.analyzers.pressure;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;
import org.jspecify.annotations.Nullable;

/** A run's box with one edge changed, which gives the energy of the run's bodies in it. Nothing may be fixed in the box. */
final class TrialBox {
    private final Manifest manifest;
    private final FrameDecoder run;
    private final @Nullable SolvedField field;

    TrialBox(Manifest original, int axis, int added) {
        manifest =
                original.toBuilder().setBox(axis, original.getBox(axis) + added).build();
        run = new FrameDecoder(manifest);
        field = Physics.hasFieldSources(manifest) ? new SolvedField(manifest) : null;
    }

    /** Returns a frame's bodies at other positions in this box. */
    Frame holding(Frame frame, int[] positions) {
        return run.decode(frame.snapshot().toBuilder()
                .clearPositions()
                .addAllPositions(IntStream.of(positions).boxed().toList())
                .build());
    }

    /** Returns the energy of a frame in this box, less that of the box full of solvent. The activities are left out, since no body comes or goes. */
    double energyKt(Frame frame) {
        return contactsKt(frame)
                + bendingKt(frame)
                + (field == null ? 0 : field.estimateEnergyKt(frame.rung(), frame.species(), frame.charges()));
    }

    private double contactsKt(Frame frame) {
        ContactTable table = frame.contacts();
        double[] sumKt = {0};
        if (table.hasSpeciesContacts()) {
            byte[] species = frame.species();
            double solventKt = table.betweenKt(manifest.getSolvent(), manifest.getSolvent());
            frame.grid()
                    .box()
                    .forEachLink(
                            (axis, from, to) -> sumKt[0] += table.betweenKt(species[from], species[to]) - solventKt);
        }
        for (int body = 0; table.hasIonContacts() && body < frame.sites().length; body++) {
            int kind = frame.bodies().getIonKind(body);
            sumKt[0] += kind < 0 ? 0 : table.aroundKt(frame, kind, frame.grid().cellOfSite(frame.sites()[body]));
        }
        return sumKt[0];
    }

    private double bendingKt(Frame frame) {
        List<Double> stiffnessKt = Rungs.seenFrom(manifest, frame.rung()).getBendingKtList();
        double sumKt = 0;
        for (ChainInfo chain : stiffnessKt.isEmpty()
                ? List.<ChainInfo>of()
                : manifest.getBodies().getChainsList()) {
            BondGraph graph = run.graph();
            for (int bead = chain.getFirstBody(); bead < chain.getFirstBody() + chain.getLength(); bead++) {
                if (graph.degree(bead) == 2) {
                    sumKt += stiffnessKt.get(chain.getGroup())
                            * Steps.bend(
                                    frame.bond(graph.neighbour(bead, 0), bead),
                                    frame.bond(bead, graph.neighbour(bead, 1)));
                }
            }
        }
        return sumKt;
    }
}
