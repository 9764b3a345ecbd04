"""Reads dielmc's side of the pipe protocol: a run's description, then its frames and requests for means."""
from __future__ import annotations

import json
from typing import IO, Any, Iterator

import numpy as np
from numpy.typing import NDArray

from dielmc.frame import Frame, ReadOnly

Means = dict[str, list[float]]
"""For each observable, its mean at each of several points."""

PROTOCOLS = (1, 2, 3, 4)
BODY_KEYS = ("species", "ion_kinds", "charges")
RADII = {"born_radii_angstrom": "born_radius_angstrom", "hard_radii_angstrom": "hard_radius_angstrom"}


def read_frames(stream: IO[bytes]) -> Iterator[Frame]:
    return (request for request in read_requests(stream) if isinstance(request, Frame))


def read_requests(stream: IO[bytes]) -> Iterator[Frame | Means]:
    """Reads the description at once, and returns the later requests, which end where the stream does."""
    line = stream.readline()
    if not line.endswith(b"\n"):
        return iter(())
    run = json.loads(line)
    if run["protocol"] not in PROTOCOLS:
        raise ValueError(f"This package reads protocols {PROTOCOLS}, and dielmc sent {run['protocol']}. Update it.")
    return _requests(stream, run, _shared(run), [_conditions(rung) for rung in run["rungs"]])


def _requests(
    stream: IO[bytes], run: dict[str, Any], shared: dict[str, Any], rungs: list[dict[str, Any]]
) -> Iterator[Frame | Means]:
    for line in stream:
        if not line.endswith(b"\n"):
            return
        head = json.loads(line)
        if "means" in head:
            yield head["means"]
            continue
        size, bodies, salt_ions = head.pop("bytes"), head.pop("bodies"), head.pop("salt_ions")
        data = stream.read(size)
        if len(data) < size:
            return
        field = None
        if head["field"]:
            links = np.frombuffer(data, "<f4", 3 * shared["background"].size, 12 * bodies)
            field = np.moveaxis(links.reshape(3, *run["box"]), 0, -1).astype(np.float64)
        own = _with_charges(run, shared, head) if "charges" in head else shared
        yield Frame(
            positions=np.frombuffer(data, "<i4", 3 * bodies).reshape(bodies, 3).astype(np.int64),
            field=field,
            sweeps=head["sweeps"],
            rung=head["rung"],
            copy=head["copy"],
            replica=head["replica"],
            electrostatic_energy_kt=head["electrostatic_energy_kt"],
            contact_energy_kt=head["contact_energy_kt"],
            bending_energy_kt=head.get("other_energies_kt", {}).get("bending", 0.0),
            **rungs[head["rung"]],
            **(_with_salt(run, own, salt_ions) if salt_ions else own),
        )


def _constant(values: Any, dtype: type) -> NDArray[Any]:
    """Frames share these arrays, so a change to one would reach the later frames."""
    array: NDArray[Any] = np.asarray(values, dtype)
    array.flags.writeable = False
    return array


def _shared(run: dict[str, Any]) -> dict[str, Any]:
    background = np.full(run["box"], run["solvent"])
    for first, count, species in run["fixed_sites"]:
        background.flat[first:first + count] = species
    charges = np.zeros(run["box"])
    for site, charge in run["fixed_charges"]:
        charges.flat[site] = charge
    return {
        **{key: _constant(run["bodies"][key], np.int64) for key in BODY_KEYS},
        **{key: _constant(run["bodies"].get(key, [0] * len(run["bodies"]["charges"])), np.float64) for key in RADII},
        "chains": tuple(slice(first, first + length) for first, length in run["chains"]),
        "shapes": tuple(run.get("shapes", ["linear"] * len(run["chains"]))),
        "bonds": _constant(_bonds(run), np.int64),
        "electrodes": ReadOnly({name: _mask(runs, run["box"]) for name, runs in run.get("electrodes", {}).items()}),
        "box": _constant(run["box"], np.int64),
        "species_names": tuple(run["species"]),
        "ion_names": tuple(kind["name"] for kind in run["ion_kinds"]),
        "background": _constant(background, np.int64),
        "fixed_charges": _constant(charges, np.float64),
        "spacing_angstrom": run["spacing_angstrom"],
        "options": ReadOnly(run["options"]),
        "pka": ReadOnly(run.get("pka", {})),
    }


def _mask(runs: list[list[int]], box: list[int]) -> NDArray[Any]:
    inside = np.zeros(box, bool)
    for first, count in runs:
        inside.flat[first:first + count] = True
    return _constant(inside, bool)


def _bonds(run: dict[str, Any]) -> NDArray[Any]:
    if "bonds" in run:
        return np.reshape(run["bonds"], (-1, 2))
    beads = np.array([bead for first, length in run["chains"] for bead in range(first + 1, first + length)], np.int64)
    return np.column_stack([beads - 1, beads])


def _with_charges(run: dict[str, Any], shared: dict[str, Any], head: dict[str, Any]) -> dict[str, Any]:
    """A titratable group has its radii only while it is ionised."""
    charges = shared["charges"].copy()
    charges[:len(head["charges"])] = head["charges"]
    own = {**shared, "charges": charges, **{key: np.where(charges != 0, shared[key], 0.0) for key in RADII}}
    if run["surface_groups"]:
        own["fixed_charges"] = shared["fixed_charges"].copy()
        own["fixed_charges"].flat[run["surface_groups"]] += head["surface_charges"]
    return own


def _with_salt(run: dict[str, Any], shared: dict[str, Any], counts: list[int]) -> dict[str, Any]:
    kinds = run["reservoir_kinds"]
    salt = {"species": [-1, -1], "ion_kinds": kinds, "charges": [run["ion_kinds"][kind]["charge"] for kind in kinds]}
    salt.update({key: [run["ion_kinds"][kind].get(own, 0) for kind in kinds] for key, own in RADII.items()})
    return {**shared, **{key: np.concatenate([shared[key], np.repeat(values, counts)]) for key, values in salt.items()}}


def _conditions(rung: dict[str, Any]) -> dict[str, Any]:
    contacts: dict[tuple[str, str], float] = {}
    for first, second, energy_kt in rung["contacts"]:
        contacts[first, second] = contacts[second, first] = contacts.get((first, second), 0.0) + energy_kt
    return {
        **{key: rung[key] for key in ("eta", "temperature_kelvin", "kappa", "chemical_potential_kt")},
        "permittivities": _constant(rung["permittivities"], np.float64),
        "contacts_kt": ReadOnly(contacts),
        "ph": rung.get("ph"),
        "bending_kt": tuple(rung.get("bending_kt", ())),
        "potentials_volts": ReadOnly(rung.get("potentials_volts", {})),
        "applied_field_volts_per_nm": tuple(rung.get("applied_field_volts_per_nm", (0.0, 0.0, 0.0))),
        "vary": ReadOnly(rung["vary"]),
    }
