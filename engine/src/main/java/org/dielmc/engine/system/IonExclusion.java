package org.dielmc.engine.system;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rule for where an ion may go: onto a site that holds no other charge, and whose species can host it.
 *
 * @param hosts for each kind of ion, a bit for each species that can host it
 */
public record IonExclusion(long[] hosts) implements Constraint {
    /** Returns the rule, given the species that can host each kind of ion. */
    public static IonExclusion of(Stream<IntStream> hostsOfKinds) {
        return new IonExclusion(hostsOfKinds
                .mapToLong(own -> own.mapToLong(host -> 1L << host).reduce(0, (a, b) -> a | b))
                .toArray());
    }

    public boolean canHost(int species, int ionKind) {
        return ((hosts[ionKind] >>> species) & 1) != 0;
    }

    @Override
    public int reach() {
        return 0;
    }

    @Override
    public boolean admits(SiteContents others, int site, BodyKind kind) {
        return !kind.isIon() || (!others.holdsCharge(site) && canHost(others.species(site), kind.number()));
    }
}
