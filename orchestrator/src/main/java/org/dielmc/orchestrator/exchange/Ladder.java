package org.dielmc.orchestrator.exchange;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dielmc.engine.exchange.SwapRule;
import org.dielmc.proto.CheckpointHeader;
import org.dielmc.proto.Journey;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.proto.SwapCount;

/**
 * Which replica holds which rung in each copy of the ladder, and how the swaps have gone in all copies together.
 *
 * <p>A place is copy × rungs + rung. Swaps stay within a copy, so a replica's number always tells its copy. Rounds count
 * from 1, which tries the even pairs.
 */
final class Ladder {
    private final long seed;
    private final int rungs;
    private final int[] replicaAtPlace;
    private final Journey[] journeys;
    private final long[] attempted;
    private final long[] accepted;
    private long roundTrips;

    Ladder(long seed, CheckpointHeader saved) {
        List<SwapCount> swaps = saved.getProgress().getSwapsList();
        this.seed = seed;
        rungs = swaps.size() + 1;
        replicaAtPlace = saved.getReplicaAtRungList().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        journeys = saved.getJourneysList().toArray(Journey[]::new);
        attempted = swaps.stream().mapToLong(SwapCount::getAttempted).toArray();
        accepted = swaps.stream().mapToLong(SwapCount::getAccepted).toArray();
        roundTrips = saved.getProgress().getRoundTrips();
    }

    /** Returns the state before any swap: replica i holds place i. */
    static CheckpointHeader.Builder initial(int rungs, int copies) {
        CheckpointHeader.Builder header = CheckpointHeader.newBuilder();
        for (int place = 0; place < copies * rungs; place++) {
            header.addReplicaAtRung(place)
                    .addJourneys(place % rungs == 0 ? Journey.JOURNEY_OUTWARD : Journey.JOURNEY_NOT_BEGUN);
        }
        header.getProgressBuilder().addAllSwaps(Collections.nCopies(rungs - 1, SwapCount.getDefaultInstance()));
        return header;
    }

    int replicaAt(int place) {
        return replicaAtPlace[place];
    }

    /** Returns the rung with which this one tries a swap in a round. The ends sit out every other round. */
    OptionalInt partner(int rung, long round) {
        int partner = (rung + round) % 2 == 1 ? rung + 1 : rung - 1;
        return partner >= 0 && partner < rungs ? OptionalInt.of(partner) : OptionalInt.empty();
    }

    /** Tries a round's swaps, given each replica's energies in replica order. */
    void swap(long round, List<ReplicaReport> reports) {
        for (int firstPlace = 0; firstPlace < replicaAtPlace.length; firstPlace += rungs) {
            swapWithinCopy(firstPlace, round, reports);
        }
    }

    private void swapWithinCopy(int firstPlace, long round, List<ReplicaReport> reports) {
        for (int rung = (int) ((round + 1) % 2); rung + 1 < rungs; rung += 2) {
            int place = firstPlace + rung;
            ReplicaReport lower = reports.get(replicaAtPlace[place]);
            ReplicaReport upper = reports.get(replicaAtPlace[place + 1]);
            attempted[rung]++;
            // The place names the random number, so each copy has its own, and copy 0 those of a run with one copy.
            if (SwapRule.accepts(
                    seed,
                    round,
                    place,
                    lower.getOwnEnergyKt(),
                    lower.getPartnerEnergyKt(),
                    upper.getOwnEnergyKt(),
                    upper.getPartnerEnergyKt())) {
                accepted[rung]++;
                replicaAtPlace[place] = upper.getReplica();
                replicaAtPlace[place + 1] = lower.getReplica();
                noteArrivals(replicaAtPlace[firstPlace], replicaAtPlace[firstPlace + rungs - 1]);
            }
        }
    }

    private void noteArrivals(int first, int last) {
        if (journeys[first] == Journey.JOURNEY_HOMEWARD) {
            roundTrips++;
        }
        journeys[first] = Journey.JOURNEY_OUTWARD;
        if (journeys[last] == Journey.JOURNEY_OUTWARD) {
            journeys[last] = Journey.JOURNEY_HOMEWARD;
        }
    }

    /** Fills in the counts of swaps and round trips. */
    Progress.Builder count(Progress.Builder progress) {
        progress.clearSwaps().setRoundTrips(roundTrips);
        for (int pair = 0; pair < attempted.length; pair++) {
            progress.addSwaps(
                    SwapCount.newBuilder().setAttempted(attempted[pair]).setAccepted(accepted[pair]));
        }
        return progress;
    }

    /** Returns a header that holds where the replicas are. */
    CheckpointHeader.Builder places() {
        return CheckpointHeader.newBuilder()
                .addAllReplicaAtRung(IntStream.of(replicaAtPlace).boxed().toList())
                .addAllJourneys(Arrays.asList(journeys));
    }
}
