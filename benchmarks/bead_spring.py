"""Runs examples/cases/coacervate-slab.toml as a Kremer-Grest model in LAMMPS, and prints how fast it samples R_g^2.

    python3 benchmarks/bead_spring.py FOLDER [SECONDS]

It needs numpy, and LAMMPS as `lmp`. The unit of length, sigma, is the lattice spacing. The medium is uniform.
"""
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

BOX = np.array([16.0, 16.0, 80.0])
CHAINS = 60
LENGTH = 30
SALT_PAIRS = 189
BJERRUM_LENGTH = 1.68
SLAB = 30
BOND = 0.97

# The friction is low and the forces are coarse, because both make molecular dynamics sample faster.
SCRIPT = """
units lj
atom_style full
read_data start.data
bond_style fene
bond_coeff 1 30 1.5 1 1
special_bonds lj 0 1 1 coul 1 1 1
comm_modify cutoff 5
pair_style soft 1.122462
pair_coeff * * 100
velocity all create 1 1
timestep 0.01
fix bath all langevin 1 1 0.5 1
fix step all nve/limit 0.02
run 2000

pair_style lj/cut/coul/long 1.122462 4
pair_coeff * * 1 1
pair_modify shift yes
dielectric {permittivity}
kspace_style pppm 1e-3
neighbor 0.8 bin
neigh_modify every 1 delay 0
run 1000

fix bath all langevin 1 1 10 2
unfix step
fix step all nve
group beads type 1
compute chain beads chunk/atom molecule
compute size beads gyration/chunk chain
fix sizes beads ave/time 200 1 200 c_size mode vector file sizes.txt
timer timeout {seconds}
run 1000000000
"""


def start() -> str:
    """Returns a data file with the chains as random walks in a slab, and the salt everywhere."""
    rng = np.random.default_rng(1)
    steps = rng.normal(size=(CHAINS, LENGTH, 3))
    walks = np.cumsum(BOND * steps / np.linalg.norm(steps, axis=2, keepdims=True), axis=1)
    walks += rng.random((CHAINS, 1, 3)) * [BOX[0], BOX[1], SLAB] - walks.mean(axis=1, keepdims=True)
    atoms = [(chain + 1, 1, (-1) ** chain, place) for chain in range(CHAINS) for place in walks[chain]]
    atoms += [(0, 2, (-1) ** ion, rng.random(3) * BOX) for ion in range(2 * SALT_PAIRS)]
    bonded = [bead for bead in range(1, CHAINS * LENGTH) if bead % LENGTH]
    lines = ["coacervate", "", f"{len(atoms)} atoms", f"{len(bonded)} bonds", "2 atom types", "1 bond types"]
    lines += [f"0 {edge} {axis}lo {axis}hi" for edge, axis in zip(BOX, "xyz")]
    lines += ["", "Masses", "", "1 1", "2 1", "", "Atoms", ""]
    lines += [f"{i} {chain} {kind} {charge} {x} {y} {z}" for i, (chain, kind, charge, (x, y, z)) in enumerate(atoms, 1)]
    lines += ["", "Bonds", ""] + [f"{i} 1 {bead} {bead + 1}" for i, bead in enumerate(bonded, 1)]
    return "\n".join(lines) + "\n"


def independent_samples(series: NDArray[np.float64]) -> float:
    """Returns n / 2 tau for columns that share one autocorrelation function, with Sokal's window."""
    n = len(series)
    power = np.abs(np.fft.rfft(series - series.mean(), 2 * n, axis=0)) ** 2
    correlation = np.fft.irfft(power.sum(axis=1))[:n]
    taus = np.cumsum(correlation / correlation[0]) - 0.5
    return float(n / (2 * taus[np.argmax(np.arange(n) >= 5 * taus)]))


def main(folder: Path, seconds: int) -> None:
    folder.mkdir(parents=True)
    (folder / "start.data").write_text(start())
    (folder / "in.lammps").write_text(SCRIPT.format(permittivity=1 / BJERRUM_LENGTH, seconds=seconds))
    begun = time.monotonic()
    subprocess.run(["lmp", "-in", "in.lammps", "-screen", "none"], cwd=folder, check=True)
    spent = time.monotonic() - begun
    squares = np.loadtxt(folder / "sizes.txt")[:, 1].reshape(-1, CHAINS + 1)[:, 1:] ** 2
    kept = squares[len(squares) // 5:]
    spent *= len(kept) / len(squares)
    print(f"R_g^2 = {kept.mean():.1f} sigma^2 over the last {spent:.0f} s")
    print(f"Each chain: {independent_samples(kept) / spent:.3g} samples a second")
    print(f"The mean of the chains: {independent_samples(kept.mean(axis=1, keepdims=True)) / spent:.3g}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 1800)
