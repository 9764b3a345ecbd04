package org.dielmc.cli.prepare;

import static org.dielmc.report.text.Numbers.plain;
import static org.dielmc.report.text.Numbers.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.IdealSalt;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Manifest;
import org.dielmc.report.text.CompositionText;
import org.dielmc.runfile.Molarity;
import org.dielmc.streaming.Composition;

/** What {@code check} says of the ions, as lines. */
record IonDescription(SystemSpec system) {
    List<String> amounts(Manifest manifest) {
        return system.ions().stream()
                .map(ions -> ions.name() + ": " + amount(ions, manifest)
                        + (ions.allowedOn().isEmpty()
                                ? ""
                                : ", may also sit on sites of " + String.join(", ", ions.allowedOn())))
                .toList();
    }

    private String amount(Ions ions, Manifest manifest) {
        String charge = "of charge " + SystemDescription.signed(ions.charge());
        if (system.salt()
                .filter(salt ->
                        salt.isOpen() && List.of(salt.cation(), salt.anion()).contains(ions.name()))
                .isPresent()) {
            return charge + ", from the reservoir"
                    + (ions.count() == 0 ? "" : ", and " + ions.count() + " more to neutralize");
        }
        return ions.count() + " " + charge + ", " + significant(ions.count() / countPerMolar(), 4) + " mol/L"
                + CompositionText.ratio(Composition.ratio(ions.count(), manifest), manifest);
    }

    static String core(double hardRadiusAngstrom) {
        return hardRadiusAngstrom == 0 ? "" : ", hard radius " + plain(hardRadiusAngstrom) + " Å";
    }

    private double countPerMolar() {
        return Molarity.countPerMolar(system.box(), system.spacingAngstrom());
    }

    /** The solvation energy is Born's: the self-energy in an endless species, less that in a vacuum. */
    List<String> solvation() {
        List<String> lines = new ArrayList<>();
        for (Charges ions : Charges.mobile(system)) {
            Cloud cloud = ions.cloud(system);
            double scaleKt = ions.charge() * ions.charge() * cloud.selfEnergy() * system.kappa();
            lines.add(ions.name() + ": Born radius " + significant(cloud.radius() * system.spacingAngstrom(), 3) + " Å"
                    + (cloud.isPoint()
                            ? ", a point charge"
                            : ", a charge spread over neighbouring sites with w = " + significant(cloud.spread(), 5))
                    + core(ions.hardRadiusAngstrom()));
            lines.add(system.species().stream()
                    .filter(species -> !species.conducts())
                    .map(species -> {
                        double selfKt = scaleKt / species.permittivity();
                        return String.format(
                                Locale.ROOT,
                                "%.2f kT in %s (self-energy %.2f)",
                                selfKt - scaleKt,
                                species.name(),
                                selfKt);
                    })
                    .collect(Collectors.joining(", ", "  solvation energy ", "")));
        }
        return lines;
    }

    List<String> reservoir(Manifest manifest) {
        List<String> lines = new ArrayList<>();
        system.salt().filter(Salt::isOpen).ifPresent(salt -> {
            lines.add(CompositionText.reservoir(manifest));
            if (salt.supply() == Salt.Supply.RESERVOIR_MOLAR) {
                lines.add("At that chemical potential, pure " + system.solvent() + " holds " + plain(salt.level())
                        + " mol/L, as a short grand canonical simulation found.");
            }
        });
        return lines;
    }

    List<String> screening() {
        double squares = IdealSalt.squaredCharge(system);
        if (squares == 0) {
            return List.of();
        }
        double permittivity =
                system.species().get(system.speciesIndex(system.solvent())).permittivity();
        double debye =
                system.spacingAngstrom() * Math.sqrt(permittivity * system.box().sites() / (system.kappa() * squares));
        return List.of("ionic strength " + significant(squares / 2 / countPerMolar(), 4) + " mol/L, Debye length "
                + significant(debye, 3) + " Å in pure " + system.solvent()
                + (system.hasReservoir() ? ", if the salt were ideal" : ""));
    }
}
