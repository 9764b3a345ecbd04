"""Turns what `measure` and `derive_from_means` return into the results of the pipe protocol."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

import numpy as np

LABELS = ("unit", "x_name", "x_unit")


class AnswerError(Exception):
    """`measure` returned something that is no result."""


def results(returned: object) -> list[dict[str, Any]]:
    if returned is None:
        return []
    if not isinstance(returned, Mapping):
        raise AnswerError(f'measure must return a dict, as in {{"name": value}}, not a {type(returned).__name__}.')
    return [_result(name, value) for name, value in returned.items()]


class _Means(dict[str, np.float64]):
    def __missing__(self, name: str) -> np.float64:
        raise AnswerError(f'"{name}" is no number that measure gives in every frame. Those are {", ".join(self)}.')


def derived_results(derive: Callable[[Mapping[str, np.float64]], object], means: Mapping[str, Any]) -> list[Any]:
    """Calls the function at each point. It gets numpy's numbers, which give NaN where Python's would raise an error."""
    derived: dict[str, dict[str, Any]] = {}
    for point in np.array(list(means.values()), np.float64).T:
        with np.errstate(all="ignore"):
            returned = derive(_Means(zip(means, point)))
        if not isinstance(returned, Mapping):
            raise AnswerError('derive_from_means must return a dict, as in {"name": value}.')
        for name, given in returned.items():
            value, unit = given if isinstance(given, tuple) and len(given) == 2 else (given, "")
            derived.setdefault(name, {"value": [], "unit": unit})["value"].append(value)
    return results(derived)


def _result(name: object, given: object) -> dict[str, Any]:
    if not isinstance(name, str):
        raise AnswerError(f"The name of a result must be text, not {name!r}.")
    parts = _parts(given)
    unknown = [key for key in parts if key not in ("value", "x", *LABELS)]
    if unknown or "value" not in parts:
        raise AnswerError(f'The dict of "{name}" must have value, and may have x, {", ".join(LABELS)}.')
    result: dict[str, Any] = {"name": name}
    if parts["value"] is not None:
        result.update({key: str(parts[key]) for key in LABELS if key in parts})
        result.update({key: _numbers(name, parts[key]) for key in ("value", "x") if key in parts})
    return result


def _parts(given: object) -> Mapping[str, Any]:
    if isinstance(given, Mapping):
        return given
    parts = {}
    if isinstance(given, tuple) and len(given) > 1 and isinstance(given[-1], str):
        parts["unit"] = given[-1]
        given = given[0] if len(given) == 2 else given[:-1]
    if isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], (np.ndarray, list, tuple, range)):
        return {**parts, "x": given[0], "value": given[1]}
    return {**parts, "value": given}


def _numbers(name: str, given: Any) -> Any:
    """Returns a float, or a list of them. Masked values are NaN."""
    try:
        array = np.asanyarray(given)
        if array.dtype.kind in "biufO" and array.ndim <= 1:
            numbers = array.astype(np.float64)
            return np.where(getattr(array, "mask", False), np.nan, numbers).tolist()
        found = f"{array.dtype} of shape {array.shape}"
    except (TypeError, ValueError):
        found = f"this {type(given).__name__}"
    raise AnswerError(f'"{name}" must be a real number, or a one-dimensional array of them, not {found}.')
