package org.dielmc.report.export;

/** The kinds of file that {@code export} writes. */
public enum Format {
    CSV,
    XYZ,
    LAMMPS,
    VTK
}
