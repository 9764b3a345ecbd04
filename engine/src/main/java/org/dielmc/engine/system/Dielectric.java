package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The permittivities of a system at one contrast η. Immutable. */
public final class Dielectric {
    private final double kappa;
    private final double[] permittivity;
    private final double[] links;

    public Dielectric(double kappa, double[] permittivity) {
        this.kappa = kappa;
        this.permittivity = permittivity.clone();
        int n = permittivity.length;
        links = new double[n * n];
        Arrays.setAll(links, i -> harmonicMean(permittivity[i / n], permittivity[i % n]));
    }

    /**
     * Returns the system's permittivities at η.
     *
     * @throws InvalidSystemException if η makes one of them zero or negative
     */
    public static Dielectric of(SystemSpec spec, double eta) {
        double[] permittivity = spec.permittivities(eta);
        for (int s = 0; s < permittivity.length; s++) {
            if (!(permittivity[s] > 0 && Double.isFinite(permittivity[s]))) {
                throw new InvalidSystemException("At eta = " + eta + " the permittivity of \""
                        + spec.species().get(s).name() + "\" is not positive and finite.");
            }
        }
        return new Dielectric(spec.kappa(), permittivity);
    }

    private static double harmonicMean(double a, double b) {
        return 2 / (1 / a + 1 / b);
    }

    public double kappa() {
        return kappa;
    }

    /** Returns the permittivity of each species. */
    public List<Double> permittivities() {
        return Arrays.stream(permittivity).boxed().toList();
    }

    public Dielectric withKappa(double other) {
        return new Dielectric(other, permittivity);
    }

    /** Returns the solver's whole input for U_D / κ, besides the matter. Rungs for which it is equal can share one solve. */
    public Dielectric reduced() {
        return withKappa(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dielectric that
                && Double.compare(kappa, that.kappa) == 0
                && Arrays.equals(permittivity, that.permittivity);
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(kappa) + Arrays.hashCode(permittivity);
    }

    public int species() {
        return permittivity.length;
    }

    public double site(int species) {
        return permittivity[species];
    }

    /** Returns the permittivity of a link between two species: the harmonic mean of theirs. */
    public double link(int first, int second) {
        return links[first * permittivity.length + second];
    }

    /** Returns κ/ε of a link, whose energy is half that times its flux squared. */
    public double stiffnessKt(int first, int second) {
        return kappa / link(first, second);
    }

    /** Returns the largest permittivity over the smallest. */
    public double contrast() {
        return largest() / permittivities().stream().min(Double::compare).orElseThrow();
    }

    public double largest() {
        return Arrays.stream(permittivity).max().orElseThrow();
    }
}
