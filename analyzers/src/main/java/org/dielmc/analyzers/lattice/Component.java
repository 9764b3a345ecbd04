package org.dielmc.analyzers.lattice;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Manifest;

/**
 * One kind of matter in a run: a species, or a kind of ion. The lists here leave out kinds that the run has none of.
 *
 * @param bodies its mobile part, as indices into a snapshot's bodies
 * @param fixedSites its immobile part
 */
public record Component(String name, int[] bodies, int[] fixedSites) {
    /** Returns the species other than the solvent. */
    public static List<Component> species(Manifest manifest) {
        Bodies all = manifest.getBodies();
        return present(IntStream.range(0, manifest.getSpeciesCount())
                .filter(s -> s != manifest.getSolvent())
                .mapToObj(s -> new Component(
                        manifest.getSpecies(s).getName(),
                        select(all, body -> all.getSpecies(body) == s),
                        manifest.getFixedSitesList().stream()
                                .filter(run -> run.getSpecies() == s)
                                .flatMapToInt(
                                        run -> IntStream.range(run.getFirstSite(), run.getFirstSite() + run.getCount()))
                                .toArray())));
    }

    /** Returns the ions that are always there. {@link Frame#ions} has a reservoir's too. */
    public static List<Component> ions(Manifest manifest) {
        return present(IntStream.range(0, manifest.getIonKindsCount())
                .mapToObj(kind -> ofIons(manifest, manifest.getBodies(), kind)));
    }

    static Component ofIons(Manifest manifest, Bodies all, int kind) {
        return mobile(manifest.getIonKinds(kind).getName(), select(all, body -> all.getIonKind(body) == kind));
    }

    /** Returns the {@link #ions}, then the charged beads and particles of each species. No two of these bodies share a site. */
    public static List<Component> ionsAndChargedBeads(Manifest manifest) {
        return Stream.concat(ions(manifest).stream(), chargedBeads(manifest).stream())
                .toList();
    }

    /** Returns the beads and particles of each species that are charged, or that titrate. {@link #chargedIn} tells which of those are ionised. */
    public static List<Component> chargedBeads(Manifest manifest) {
        Bodies all = Physics.ionised(manifest);
        Stream<Component> beads = IntStream.range(0, manifest.getSpeciesCount())
                .mapToObj(s -> mobile(
                        manifest.getSpecies(s).getName(),
                        select(all, body -> all.getSpecies(body) == s && all.getCharge(body) != 0)));
        return present(beads);
    }

    /** Returns this as {@code NAME(+)} and {@code NAME(-)} if its bodies have charges of both signs, or else by itself. */
    public List<Component> bySign(Manifest manifest) {
        Bodies all = Physics.ionised(manifest);
        int[] positive =
                IntStream.of(bodies).filter(body -> all.getCharge(body) > 0).toArray();
        int[] negative =
                IntStream.of(bodies).filter(body -> all.getCharge(body) < 0).toArray();
        return positive.length == 0 || negative.length == 0
                ? List.of(this)
                : List.of(mobile(name + "(+)", positive), mobile(name + "(-)", negative));
    }

    /** Returns a frame's ions, and then those bodies of some components that are charged in it. Any may be empty. */
    public static List<Component> chargedIn(Frame frame, List<Component> matter) {
        return Stream.concat(
                        frame.ions().stream(),
                        matter.stream()
                                .map(each -> mobile(
                                        each.name,
                                        IntStream.of(each.bodies)
                                                .filter(body -> frame.bodies().getCharge(body) != 0)
                                                .toArray())))
                .toList();
    }

    /** Returns the sites of all fixed regions. */
    public static BitSet allFixedSites(Manifest manifest) {
        return Physics.sitesOf(manifest.getFixedSitesList());
    }

    /** Returns the bodies of all these components. */
    public static int[] bodiesOf(List<Component> components) {
        return components.stream().flatMapToInt(c -> IntStream.of(c.bodies)).toArray();
    }

    /** Returns the name of a pair in results, such as {@code cation-anion}. */
    public String pairedWith(Component other) {
        return name + "-" + other.name;
    }

    public int size() {
        return bodies.length + fixedSites.length;
    }

    private static Component mobile(String name, int[] bodies) {
        return new Component(name, bodies, new int[0]);
    }

    private static int[] select(Bodies all, IntPredicate wanted) {
        return IntStream.range(0, all.getSpeciesCount()).filter(wanted).toArray();
    }

    private static List<Component> present(Stream<Component> components) {
        return components.filter(component -> component.size() > 0).toList();
    }
}
