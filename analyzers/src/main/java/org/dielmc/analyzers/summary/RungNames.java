package org.dielmc.analyzers.summary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dielmc.analyzers.lattice.LadderAxis;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;

/** Tells a run's rungs apart in words. */
public record RungNames(Manifest manifest) {
    /** The key of the contrast among the {@link #axes}. */
    public static final String ETA = LadderAxis.ETA;

    /** Returns a rung's values of the varied keys, such as "box.temperature_kelvin = 300", or nothing if there are none. */
    public String varied(int rung) {
        return Rungs.varied(manifest, rung).entrySet().stream()
                .map(each -> each.getKey() + " = " + plain(each.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Returns all that sets a rung apart. It leaves out an η that they share. */
    public String of(int rung, String etaSymbol) {
        String eta = etaSymbol + " = " + plain(manifest.getEta(rung));
        return !Rungs.areVaried(manifest) ? eta : varied(rung) + (variesEta() ? ", " + eta : "");
    }

    /** Returns some rungs as they follow "at" or "between", with a separator such as ", ". */
    String listed(List<Integer> rungs, String separator) {
        boolean varied = Rungs.areVaried(manifest);
        return (varied ? "" : "eta = ")
                + rungs.stream()
                        .distinct()
                        .map(rung -> varied
                                ? "rung " + rung + " (" + of(rung, "eta") + ")"
                                : String.valueOf(manifest.getEta(rung)))
                        .collect(Collectors.joining(separator));
    }

    /** Returns each key of the ladder, with its value on each. */
    public Map<String, List<Double>> axes() {
        Map<String, List<Double>> axes = new LinkedHashMap<>();
        LadderAxis.all(manifest).forEach(axis -> axes.put(axis.key(), axis.positions()));
        return axes;
    }

    private boolean variesEta() {
        return manifest.getEtaList().stream().distinct().count() > 1;
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Returns a sentence that holds on these rungs, which it names if the ladder has several. */
    public String placed(String sentence, List<Integer> rungs) {
        return manifest.getEtaCount() == 1 ? sentence : "At " + listed(rungs, ", ") + ": " + sentence;
    }

    /** Returns each sentence that any rung has, once and {@linkplain #placed(String, List) with its rungs}. */
    List<String> placed(List<RungResults> rungs, Function<RungResults, List<String>> sentences) {
        Map<String, List<Integer>> places = new LinkedHashMap<>();
        for (int rung = 0; rung < rungs.size(); rung++) {
            for (String sentence : sentences.apply(rungs.get(rung))) {
                places.computeIfAbsent(sentence, key -> new ArrayList<>()).add(rung);
            }
        }
        return places.entrySet().stream()
                .map(each -> placed(each.getKey(), each.getValue()))
                .toList();
    }
}
