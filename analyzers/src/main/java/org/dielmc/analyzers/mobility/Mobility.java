package org.dielmc.analyzers.mobility;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.StuckBodies;
import org.dielmc.streaming.Copies;

/**
 * Watches whether the matter moves, and withholds convergence where it does not. No test on a time series can do that:
 * frozen matter gives a series as steady as any. Bodies are followed by replica, since swaps change who holds a rung.
 */
public final class Mobility {
    /** Few enough that frozen matter is known before its constant series converge, at 50 snapshots. */
    private static final int MIN_GAPS = 20;

    /** A body that changed site in fewer gaps than this is idle. */
    private static final int MIN_MOVES = 3;

    /** Over fewer sweeps than this, the bodies of a healthy dense system can be idle. */
    private static final int MIN_SWEEPS_FOR_IDLE = 150;

    /** A kind is stuck if this share of it is idle. */
    private static final double IDLE_SHARE = 0.25;

    private final Manifest manifest;
    private final List<Kind> kinds;
    private final Map<Integer, Tracks> replicas = new TreeMap<>();

    public Mobility(Manifest manifest) {
        this.manifest = manifest;
        kinds = Kind.of(manifest);
    }

    /** Takes a snapshot that fits the manifest. */
    public void accept(Snapshot snapshot) {
        if (snapshot.getReplica() >= 0 && snapshot.getReplica() < Copies.replicas(manifest)) {
            tracks(snapshot.getReplica()).add(snapshot);
        }
    }

    private Tracks tracks(int replica) {
        return replicas.computeIfAbsent(
                replica, key -> new Tracks(manifest.getBodies().getSpeciesCount()));
    }

    /**
     * Returns an analyzer's results with the stuck bodies named, and the verdict {@code stuck} on all that depends on them
     * or on a trap. All the matter interacts, so that is every observable but the fixed ones.
     */
    public List<RungResults> qualify(List<RungResults> rungs) {
        List<Map<String, StuckBodies>> stuck = stuckByRung();
        List<RungResults> qualified = new ArrayList<>();
        boolean anyUpToHere = false;
        for (int rung = 0; rung < stuck.size(); rung++) {
            RungResults.Builder results =
                    rungs.get(rung).toBuilder().addAllStuck(stuck.get(rung).values());
            boolean here = results.getStuckCount() > 0 || manifest.getTrapsCount() > 0;
            anyUpToHere |= here;
            for (Observable.Builder observable : results.getObservablesBuilderList()) {
                if (here && !observable.getFixed()) {
                    observable.getEstimateBuilder().setConvergence(Convergence.CONVERGENCE_STUCK);
                }
            }
            if (anyUpToHere && rung > 0 && results.hasFreeEnergyKt()) {
                results.getFreeEnergyKtBuilder().setConvergence(Convergence.CONVERGENCE_STUCK);
            }
            qualified.add(results.build());
        }
        return qualified;
    }

    /** A stuck replica spoils every rung that it has lately held. */
    private List<Map<String, StuckBodies>> stuckByRung() {
        List<Map<String, StuckBodies>> byRung = Stream.<Map<String, StuckBodies>>generate(LinkedHashMap::new)
                .limit(manifest.getEtaCount())
                .toList();
        for (Tracks tracks : replicas.values()) {
            for (Kind kind : kinds) {
                judge(kind, tracks)
                        .ifPresent(bodies -> tracks.rungs().stream()
                                .forEach(rung -> byRung.get(rung).merge(kind.name(), bodies, Mobility::worse)));
            }
        }
        return byRung;
    }

    private static StuckBodies worse(StuckBodies one, StuckBodies other) {
        return other.getFrozen() || other.getIdleShare() > one.getIdleShare() ? other : one;
    }

    private static Optional<StuckBodies> judge(Kind kind, Tracks tracks) {
        long idle = IntStream.of(kind.bodies())
                .filter(body -> tracks.moves(body) < MIN_MOVES)
                .count();
        double share = (double) idle / kind.bodies().length;
        boolean frozen = IntStream.of(kind.bodies()).allMatch(body -> tracks.moves(body) == 0);
        boolean sluggish = share >= IDLE_SHARE && tracks.sweeps() >= MIN_SWEEPS_FOR_IDLE;
        if (tracks.gaps() < MIN_GAPS || !(frozen || sluggish)) {
            return Optional.empty();
        }
        return Optional.of(StuckBodies.newBuilder()
                .setKind(kind.name())
                .setIdleShare(share)
                .setSweeps(tracks.sweeps())
                .setFrozen(frozen)
                .build());
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(replicas.size());
        for (Map.Entry<Integer, Tracks> entry : replicas.entrySet()) {
            out.writeInt(entry.getKey());
            entry.getValue().save(out);
        }
    }

    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            tracks(in.readInt()).restore(in);
        }
    }
}
