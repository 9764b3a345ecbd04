"""One snapshot, as numpy arrays."""
from __future__ import annotations

import dataclasses
from typing import Any, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]


class ReadOnly(Mapping[Any, Any]):
    """A mapping that frames can share. Unlike a MappingProxyType, it can be pickled and copied."""

    def __init__(self, entries: Mapping[Any, Any]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: Any) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __or__(self, other: Mapping[Any, Any]) -> dict[Any, Any]:
        return {**self, **other}

    def __ror__(self, other: Mapping[Any, Any]) -> dict[Any, Any]:
        return {**other, **self}

    def copy(self) -> dict[Any, Any]:
        return dict(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Frame:
    """The bodies are the beads, the particles and the ions, in that order. Lengths are in lattice spacings."""

    positions: Ints
    """Bodies x 3, unwrapped."""
    species: Ints
    """For each body, an index into species_names, or -1 for an ion."""
    ion_kinds: Ints
    """For each body, an index into ion_names, or -1."""
    charges: Ints
    """For each body, its charge in this snapshot."""
    chains: tuple[slice, ...]
    """The beads of each molecule, whatever its shape."""
    box: Ints
    field: Floats | None
    """nx x ny x nz x 3: the flux in e on the links that leave each site toward +x, +y and +z. Most frames have none."""
    species_names: tuple[str, ...]
    ion_names: tuple[str, ...]
    background: Ints
    """nx x ny x nz: the species of the fixed regions, and the solvent elsewhere."""
    fixed_charges: Floats
    """nx x ny x nz, with the surface groups that are ionised in this snapshot."""
    spacing_angstrom: float
    options: Mapping[str, str]
    """The run file's [analysis] table."""

    sweeps: int
    rung: int
    copy: int
    replica: int
    electrostatic_energy_kt: float
    contact_energy_kt: float

    eta: float
    temperature_kelvin: float
    kappa: float
    permittivities: Floats
    """By species, at this rung's eta."""
    contacts_kt: Mapping[tuple[str, str], float]
    """By the two names, in either order."""
    chemical_potential_kt: float | None
    vary: Mapping[str, float]

    born_radii_angstrom: Floats = dataclasses.field(default_factory=lambda: np.zeros(0))
    """For each body. It is 0 for a point charge."""
    hard_radii_angstrom: Floats = dataclasses.field(default_factory=lambda: np.zeros(0))
    """For each body. It is 0 for one with no core."""
    ph: float | None = None
    """The reservoir's, if any species titrates."""
    pka: Mapping[str, float] = dataclasses.field(default_factory=lambda: ReadOnly({}))
    """By the name of each species that titrates."""
    bonds: Ints = dataclasses.field(default_factory=lambda: np.zeros((0, 2), np.int64))
    """Bonds x 2: the two beads of each."""
    shapes: tuple[str, ...] = ()
    """For each of the chains: "linear", "ring", "star", "comb", "network" or "graph"."""
    bending_kt: tuple[float, ...] = ()
    """For each [[chains]] table, if any is stiff."""
    bending_energy_kt: float = 0.0
    electrodes: Mapping[str, NDArray[np.bool_]] = dataclasses.field(default_factory=lambda: ReadOnly({}))
    """By name, whether each site of the box belongs to it."""
    potentials_volts: Mapping[str, float] = dataclasses.field(default_factory=lambda: ReadOnly({}))
    """By the name of each electrode."""
    applied_field_volts_per_nm: tuple[float, ...] = (0.0, 0.0, 0.0)

    @property
    def linear_chains(self) -> tuple[slice, ...]:
        """Those of the chains in which each bead is bonded just to the next."""
        return tuple(chain for chain, shape in zip(self.chains, self.shapes) if shape == "linear")

    def bond_vectors(self) -> Ints:
        """Returns the vector of each of the bonds, also where a network closes through the box's faces."""
        apart = self.positions[self.bonds[:, 1]] - self.positions[self.bonds[:, 0]]
        return np.where(np.abs(apart) > 1, (apart + 1) % self.box - 1, apart)

    def select(self, name: str) -> NDArray[np.bool_]:
        """Returns a mask of the bodies of a species, or of a kind of ion."""
        if name in self.species_names:
            return np.equal(self.species, self.species_names.index(name))
        if name in self.ion_names:
            return np.equal(self.ion_kinds, self.ion_names.index(name))
        raise KeyError(f"There is no {name!r}. There are {', '.join(self.species_names + self.ion_names)}.")

    def site_species(self) -> Ints:
        """Returns the species of every site, as nx x ny x nz."""
        sites = self.background.copy()
        matter = self.species >= 0
        sites[tuple((self.positions[matter] % self.box).T)] = self.species[matter]
        return sites

    def __repr__(self) -> str:
        return f"<Frame of {len(self.positions)} bodies: rung {self.rung}, copy {self.copy}, sweep {self.sweeps}>"
