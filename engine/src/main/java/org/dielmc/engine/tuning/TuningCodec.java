package org.dielmc.engine.tuning;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.sampler.JumpPlan;
import org.dielmc.engine.sampler.Tuning;

/**
 * Converts a {@link Tuning} to and from the numbers that a cache keeps.
 *
 * @param moves the rung's candidates. A move is stored as its place among them, which holds since the key covers the code.
 */
record TuningCodec(List<Move> moves) {
    private static final List<Flux> FLUXES = List.of(Flux.values());

    double[] encode(Tuning tuning) {
        JumpPlan jumps = tuning.jumps();
        return Stream.of(
                        encode(tuning.mix()),
                        DoubleStream.of(tuning.batch()),
                        encode(jumps.mix()),
                        DoubleStream.of(jumps.batch(), jumps.everySweeps()))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private DoubleStream encode(List<MoveQuota> mix) {
        List<String> names = moves.stream().map(Move::name).toList();
        return DoubleStream.concat(
                DoubleStream.of(mix.size()),
                mix.stream()
                        .flatMapToDouble(quota -> DoubleStream.of(
                                names.indexOf(quota.move().name()),
                                quota.turns(),
                                quota.run(),
                                FLUXES.indexOf(quota.flux()))));
    }

    Optional<Tuning> decode(double[] stored) {
        DoubleBuffer values = DoubleBuffer.wrap(stored);
        return Optional.of(new Tuning(
                decodeMix(values), (int) values.get(), new JumpPlan(decodeMix(values), (int) values.get(), (int)
                        values.get())));
    }

    private List<MoveQuota> decodeMix(DoubleBuffer values) {
        return IntStream.range(0, (int) values.get())
                .mapToObj(i -> new MoveQuota(
                        moves.get((int) values.get()), (int) values.get(), (int) values.get(), FLUXES.get((int)
                                values.get())))
                .toList();
    }
}
