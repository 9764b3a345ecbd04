package org.dielmc.orchestrator.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.proto.SwapCount;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LadderTest {
    private static final long SEED = 7;

    @Test
    void evenAndOddPairsTakeTurns() {
        Ladder ladder = fresh(4);
        assertThat(partners(ladder, 1)).containsExactly(1, 0, 3, 2);
        assertThat(partners(ladder, 2)).containsExactly(-1, 2, 1, -1);
    }

    /** With every swap accepted, each replica moves a rung a round and rests one at each end. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void freeSwapsGiveEachReplicaOneRoundTripInTwiceTheRungs(int rungs) {
        Ladder ladder = fresh(rungs);
        int period = 2 * rungs;
        play(ladder, rungs, 1, 2 * period, replica -> 0);
        long before = counts(ladder).getRoundTrips();
        play(ladder, rungs, 2 * period + 1, 7 * period, replica -> 0);
        assertThat(counts(ladder).getRoundTrips() - before).isEqualTo(5L * rungs);
    }

    @Test
    void shuttlingBetweenInnerRungsIsNoRoundTrip() {
        Ladder ladder = fresh(3);
        play(ladder, 3, 1, 100, replica -> replica == 2 ? 1e6 : 0);
        Progress counts = counts(ladder);
        assertThat(counts.getSwapsList()).extracting(SwapCount::getAttempted).containsExactly(50L, 50L);
        assertThat(counts.getSwapsList()).extracting(SwapCount::getAccepted).containsExactly(50L, 0L);
        assertThat(counts.getRoundTrips()).isZero();
    }

    @Test
    void aLadderRestoredAfterAnyRoundGoesOnAsTheOriginal() {
        Ladder unbroken = fresh(5);
        Ladder restored = fresh(5);
        SplittableRandom random = new SplittableRandom(SEED);
        for (int round = 1; round <= 300; round++) {
            double[] costs = random.doubles(5).toArray();
            play(unbroken, 5, round, round, replica -> costs[replica]);
            play(restored, 5, round, round, replica -> costs[replica]);
            restored = new Ladder(
                    SEED, restored.places().setProgress(counts(restored)).build());
            assertThat(IntStream.range(0, 5).map(restored::replicaAt)).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        }
        assertThat(restored.places().build()).isEqualTo(unbroken.places().build());
        assertThat(counts(restored)).isEqualTo(counts(unbroken));
        assertThat(counts(unbroken).getRoundTrips()).isPositive();
    }

    @Test
    void copiesSwapAmongThemselvesOnRandomNumbersOfTheirOwn() {
        Ladder single = fresh(3);
        Ladder copied = new Ladder(SEED, Ladder.initial(3, 2).build());
        int roundsApart = 0;
        for (int round = 1; round <= 200; round++) {
            play(single, 3, round, round, replica -> 0.3);
            play(copied, 6, round, round, replica -> 0.3);
            List<Integer> first = holders(copied, 0);
            assertThat(first).isEqualTo(holders(single, 0));
            assertThat(holders(copied, 3)).containsExactlyInAnyOrder(3, 4, 5);
            roundsApart += first.equals(holders(copied, 3).stream()
                            .map(replica -> replica - 3)
                            .toList())
                    ? 0
                    : 1;
        }
        assertThat(roundsApart)
                .as("equal energies, so only the random numbers differ")
                .isGreaterThan(100);
    }

    @Test
    void swapsAndRoundTripsAddUpOverCopies() {
        Ladder single = fresh(3);
        Ladder copied = new Ladder(SEED, Ladder.initial(3, 4).build());
        play(single, 3, 1, 60, replica -> 0);
        play(copied, 12, 1, 60, replica -> 0);
        assertThat(counts(copied).getSwapsList())
                .extracting(SwapCount::getAccepted)
                .containsExactly(120L, 120L);
        assertThat(counts(copied).getRoundTrips())
                .isPositive()
                .isEqualTo(4 * counts(single).getRoundTrips());
    }

    private static List<Integer> holders(Ladder ladder, int firstPlace) {
        return IntStream.range(firstPlace, firstPlace + 3)
                .mapToObj(ladder::replicaAt)
                .toList();
    }

    private static Ladder fresh(int rungs) {
        return new Ladder(SEED, Ladder.initial(rungs, 1).build());
    }

    private static Progress counts(Ladder ladder) {
        return ladder.count(Progress.newBuilder()).build();
    }

    private static List<Integer> partners(Ladder ladder, int round) {
        return IntStream.range(0, 4)
                .mapToObj(rung -> ladder.partner(rung, round))
                .map((OptionalInt partner) -> partner.orElse(-1))
                .toList();
    }

    /** Plays rounds in which a change of rung costs each replica the given energy. */
    private static void play(Ladder ladder, int replicas, int first, int last, IntToDoubleFunction costKt) {
        for (int round = first; round <= last; round++) {
            ladder.swap(
                    round,
                    IntStream.range(0, replicas)
                            .mapToObj(replica -> ReplicaReport.newBuilder()
                                    .setReplica(replica)
                                    .setPartnerEnergyKt(costKt.applyAsDouble(replica))
                                    .build())
                            .toList());
        }
    }
}
