"""Reads the export of ExportIT's run with independent programs. Usage: read_back.py CHECK RUN_FOLDER"""

import csv
import json
import sys
from pathlib import Path
from urllib.parse import unquote_plus

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

POLYMER = '=<b>é", ../x'
EDGES = (8, 9, 12)
SPACING = 2.8
CHAINS, LENGTH, BODIES, FRAMES = 4, 6, 35, 100

run = Path(sys.argv[2])
export = run / "export"
summary = json.loads((run / "summary.json").read_text(encoding="utf-8"))


def rows(name, **wanted):
    with open(export / name, newline="", encoding="utf-8") as file:
        table = list(csv.DictReader(file, strict=True))
    assert all(None not in row and None not in row.values() for row in table), f"{name} is ragged"
    return [row for row in table if all(row[key] == value for key, value in wanted.items())]


def column(table, name):
    return np.array([float(row[name]) for row in table])


def rg2_series(rung, copy):
    return column(rows("series.csv", rung=str(rung), copy=str(copy), observable="rg2." + POLYMER), "value")


def rg2(positions):
    chains = positions[: CHAINS * LENGTH].reshape(CHAINS, LENGTH, 3) / SPACING
    return chains.var(axis=1).sum(axis=1).mean()


def tables():
    for index, rung in enumerate(summary["rungs"]):
        expected = rung["observables"]["rg2." + POLYMER]
        [row] = rows("observables.csv", rung=str(index), observable="rg2." + POLYMER)
        assert (float(row["mean"]), float(row["error"])) == (expected["mean"], expected["error"])
        assert (float(row["r_hat"]), row["verdict"]) == (expected["r_hat"], expected["verdict"])
        assert float(row["system.ions.anion.molar"]) == summary["system"]["ions"]["anion"]["molar"]
        assert int(row[f"system.species.{POLYMER}.sites"]) == CHAINS * LENGTH + 5
        series = np.array([rg2_series(index, copy) for copy in (0, 1)])
        assert series.shape == (2, FRAMES)
        copies = rows("copies.csv", rung=str(index), observable="rg2." + POLYMER)
        kept = [values[-int(own["samples"]):] for values, own in zip(series, copies, strict=True)]
        assert_allclose([values.mean() for values in kept], column(copies, "mean"))
        assert_allclose(np.concatenate(kept).mean(), expected["mean"])
        trace = column(rows("traces.csv", rung=str(index), observable="rg2." + POLYMER), "value")
        assert_allclose(trace.mean(), series.mean())

        shells = rows("structure_factor.csv", rung=str(index), series="'" + POLYMER)  # not a formula
        for name in ("q", "mean", "error"):
            assert_array_equal(column(shells, name), [point[name] for point in rung["structure_factor"][POLYMER]])
        wall = rows("ion_profile.csv", rung=str(index), series="cation.z")
        assert_array_equal(column(wall, "mean") > 0, np.arange(EDGES[2]) >= 2)


def xyz():
    import ase.io

    for rung in (0, 1):
        for copy, name in enumerate(["trajectory", "trajectory-copy-1"]):
            frames = ase.io.read(export / f"rung-{rung}/{name}.xyz", ":")
            assert_allclose([rg2(frame.positions) for frame in frames], rg2_series(rung, copy))
            assert {(frame.info["copy"], frame.info["replica"] // 2) for frame in frames} == {(copy, copy)}
    last = frames[-1]
    assert_allclose(last.cell.lengths(), np.multiply(EDGES, SPACING))
    assert last.pbc.all() and last.info["sweeps"] == 2000 and last.info["eta"] == 0.9
    assert last.get_initial_charges().sum() == -4
    assert [unquote_plus(name) for name in last.arrays["name"][[0, -4, -1]]] == [POLYMER, "cation", "anion"]


def lammps():
    import ase.io
    import MDAnalysis

    data = str(export / "rung-0/configuration.data")
    universe = MDAnalysis.Universe(data, str(export / "rung-0/trajectory.lammpstrj"), format="LAMMPSDUMP")
    assert len(universe.atoms) == BODIES and universe.atoms.charges.sum() == -4
    assert [len(fragment) for fragment in universe.atoms.fragments if len(fragment) > 1] == [LENGTH] * CHAINS
    assert_allclose(universe.dimensions[:3], np.multiply(EDGES, SPACING), rtol=1e-6)
    radii = []
    for _ in universe.trajectory:
        assert set(np.round((universe.bonds.values(pbc=False) / SPACING) ** 2, 2)) <= {1, 2, 3}
        radii.append(rg2(universe.atoms.positions))
    assert_allclose(radii, rg2_series(0, 0), rtol=1e-3)  # MDAnalysis keeps single precision

    atoms = ase.io.read(data, format="lammps-data", style="full")
    unwrapped = atoms.positions + atoms.arrays.get("travel", 0) * atoms.cell.lengths()  # older ASE keeps images apart
    images = (ase.io.read(export / "rung-0/configuration.xyz").positions - unwrapped) / atoms.cell.lengths()
    assert_allclose(images, np.round(images), atol=1e-9)
    for molecule in universe.atoms.fragments:  # Each is written whole, from the image of its first body.
        assert np.ptp(images[molecule.indices], axis=0).max() < 1e-9
        first = unwrapped[molecule.indices[0]] / atoms.cell.lengths()
        assert first.min() > -1e-9 and first.max() < 1


def field():
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOLegacy import vtkStructuredPointsReader

    reader = vtkStructuredPointsReader()
    reader.SetFileName(str(export / "rung-0/field.vtk"))
    reader.Update()
    image = reader.GetOutput()
    assert image.GetDimensions() == EDGES
    assert_allclose(image.GetSpacing(), SPACING)

    def array(name):
        return vtk_to_numpy(image.GetPointData().GetArray(name)).reshape(*EDGES[::-1], -1).T

    flux = array("flux")
    charge = sum(flux[axis] - np.roll(flux[axis], 1, axis) for axis in range(3))
    assert_allclose(charge[2, 3, 7], 4, atol=1e-3)  # Gauss's law finds the fixed charge
    assert_allclose(charge[:, :, :2], 0, atol=1e-3)  # and none in the wall
    profile = column(rows("field_profile.csv", rung="0", series="z"), "mean")
    assert_allclose(flux[2].mean(axis=(0, 1)), profile, atol=1e-6)
    assert (array("flux_error") > 0).all()
    species = array("species")[0]
    assert (species[:, :, :2] == 2).all() and (species == 1).sum() == CHAINS * LENGTH + 5


{"tables": tables, "xyz": xyz, "lammps": lammps, "field": field}[sys.argv[1]]()
