"""Arguments that list nodes or elements. What Python would iterate otherwise is refused."""

import copy
import sys
from collections import UserDict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

from resdom._errors import InputError

_BOOLS = ("bool", "bool_")
_DOUBTING_ROLES = ("sometimes", "never", "unknown")
_LONG_MASK = 4  # so many zeros and ones are no list of nodes, whatever they are a mask of


def is_bool(value: object) -> bool:
    """Say whether a value is Python's or numpy's True or False."""
    return type(value).__name__ in _BOOLS


def has_bools(values: Iterable[object]) -> bool:
    """Say whether any value is a truth value."""
    return any(kind.__name__ in _BOOLS for kind in set(map(type, values)))


def are_bits(values: Iterable[object]) -> bool:
    """Say whether each value is a truth value, or the number 0 or 1."""
    return all(is_bool(x) or (isinstance(x, Real) and x in (0, 1)) for x in values)


def is_missing(value: object) -> bool:
    """Say whether a value is None, NaN, or pandas' NA or NaT."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # NA is neither true nor false
        return True


def is_series(value: object) -> bool:
    """Say whether a value is like a pandas Series, which has keys but iterates over its values."""
    return hasattr(value, "items") and hasattr(value, "index") and not hasattr(value, "columns")


def is_sparse(value: object) -> bool:
    """Say whether a value is one of SciPy's sparse matrices."""
    sparse = sys.modules.get("scipy.sparse")  # if it has not been imported, it has made none
    return bool(sparse and sparse.issparse(value))


def is_mask(items: Sequence[object], width: int | None) -> bool:
    """Say whether these are zeros and ones that repeat, and mark `width` things or many."""
    spans = len(items) == width or len(items) >= _LONG_MASK
    return spans and are_bits(items) and len(set(items)) < len(items)


def listed(given: Any, argument: str, noun: str) -> list[Any]:
    """Return the members of a collection of the things that `noun` names."""
    if type(given) in (list, set, frozenset, tuple):
        return list(given)
    wanted = f"{argument} must be a collection of {noun}"
    if isinstance(given, str | bytes | bytearray) or not isinstance(given, Iterable):
        raise InputError(f"{wanted}, not {given!r:.60}")
    if hasattr(given, "columns"):
        raise InputError(f"{wanted}, not a data frame: pass its .index, or a column's .tolist()")
    if getattr(given, "ndim", 1) != 1:
        raise InputError(f"{wanted}, not an array of shape {getattr(given, 'shape', '?')}")
    if isinstance(given, Mapping) and any(map(_denies, given.values())):
        raise InputError(
            f"{wanted}, not a mapping to truth values or roles, whose keys would all count: "
            "pass the keys that are meant, as in [key for key, chosen in mapping.items() if chosen]"
        )
    return list(given)


def _denies(value: object) -> bool:
    """Say whether a mapping's value suggests that its key is left out."""
    if isinstance(value, str):
        return value in _DOUBTING_ROLES
    return (is_bool(value) or isinstance(value, Real)) and (not value or value != value)


def default_of(mapping: object) -> Callable[[Hashable], Any] | None:
    """Return how a defaultdict, a Counter or their like make up a value. It may raise KeyError."""
    if isinstance(mapping, dict | UserDict) and hasattr(mapping, "__missing__"):
        return copy.copy(mapping).__getitem__  # a defaultdict stores what it makes up
    return None
