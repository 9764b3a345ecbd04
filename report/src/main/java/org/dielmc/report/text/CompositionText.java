package org.dielmc.report.text;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.engine.system.Architecture;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Composition.Kind;
import org.dielmc.streaming.Composition.Part;
import org.dielmc.streaming.Salts;

/** What a run simulated, in words, for the terminal and the page alike. */
public final class CompositionText {
    private static final int DIGITS = 4;

    private CompositionText() {}

    /** Returns a sentence on the box and its species, and others on its mobile bodies and its reservoir if it has any. */
    public static List<String> sentences(Manifest manifest) {
        Composition composition = Composition.of(manifest);
        String box = "Simulated: "
                + manifest.getBoxList().stream().map(String::valueOf).collect(Collectors.joining(" × "))
                + " sites of " + Numbers.plain(manifest.getSpacingAngstrom()) + " Å at "
                + Numbers.plain(manifest.getTemperatureKelvin()) + " K"
                + (isHeated(manifest) ? " on the first rung" : "") + ", with the volume fractions "
                + joined(composition.parts(Kind.SPECIES).stream(), ", ", manifest) + ".";
        String bodies =
                joined(composition.parts().stream().filter(part -> part.kind() != Kind.SPECIES), "; ", manifest);
        return Stream.of(box, bodies.isEmpty() ? "" : "Bodies: " + bodies + ".", reservoir(manifest))
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** Returns a sentence on a run's reservoir, or nothing. */
    public static String reservoir(Manifest manifest) {
        if (!Salts.hasReservoir(manifest)) {
            return "";
        }
        List<Double> levels = manifest.getSalt().getChemicalPotentialKtList();
        boolean varied = levels.stream().distinct().count() > 1;
        return Salts.exchangedKinds(manifest).stream()
                        .map(kind -> manifest.getIonKinds(kind).getName())
                        .collect(Collectors.joining(
                                " and ", "A reservoir gives and takes ", ", at a chemical potential of "))
                + levels.stream()
                        .limit(varied ? levels.size() : 1)
                        .map(level -> String.format(Locale.ROOT, "%.3f", level))
                        .collect(Collectors.joining(", "))
                + (varied ? " kT, by rung." : " kT.")
                + ph(manifest.getSalt().getPhList());
    }

    private static String ph(List<Double> ofRungs) {
        boolean varied = ofRungs.stream().distinct().count() > 1;
        return ofRungs.isEmpty()
                ? ""
                : ofRungs.stream()
                        .limit(varied ? ofRungs.size() : 1)
                        .map(Numbers::plain)
                        .collect(Collectors.joining(", ", " Its pH is ", varied ? ", by rung." : "."));
    }

    private static boolean isHeated(Manifest manifest) {
        return manifest.getRungsList().stream()
                .anyMatch(rung -> rung.getTemperatureKelvin() != manifest.getTemperatureKelvin());
    }

    private static String joined(Stream<Part> parts, String separator, Manifest manifest) {
        return parts.map(part -> text(part) + ratio(part.ratio(), manifest)).collect(Collectors.joining(separator));
    }

    /** Returns such as ", 0.05 for each segment of PEO", or nothing. */
    public static String ratio(OptionalDouble ratio, Manifest manifest) {
        return ratio.isEmpty()
                ? ""
                : ", " + Numbers.significant(ratio.getAsDouble(), DIGITS) + " for each segment of "
                        + manifest.getSalt().getRatioTo();
    }

    private static String text(Part part) {
        String amount = Numbers.significant(part.amount(), DIGITS);
        String plural = part.count() == 1 ? "" : "s";
        return switch (part.kind()) {
            case SPECIES -> part.name() + " " + amount;
            case CHAINS -> part.count() + " " + molecules(part) + ", volume fraction " + amount;
            case PARTICLES ->
                part.count() + " particle" + plural + " of " + part.name() + ", volume fraction " + amount;
            case IONS -> part.count() + " of " + part.name() + ", " + amount + " mol/L";
        };
    }

    /** Returns such as "chains of length 20" or "stars of 41 beads". */
    public static String molecules(Part chains) {
        String plural = chains.count() == 1 ? "" : "s";
        if (!chains.shape().isEmpty()) {
            return (chains.shape().equals(Architecture.Kind.GRAPH.key()) ? "molecule" : chains.shape()) + plural
                    + " of " + chains.length() + " beads";
        }
        return "chain" + plural
                + (chains.dispersity() > 1
                        ? " of mean length " + chains.length() + " and dispersity "
                                + Numbers.significant(chains.dispersity(), DIGITS)
                        : " of length " + chains.length());
    }
}
