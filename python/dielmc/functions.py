"""Gives a function of several observables' means an error and a verdict, from their traces."""
from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from dielmc.frame import Floats

STEP = 1e-5
FEWEST_BLOCKS = 4
FEWEST_INDEPENDENT = 50
MOST_BENDING = 1.25
APART = 4.5
"""A copy that is this many of its own errors from the mean disagrees."""


@dataclass(frozen=True)
class Judged:
    mean: float
    error: float = math.nan
    independent: float = math.nan
    verdict: str = "too few samples"


def judge(function: Callable[[Floats], float], blocks: Floats) -> Judged:
    """Takes means of equal blocks, by copy, block and observable. The tangent turns each block into one number."""
    means = blocks.mean(axis=(0, 1))
    value = function(means)
    if not math.isfinite(value) or blocks.shape[1] < FEWEST_BLOCKS:
        return Judged(value if math.isfinite(value) else math.nan)
    deviations = blocks - means
    tangent = np.apply_along_axis(
        lambda step: (function(means + step) - function(means - step)) / (2 * STEP), 2, STEP * deviations
    )
    if not np.isfinite(tangent).all():
        return Judged(value)
    if not tangent.any():
        return Judged(value, 0, tangent.size, "converged")
    offsets = tangent.mean(axis=1)
    scatter = offsets.var(ddof=1) / len(offsets) if len(offsets) > 1 else 0
    error = math.sqrt(max(_variance_of_mean(tangent), scatter))
    independent = float(tangent.var() / error**2)
    # The means are moved by one error, in the direction in which they fluctuate with the tangent.
    shift = error * np.tensordot(tangent, deviations, 2) / (tangent**2).sum()
    change = float(np.abs([function(means + shift) - value, function(means - shift) - value]).max())
    noise = math.sqrt(len(offsets) * _variance_of_mean(tangent - offsets[:, None]))
    if np.abs(offsets - offsets.mean()).max() > APART * noise:
        verdict = "copies disagree"
    else:
        trusted = independent >= FEWEST_INDEPENDENT and change <= MOST_BENDING * error
        verdict = "converged" if trusted else "too few samples"
    return Judged(value, change if change > error else error, independent, verdict)


def merged(own_ends: Floats, values: Floats, ends: Floats) -> Floats:
    """Returns the means of longer blocks, whose ends are among those of a trace's own blocks."""
    bounds = np.concatenate([[0], np.searchsorted(own_ends, ends) + 1])
    return np.array([values[start:stop].mean() for start, stop in zip(bounds, bounds[1:])])


def widening(blocks: Floats, errors: list[float]) -> float:
    """Returns the largest factor by which a part's error exceeds its trace's, as it does for a systematic error."""
    factor = 1.0
    for part, error in enumerate(errors):
        if blocks.shape[1] >= FEWEST_BLOCKS and error > 0 and np.ptp(blocks[..., part]) > 0:
            factor = max(factor, error / math.sqrt(_variance_of_mean(blocks[..., part])))
    return factor


def _variance_of_mean(copies: Floats) -> float:
    """Sums the autocovariances by Geyer's initial monotone sequence, and allows for the subtracted mean."""
    centred = copies - copies.mean()
    length = centred.shape[1]
    lags = [(centred[:, lag:] * centred[:, :length - lag]).sum() / centred.size for lag in range(length // 2 * 2)]
    pairs = np.minimum.accumulate(np.reshape(lags, (-1, 2)).sum(axis=1))
    pairs = pairs[pairs > 0]
    total = max(lags[0], 2 * pairs.sum() - lags[0])
    return float(total / max(1, centred.size - 4 * len(pairs) + 1))
