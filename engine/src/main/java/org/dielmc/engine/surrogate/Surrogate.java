package org.dielmc.engine.surrogate;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/** A cheap estimate of U_D that follows one configuration: a weighted sum of {@link SurrogateTerms}. */
public final class Surrogate {
    /** The weight with which one term is read alone. It is large, since the self-energy kernels are rounded after they are weighted. */
    private static final double PROBING_WEIGHT_KT = 0x1p20;

    private final Configuration matter;
    private final @Nullable PairEnergy pairs;
    private final @Nullable NearField near;
    private @Nullable SelfEnergies kernels;
    private @Nullable InducedDipoles dipoles;

    /** Null unless the terms are refined. */
    private @Nullable Polarization polarization;

    /** Null unless the terms are refined and have a near field. */
    private @Nullable NearField nearAgain;

    /** Whether the proposal that was weighed last has reached the refinement. */
    private boolean refining;

    private SurrogateTerms terms;
    private double pairSum;
    private double pairChange;

    /** What the {@link FixedField} needs of the matter as it stands, and after the proposal that was weighed last. */
    private double[] mirrored = {};

    private double[] trialMirrored = {};

    /** Terms that are {@linkplain SurrogateTerms#shortRanged short-ranged} need no Green's function, and must stay so. */
    public Surrogate(Configuration matter, Lazy<PairTable> green, SurrogateTerms terms) {
        this.matter = matter;
        this.terms = terms;
        pairs = terms.weightsKt[SurrogateTerms.PAIRS] == 0 ? null : green.get().follow(matter);
        Topology topology = matter.topology();
        near = topology.clouds().stream().anyMatch(Cloud::isPoint)
                        || !topology.fixedCharges().isEmpty()
                ? new NearField(matter)
                : null;
        read(terms);
    }

    /** Takes up the matter as it stands, whoever moved it last, under these terms. */
    public void read(SurrogateTerms newTerms) {
        terms = newTerms;
        mirrored = terms.fixed.mirrored(matter);
        trialMirrored = mirrored.clone();
        if (pairs != null) {
            pairs.read();
        }
        if (kernels == null
                && !terms.kernels.isEmpty()) { // on a ladder, the first rung may be uniform and a later one not
            kernels = new SelfEnergies(matter, terms.kernels);
        }
        readLocalKt(terms.weightsKt);
        if (!terms.isRefined()) {
            polarization = null;
            nearAgain = null;
        } else if (pairs instanceof LatticePotential potential) {
            polarization = polarization == null ? new Polarization(matter, potential) : polarization;
            polarization.read(terms.dielectric, terms.weightsKt, SurrogateTerms.POLARIZATION);
            if (near != null) {
                nearAgain = nearAgain == null ? near.another() : nearAgain;
                nearAgain.define(terms.dielectric, terms.weightsKt, SurrogateTerms.NEAR_AGAIN);
                nearAgain.read();
            }
        }
    }

    /** Returns an action that is to be run when the matter has been put back as it is now. It is quicker than {@link #read}, and holds until the next mark. */
    public Runnable mark() {
        List<Runnable> recalls = Stream.of(
                        pairs == null ? null : pairs.mark(),
                        near == null ? null : near.backup.mark(),
                        nearAgain == null ? null : nearAgain.backup.mark(),
                        kernels == null ? null : kernels.backup.mark(),
                        polarization == null ? null : polarization.mark())
                .filter(Objects::nonNull)
                .toList();
        double[] marked = mirrored.clone();
        return () -> {
            recalls.forEach(Runnable::run);
            mirrored = marked.clone();
        };
    }

    private double readLocalKt(double[] weightsKt) {
        dipoles = terms.dielectric.boundary().hasField()
                ? new InducedDipoles(matter, terms.dielectric, weightsKt, SurrogateTerms.DIPOLES)
                : null;
        double totalKt = dipoles == null ? 0 : dipoles.totalKt();
        if (near != null) {
            near.define(terms.dielectric, weightsKt, SurrogateTerms.NEAR);
            totalKt += near.read();
        }
        if (kernels != null) {
            kernels.define(terms.dielectric, weightsKt, SurrogateTerms.KERNELS);
            totalKt += kernels.read();
        }
        return totalKt;
    }

    /** Returns the cost of a proposal whose sites are all staged. Call {@link #settle} next. */
    public double changeKt(Proposal proposal) {
        double costKt = 0;
        if (!terms.isExact()) {
            costKt = (near == null ? 0 : near.changeKt(proposal))
                    + (kernels == null ? 0 : kernels.changeKt(proposal))
                    + (dipoles == null ? 0 : dipoles.changeKt(proposal));
        }
        if (!proposal.movesCharge()) {
            return costKt;
        }
        pairChange = pairs == null ? 0 : pairs.shift(proposal);
        double fixedKt = terms.fixed.changeKt(matter, proposal, mirrored, trialMirrored);
        return costKt
                + terms.weightsKt[SurrogateTerms.PAIRS] * pairChange
                + terms.weightsKt[SurrogateTerms.FIXED] * fixedKt
                + terms.weightsKt[SurrogateTerms.COUNTED_TWICE] * countedTwice(proposal);
    }

    private double countedTwice(Proposal proposal) {
        double change = 0;
        for (int shift = 0; proposal.kindChanges() > 0 && shift < proposal.shifts(); shift++) {
            int added = (proposal.fromCell(shift) == Proposal.NOWHERE ? 1 : 0)
                    - (proposal.toCell(shift) == Proposal.NOWHERE ? 1 : 0);
            change += added * countedTwice(proposal.kind(shift));
        }
        return change;
    }

    private double countedTwice(int kind) {
        Topology topology = matter.topology();
        int charge = topology.kinds().get(kind).charge();
        return charge * charge * SurrogateTerms.countedTwice(topology.clouds().get(topology.cloudOf(kind)));
    }

    boolean isRefined() {
        return polarization != null;
    }

    /** Returns what is to be added to the {@link #changeKt} of the proposal that was weighed last. That can cost far more than the estimate did. */
    double refinementKt(Proposal proposal, double estimateKt) {
        refining = true;
        return terms.weightsKt[SurrogateTerms.REFINEMENT] * estimateKt
                + (nearAgain == null ? 0 : nearAgain.changeKt(proposal))
                + Objects.requireNonNull(polarization).changeKt(proposal);
    }

    /** Follows the verdict on the proposal that was weighed last. */
    public void settle(Proposal proposal, boolean accepted) {
        if (near != null && !terms.isExact()) {
            near.settle(proposal, accepted);
        }
        if (nearAgain != null && refining) {
            nearAgain.settle(proposal, accepted);
        }
        refining = false;
        if (kernels != null && accepted && !terms.isExact()) {
            kernels.keep(proposal);
        }
        if (polarization != null) {
            polarization.settle(accepted);
        }
        if (accepted && proposal.movesCharge()) {
            System.arraycopy(trialMirrored, 0, mirrored, 0, mirrored.length);
        }
        if (pairs != null && proposal.movesCharge()) {
            if (accepted) {
                pairs.keep(proposal);
                pairSum += pairChange;
            } else {
                pairs.undo(proposal);
            }
        }
    }

    /** Returns each term without its weight. Each has an arbitrary constant, which stays the same while only this surrogate follows the moves. */
    public double[] unweighted() {
        double[] values = new double[SurrogateTerms.COUNT];
        values[SurrogateTerms.PAIRS] = pairSum;
        for (int kind = 0; kind < matter.topology().kinds().size(); kind++) {
            values[SurrogateTerms.COUNTED_TWICE] += matter.countOf(kind) * countedTwice(kind);
        }
        values[SurrogateTerms.FIXED] = terms.fixed.totalKt(matter);
        Polarization probe = pairs instanceof LatticePotential potential ? new Polarization(matter, potential) : null;
        for (int term = SurrogateTerms.DIPOLES; term < values.length; term++) {
            double[] alone = new double[values.length];
            alone[term] = PROBING_WEIGHT_KT;
            if (term < SurrogateTerms.REFINEMENT) {
                values[term] = readLocalKt(alone) / PROBING_WEIGHT_KT;
            } else if (term >= SurrogateTerms.NEAR_AGAIN) {
                values[term] = values[SurrogateTerms.NEAR + term - SurrogateTerms.NEAR_AGAIN];
            } else if (term >= SurrogateTerms.POLARIZATION && probe != null) {
                probe.read(terms.dielectric, alone, SurrogateTerms.POLARIZATION);
                values[term] = probe.totalKt() / PROBING_WEIGHT_KT;
            }
        }
        readLocalKt(terms.weightsKt);
        return values;
    }
}
