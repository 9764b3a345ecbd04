package org.dielmc.orchestrator.replica;

import java.util.List;
import org.dielmc.engine.ReplicaState;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.proto.MoveCount;
import org.dielmc.proto.SavedReplica;
import org.dielmc.streaming.Floats;

/** Converts between the engine's values and their protobuf forms. */
final class ReplicaCodec {
    private ReplicaCodec() {}

    static SavedReplica encode(ReplicaState state) {
        SavedReplica.Builder saved = SavedReplica.newBuilder()
                .setReplica(state.index())
                .setEta(state.eta())
                .setSweeps(state.sweeps())
                .setField(Floats.pack(state.field()))
                .setExactBatch(state.exactBatch())
                .addAllMoves(encode(state.tallies()));
        for (int coordinate : state.positions()) {
            saved.addPositions(coordinate);
        }
        for (long word : state.random()) {
            saved.addRandom(word);
        }
        for (int kind : state.kinds()) {
            saved.addKinds(kind);
        }
        return saved.build();
    }

    static List<MoveCount> encode(List<MoveTally> tallies) {
        return tallies.stream()
                .map(tally -> MoveCount.newBuilder()
                        .setMove(tally.move())
                        .setAttempted(tally.attempted())
                        .setAccepted(tally.accepted())
                        .build())
                .toList();
    }

    static ReplicaState decode(SavedReplica saved) {
        return new ReplicaState(
                saved.getReplica(),
                saved.getEta(),
                saved.getSweeps(),
                ints(saved.getPositionsList()),
                Floats.unpack(saved.getField()),
                saved.getRandomList().stream().mapToLong(Long::longValue).toArray(),
                saved.getExactBatch(),
                saved.getMovesList().stream()
                        .map(count -> new MoveTally(count.getMove(), count.getAttempted(), count.getAccepted()))
                        .toList(),
                ints(saved.getKindsList()));
    }

    static int[] ints(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
