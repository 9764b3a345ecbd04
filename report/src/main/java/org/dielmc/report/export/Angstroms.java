package org.dielmc.report.export;

import java.math.BigDecimal;
import org.dielmc.proto.Snapshot;

/** Writes lattice coordinates in ångströms, exactly: 3 sites of 2.8 are 8.4, not 8.399999999999999. */
final class Angstroms {
    private final BigDecimal spacing;

    Angstroms(double spacingAngstrom) {
        spacing = BigDecimal.valueOf(spacingAngstrom);
    }

    String of(int sites) {
        return spacing.multiply(BigDecimal.valueOf(sites)).toPlainString();
    }

    /** Returns a body's unwrapped "x y z". */
    String position(Snapshot snapshot, int body) {
        return of(snapshot.getPositions(3 * body)) + " " + of(snapshot.getPositions(3 * body + 1)) + " "
                + of(snapshot.getPositions(3 * body + 2));
    }
}
