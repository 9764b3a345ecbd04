package org.dielmc.analyzers.lattice;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Salts;

/** The kinds of ion that a run can hold, and which of a snapshot's bodies they are. With a reservoir that changes. */
public final class IonRoster {
    private final Manifest manifest;
    private final List<Component> permanent;
    private final List<Integer> exchanged;
    private final List<Integer> kinds;

    public IonRoster(Manifest manifest) {
        this.manifest = manifest;
        permanent = Component.ions(manifest);
        exchanged = Salts.exchangedKinds(manifest);
        kinds = Stream.concat(
                        manifest.getBodies().getIonKindList().stream()
                                .filter(kind -> kind >= 0)
                                .distinct()
                                .sorted(),
                        exchanged.stream())
                .toList();
    }

    /** Returns the position in {@code Manifest.ion_kinds} of each component that {@link #in} gives. */
    public List<Integer> kinds() {
        return kinds;
    }

    public List<String> names() {
        return kinds.stream().map(kind -> manifest.getIonKinds(kind).getName()).toList();
    }

    /** Returns whether the number of ions varies. */
    public boolean varies() {
        return !exchanged.isEmpty();
    }

    /** Returns a component for each kind. One of a reservoir's may be empty. */
    public List<Component> in(Snapshot snapshot) {
        return among(Salts.bodiesIn(snapshot, manifest));
    }

    List<Component> among(Bodies bodies) {
        return varies()
                ? kinds.stream()
                        .map(kind -> Component.ofIons(manifest, bodies, kind))
                        .toList()
                : permanent;
    }
}
