package org.dielmc.engine.system;

import java.util.List;

/**
 * Mobile charges, which leave the permittivity of their site as it is.
 *
 * @param allowedOn species besides the solvent whose uncharged sites these ions may share
 * @param bornRadiusAngstrom 0 for a point charge
 * @param hardRadiusAngstrom 0 for no {@linkplain HardCores core}
 */
public record Ions(
        String name,
        int charge,
        int count,
        List<String> allowedOn,
        double bornRadiusAngstrom,
        double hardRadiusAngstrom) {
    public Ions {
        allowedOn = List.copyOf(allowedOn);
    }

    public Ions(String name, int charge, int count, List<String> allowedOn, double bornRadiusAngstrom) {
        this(name, charge, count, allowedOn, bornRadiusAngstrom, 0);
    }

    public Ions(String name, int charge, int count, List<String> allowedOn) {
        this(name, charge, count, allowedOn, 0);
    }

    public Ions(String name, int charge, int count) {
        this(name, charge, count, List.of());
    }

    public Ions withCount(int other) {
        return new Ions(name, charge, other, allowedOn, bornRadiusAngstrom, hardRadiusAngstrom);
    }

    public Ions withBornRadius(double angstrom) {
        return new Ions(name, charge, count, allowedOn, angstrom, hardRadiusAngstrom);
    }

    public Ions withHardRadius(double angstrom) {
        return new Ions(name, charge, count, allowedOn, bornRadiusAngstrom, angstrom);
    }

    /** Returns this kind of ion under another name, for a box of pure solvent that holds none yet. */
    public Ions forPureSolvent(String otherName) {
        return new Ions(otherName, charge, 0, List.of(), bornRadiusAngstrom, hardRadiusAngstrom);
    }
}
