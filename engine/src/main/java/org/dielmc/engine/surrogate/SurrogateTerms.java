package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/**
 * What a {@link Surrogate} is made of in one medium: the weight of each of its terms. Immutable.
 *
 * <p>The terms are Coulomb's law between the mobile charges, the {@link FixedField}, those of {@link InducedDipoles}, {@link SelfEnergies} and {@link NearField}, and the self-energy that these and Coulomb's law both count. Where the charges are dense, a fit adds a refinement by {@link Polarization}.
 */
public final class SurrogateTerms {
    static final int PAIRS = 0;
    static final int FIXED = 1;
    static final int COUNTED_TWICE = 2;
    static final int DIPOLES = 3;
    static final int KERNELS = DIPOLES + InducedDipoles.TERMS;
    static final int NEAR = KERNELS + SelfEnergies.TERMS;

    /** The terms before this make the first estimate. This one is that estimate itself, and begins the terms of its refinement. */
    static final int REFINEMENT = NEAR + NearField.TERMS;

    static final int POLARIZATION = REFINEMENT + 1;

    /** The polarization counts part of the near field again, so the refinement weighs the near field's terms anew. */
    static final int NEAR_AGAIN = POLARIZATION + Polarization.TERMS;

    public static final int COUNT = NEAR_AGAIN + NearField.TERMS;

    /** The near field's last terms stand in for all longer walks. This weight makes them right in any uniform medium. */
    private static final double LONGER_WALKS = 36 * (0.252731 - 1.0 / 6);

    final Dielectric dielectric;
    final double[] weightsKt;

    final FixedField fixed;

    /** By cloud; empty if they play no part. */
    final List<SelfEnergyKernel> kernels;

    private final boolean exact;

    private SurrogateTerms(
            Dielectric dielectric,
            double[] weightsKt,
            FixedField fixed,
            List<SelfEnergyKernel> kernels,
            boolean exact) {
        this.kernels = kernels;
        this.dielectric = dielectric;
        this.weightsKt = weightsKt;
        this.fixed = fixed;
        this.exact = exact;
    }

    /** Returns the weights that theory gives for the mixture's effective medium. */
    public static SurrogateTerms unfitted(Topology topology, Dielectric dielectric) {
        double[] present = topology.permittivities(dielectric);
        boolean uniform = present.length == 1;
        double effective = uniform ? present[0] : effectivePermittivity(dielectric, topology.siteCounts(false));
        double half = uniform ? 0 : dielectric.kappa() / 2;
        double walks = half * LONGER_WALKS;
        double[] weightsKt = {
            dielectric.kappa() / effective,
            1,
            -2 * half / effective,
            -0.25,
            0.125,
            2 * half,
            2 * half,
            half,
            walks,
            walks,
            -walks / (36 * effective),
            -walks / (216 * effective)
        };
        List<SelfEnergyKernel> kernels = uniform || topology.clouds().stream().allMatch(Cloud::isPoint)
                ? List.of()
                : topology.clouds().stream().map(SelfEnergyKernel::of).toList();
        return new SurrogateTerms(
                dielectric,
                Arrays.copyOf(weightsKt, COUNT),
                new FixedField(topology, dielectric, effective),
                kernels,
                uniform);
    }

    /** Returns the self-energy that the local terms give a unit charge in a uniform medium, in κ/ε. It changes the total only as charges come and go. */
    static double countedTwice(Cloud cloud) {
        return cloud.isPoint() ? 1.0 / 12 : cloud.selfEnergy();
    }

    /** Kirkpatrick's effective medium for randomly mixed links, Σ p (ε − e)/(ε + 2e) = 0, by fixed-point iteration. */
    private static double effectivePermittivity(Dielectric dielectric, int[] counts) {
        double effective = dielectric.largest();
        for (int round = 0; round < 50; round++) {
            double weighted = 0;
            double weights = 0;
            for (int i = 0; i < counts.length * counts.length; i++) {
                int a = i / counts.length;
                int b = i % counts.length;
                double weight = (double) counts[a] * counts[b] / (dielectric.link(a, b) + 2 * effective);
                weighted += weight * dielectric.link(a, b);
                weights += weight;
            }
            effective = weights == 0 ? effective : weighted / weights;
        }
        return effective;
    }

    /** Returns whether the medium is uniform, so that the surrogate is U_D itself and no solve need check it. */
    public boolean isExact() {
        return exact;
    }

    public double weightKt(int term) {
        return weightsKt[term];
    }

    public SurrogateTerms withWeights(double[] othersKt) {
        return new SurrogateTerms(dielectric, othersKt.clone(), fixed, kernels, false);
    }

    /** Returns terms under which mobile charges feel only those within two steps, and a move costs O(1). */
    public SurrogateTerms shortRanged() {
        double[] localKt = unrefined().weightsKt;
        localKt[PAIRS] = 0;
        Arrays.fill(localKt, REFINEMENT - 2, REFINEMENT, 0);
        return withWeights(localKt);
    }

    /** Returns the terms of the first estimate alone. */
    public SurrogateTerms unrefined() {
        return withWeights(Arrays.copyOf(Arrays.copyOf(weightsKt, REFINEMENT), COUNT));
    }

    public boolean isRefined() {
        return Arrays.stream(weightsKt, REFINEMENT, COUNT).anyMatch(weight -> weight != 0);
    }

    /** Returns the first estimate for some values of the {@linkplain Surrogate#unweighted terms}. */
    double estimateKt(double[] values) {
        return IntStream.range(0, REFINEMENT)
                .mapToDouble(term -> weightsKt[term] * values[term])
                .sum();
    }

    /** As {@link #estimateKt}, with the refinement. */
    public double totalKt(double[] values) {
        return (1 + weightsKt[REFINEMENT]) * estimateKt(values)
                + IntStream.range(POLARIZATION, COUNT)
                        .mapToDouble(term -> weightsKt[term] * values[term])
                        .sum();
    }
}
