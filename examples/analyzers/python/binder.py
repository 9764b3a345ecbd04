"""The chequerboard order of a lattice gas, with its Binder cumulant and its susceptibility."""
from typing import Mapping

from dielmc import Frame


def measure(frame: Frame) -> dict[str, float]:
    order = (1 - 2 * (frame.positions.sum(axis=1) % 2)).mean()
    return {"m": abs(order), "m2": order**2, "m4": order**4, "sites": frame.box.prod()}


def derive_from_means(mean: Mapping[str, float]) -> dict[str, float]:
    return {
        "binder": 1 - mean["m4"] / (3 * mean["m2"] ** 2),
        "susceptibility": mean["sites"] * (mean["m2"] - mean["m"] ** 2),
    }
