"""The argument `sets`: a family of sets, or a 0/1 matrix."""

from collections import Counter
from collections.abc import Hashable, ItemsView, Iterable, Set
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import networkx as nx

from resdom._errors import InputError
from resdom._input.collections import are_bits, has_bools, is_mask, is_missing, is_sparse, listed


@dataclass(frozen=True)
class Rows:
    """Things to select, and named sets of them, each of which must be hit."""

    selectable: list[Hashable]
    names: list[Hashable]
    members: list[list[Hashable]]
    numbered: bool = False  # whether the names are just the rows' indices


def read_matrix(sets: Any) -> Rows | None:
    """Read a data frame, an array or a sparse matrix, whose columns are selected. Else None."""
    is_frame = hasattr(sets, "columns")
    if not (is_sparse(sets) or is_frame or getattr(sets, "ndim", None) == 2):
        return None
    import numpy

    if len(sets.shape) != 2:
        raise InputError(f"sets has the shape {sets.shape}, but a matrix has rows and columns")
    height, width = sets.shape
    if is_sparse(sets):
        matrix = sets.tocoo(copy=True)
        matrix.sum_duplicates()
        rows, columns, entries = matrix.row, matrix.col, matrix.data
    else:
        matrix = numpy.asarray(sets.filled(0) if numpy.ma.isMaskedArray(sets) else sets)
        if not is_frame and all(isinstance(entry, str) for entry in matrix.flat) and matrix.size:
            return None  # rows of names have one reading
        numeric = matrix.dtype.kind in "biuf"  # otherwise None and "" would pass for 0
        rows, columns = numpy.nonzero(matrix if numeric else numpy.ones(matrix.shape, bool))
        entries = matrix[rows, columns]
    names: list[Hashable] = list(getattr(sets, "index", range(height)))
    selectable = _distinct(getattr(sets, "columns", range(width)), "columns")
    members: list[list[Hashable]] = [[] for _ in names]
    for row, column, entry in zip(rows.tolist(), columns.tolist(), entries.tolist(), strict=True):
        if is_missing(entry) or entry not in (0, 1):
            raise InputError(
                f"sets is a matrix, and holds {entry!r:.40} in row {names[row]!r} and column "
                f"{selectable[column]!r}, but may hold only 0 and 1: pass a comparison such as "
                "sets > 0, or a list of Python sets if its rows list members"
            )
        if entry:
            members[row].append(selectable[column])
    return Rows(selectable, names, members, numbered=not is_frame)


def read_family(sets: Any) -> dict[Any, list[Any]]:
    """Return the members of each set, by its name or its index."""
    if isinstance(sets, str | bytes | nx.Graph | ItemsView) or not isinstance(sets, Iterable):
        raise InputError(
            "sets must be a collection of collections, a mapping or a 0/1 matrix, "
            f"not {type(sets).__name__}"
        )
    named = list(sets.items() if hasattr(sets, "items") else enumerate(sets))
    names = _distinct((name for name, _ in named), "sets")
    rows = [listed(given, f"sets[{name!r}]", "elements") for name, given in named]
    if not any(isinstance(given, Set) for _, given in named) and _resembles_matrix(rows):
        raise InputError(
            "sets holds only rows of 0 and 1, which may be a matrix: pass a numpy array or a data "
            "frame, whose columns are selected, or write each row as a Python set of its members"
        )
    return {
        name: _members(row, isinstance(given, Set), f"sets[{name!r}]")
        for name, (_, given), row in zip(names, named, rows, strict=True)
    }


def read_universe(universe: Any, size: int) -> list[Any]:
    """Return the elements to cover, where the sets have `size` in all."""
    elements = listed(universe, "universe", "elements")
    if is_mask(elements, size) or (has_bools(elements) and not isinstance(universe, Set)):
        raise InputError("universe must be a collection of elements, not a mask of truth values")
    return _members(elements, isinstance(universe, Set), "universe")


def _resembles_matrix(rows: list[list[Any]]) -> bool:
    """Say whether rows of zeros and ones make a table, or one row could only be a mask."""
    if not all(map(are_bits, rows)):
        return False
    is_table = len(rows) > 1 and len(rows[0]) > 1 and len(set(map(len, rows))) == 1
    return is_table or any(has_bools(row) or len(set(row)) < len(row) for row in rows)


def _distinct(names: Iterable[Hashable], noun: str) -> list[Hashable]:
    counts = Counter(names)
    for name, count in counts.items():
        if count > 1:
            raise InputError(f"{count} {noun} have the name {name!r}: give each its own")
    return list(counts)


def _members(row: list[Any], unordered: bool, argument: str) -> list[Any]:
    """Return a row's distinct members, in an order that no hash seed changes."""
    try:
        members = list(dict.fromkeys(row))
    except TypeError as error:
        raise InputError(f"{argument} holds something that cannot be an element: {error}") from None
    if unordered:
        with suppress(TypeError):
            return sorted(members)
        return sorted(members, key=repr)
    return members
