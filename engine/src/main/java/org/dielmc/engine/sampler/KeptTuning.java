package org.dielmc.engine.sampler;

import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.counterterm.CounterTerms;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.SystemSpec;

/** Finds what pilots say of a rung in its simulation's {@link CounterTermStore}, or else runs them and keeps it there. */
final class KeptTuning {
    /** Part of every key. It must change whenever a pilot, the candidates or their prices would give other values. */
    private static final int VERSION = 1;

    private static final List<Flux> FLUXES = List.of(Flux.values());

    private final Rung rung;
    private final String name;

    /** @param conditions the system with the rung's energies */
    KeptTuning(Rung rung, SystemSpec conditions) {
        this.rung = rung;
        String text = List.of(
                        rung.topology().spec(),
                        rung.topology().fluxQuantum(),
                        CounterTerms.FIT_VERSION,
                        conditions,
                        rung.dielectric().permittivities(),
                        rung.chemicalPotentialKt(),
                        rung.spec().withPlainKernels(false))
                .toString();
        name = VERSION + "-" + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    SurrogateTerms surrogate() {
        SurrogateTerms unfitted = SurrogateTerms.unfitted(rung.topology(), rung.dielectric());
        if (unfitted.isExact() || rung.topology().uncharged()) {
            return unfitted;
        }
        return kept(
                "surrogate",
                () -> SurrogateTuning.fit(rung, unfitted),
                terms -> IntStream.range(0, SurrogateTerms.COUNT).mapToDouble(terms::weightKt),
                values -> unfitted.withWeights(values.array()));
    }

    Tuning tuning() {
        if (!rung.spec().canJump()) {
            return Tuner.tune(rung);
        }
        List<Move> moves = rung.candidates().withoutField().stream()
                .map(candidate -> candidate.least().move())
                .toList();
        return kept("tuning", () -> Tuner.tune(rung), tuning -> encode(tuning, moves), values -> decode(values, moves));
    }

    private <T> T kept(
            String kind, Supplier<T> find, Function<T, DoubleStream> encode, Function<DoubleBuffer, T> decode) {
        CounterTermStore store = rung.commons.store;
        Optional<double[]> stored = store.load(kind + name);
        if (stored.isPresent()) {
            return decode.apply(DoubleBuffer.wrap(stored.get()));
        }
        T found = find.get();
        store.save(kind + name, encode.apply(found).toArray());
        return found;
    }

    private static DoubleStream encode(Tuning tuning, List<Move> moves) {
        JumpPlan jumps = tuning.jumps();
        return Stream.of(
                        encode(tuning.mix(), moves),
                        DoubleStream.of(tuning.batch()),
                        encode(jumps.mix(), moves),
                        DoubleStream.of(jumps.batch(), jumps.everySweeps()))
                .flatMapToDouble(part -> part);
    }

    private static DoubleStream encode(List<Dose> mix, List<Move> moves) {
        List<String> names = moves.stream().map(Move::name).toList();
        return DoubleStream.concat(
                DoubleStream.of(mix.size()),
                mix.stream()
                        .flatMapToDouble(dose -> DoubleStream.of(
                                names.indexOf(dose.move().name()),
                                dose.turns(),
                                dose.run(),
                                FLUXES.indexOf(dose.flux()))));
    }

    private static Tuning decode(DoubleBuffer values, List<Move> moves) {
        return new Tuning(
                decodeMix(values, moves),
                (int) values.get(),
                new JumpPlan(decodeMix(values, moves), (int) values.get(), (int) values.get()));
    }

    private static List<Dose> decodeMix(DoubleBuffer values, List<Move> moves) {
        return IntStream.range(0, (int) values.get())
                .mapToObj(i ->
                        new Dose(moves.get((int) values.get()), (int) values.get(), (int) values.get(), FLUXES.get((int)
                                values.get())))
                .toList();
    }
}
