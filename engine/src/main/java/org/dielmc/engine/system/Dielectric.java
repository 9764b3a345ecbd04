package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The permittivities of a system at one contrast η, and its {@link Boundary}. A conductor's permittivity is infinite. Immutable. */
public final class Dielectric {
    private final double kappa;
    private final double[] permittivity;
    private final double[] links;
    private final Boundary boundary;

    public Dielectric(double kappa, double[] permittivity) {
        this(kappa, permittivity, Boundary.NONE);
    }

    /** The boundary's conductors must be just the sites of the species that conduct. */
    public Dielectric(double kappa, double[] permittivity, Boundary boundary) {
        this.kappa = kappa;
        this.boundary = boundary;
        this.permittivity = permittivity.clone();
        int n = permittivity.length;
        links = new double[n * n];
        Arrays.setAll(
                links,
                i -> conducts(i / n) && conducts(i % n)
                        ? 2 * largest()
                        : harmonicMean(permittivity[i / n], permittivity[i % n]));
    }

    /**
     * Returns the system's permittivities at η.
     *
     * @throws InvalidSystemException if η makes one of them zero or negative
     */
    public static Dielectric of(SystemSpec spec, double eta) {
        double[] permittivity = spec.permittivities(eta);
        for (int s = 0; s < permittivity.length; s++) {
            if (!(permittivity[s] > 0
                    && (Double.isFinite(permittivity[s])
                            || spec.species().get(s).conducts()))) {
                throw new InvalidSystemException("At eta = " + eta + " the permittivity of \""
                        + spec.species().get(s).name() + "\" is not positive and finite.");
            }
        }
        return new Dielectric(spec.kappa(), permittivity, Boundary.of(spec));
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

    /** Returns the inverse Debye length in 1/u, for Σ q² a site of charges that screen in a medium of some permittivity. */
    public double screening(double squaredChargePerSite, double medium) {
        return Math.sqrt(kappa * squaredChargePerSite / medium);
    }

    public Dielectric withKappa(double other) {
        return new Dielectric(other, permittivity, boundary);
    }

    public Boundary boundary() {
        return boundary;
    }

    public Dielectric with(Boundary other) {
        return new Dielectric(kappa, permittivity, other);
    }

    public boolean conducts(int species) {
        return permittivity[species] == Double.POSITIVE_INFINITY;
    }

    /** Returns the solver's whole input for U_D / κ, besides the matter. Rungs for which it is equal can share one solve. */
    public Dielectric reduced() {
        return withKappa(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dielectric that
                && Double.compare(kappa, that.kappa) == 0
                && Arrays.equals(permittivity, that.permittivity)
                && boundary.equals(that.boundary);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kappa, Arrays.hashCode(permittivity), boundary);
    }

    public int species() {
        return permittivity.length;
    }

    public double site(int species) {
        return permittivity[species];
    }

    /** Returns the permittivity of a link between two species: the harmonic mean of theirs. A link within a conductor carries no physical flux, and has a finite value only to bound the auxiliary one. */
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

    /** Returns the largest finite permittivity. */
    public double largest() {
        return Arrays.stream(permittivity).filter(Double::isFinite).max().orElseThrow();
    }
}
