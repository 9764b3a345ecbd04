package org.dielmc.analyzers.summary;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Axes;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/** Converts the lattice's units to nm, mol/L, mV, bar and kJ/mol. A spacing or a temperature of NaN leaves the units that depend on it unconverted. */
public record LaboratoryUnits(double spacingAngstrom, double temperatureKelvin) {
    private static final double FARADAY_KJ_PER_MOL_MILLIVOLT = 0.09648533212;
    private static final double BAR_PER_KJ_PER_LITRE = 10;
    private static final Pattern POWER_OF_LENGTH = Pattern.compile("(1/)?u(?:\\^(\\d))?");

    /** A value in the lattice's unit, times the factor, is the value in this unit. */
    public record Conversion(String unit, double factor) {}

    public static LaboratoryUnits of(Manifest manifest, int rung) {
        return new LaboratoryUnits(
                manifest.getSpacingAngstrom(),
                Rungs.areVaried(manifest)
                        ? manifest.getRungs(rung).getTemperatureKelvin()
                        : manifest.getTemperatureKelvin());
    }

    /** Returns the units of an observable or a family of curves. Those that span the ladder convert energies only if it has one temperature. */
    public static LaboratoryUnits of(Manifest manifest, int rung, String name) {
        return spansLadder(name) ? ofAllRungs(manifest) : of(manifest, rung);
    }

    /** Returns whether an observable or a family of curves compares rungs, and so takes only the conversions that they share. */
    public static boolean spansLadder(String name) {
        return name.equals(Summary.FREE_ENERGY) || name.equals(Axes.REWEIGHTED);
    }

    public static LaboratoryUnits ofAllRungs(Manifest manifest) {
        return IntStream.range(1, manifest.getEtaCount())
                .mapToObj(rung -> of(manifest, rung))
                .reduce(of(manifest, 0), LaboratoryUnits::sharedWith);
    }

    /** Returns the conversions that hold for both. */
    public LaboratoryUnits sharedWith(LaboratoryUnits other) {
        return new LaboratoryUnits(
                spacingAngstrom == other.spacingAngstrom ? spacingAngstrom : Double.NaN,
                temperatureKelvin == other.temperatureKelvin ? temperatureKelvin : Double.NaN);
    }

    /** Returns nothing for a pure number, or for a unit that is not the lattice's. */
    public Optional<Conversion> convert(String unit) {
        double kjPerMol = Contact.GAS_CONSTANT_KJ_PER_MOL_KELVIN * temperatureKelvin;
        Optional<Conversion> found = switch (unit) {
            case "kT" -> Optional.of(new Conversion("kJ/mol", kjPerMol));

            case "kT/e" -> Optional.of(new Conversion("mV", kjPerMol / FARADAY_KJ_PER_MOL_MILLIVOLT));
            case "kT/u^3" ->
                Optional.of(new Conversion(
                        "bar", BAR_PER_KJ_PER_LITRE * kjPerMol / SystemSpec.countPerMolar(1, spacingAngstrom)));
            case "1/u^3" -> Optional.of(new Conversion("mol/L", 1 / SystemSpec.countPerMolar(1, spacingAngstrom)));
            default -> powerOfLength(unit);
        };
        return found.filter(each -> each.factor > 0);
    }

    /** As {@link #convert}, but a unit with no conversion stays as it is. */
    public Conversion convertOrKeep(String unit) {
        return convert(unit).orElse(new Conversion(unit, 1));
    }

    private Optional<Conversion> powerOfLength(String unit) {
        Matcher length = POWER_OF_LENGTH.matcher(unit);
        if (!length.matches()) {
            return Optional.empty();
        }
        int power =
                (length.group(1) == null ? 1 : -1) * (length.group(2) == null ? 1 : Integer.parseInt(length.group(2)));
        return Optional.of(new Conversion(unit.replace("u", "nm"), StrictMath.pow(spacingAngstrom / 10, power)));
    }
}
