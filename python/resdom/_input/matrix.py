"""Matrices of small whole numbers, as the parts of a request. See gosrc/protocol/codes.go."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resdom._errors import InputError
from resdom._input.collections import is_sparse

_MAX_SIDE = 10_000_000  # the engine's limit
_BATCH_ROWS = 4096
_BATCH_CELLS = 1 << 24  # in a batch of an iterator's rows, which are dense


@dataclass(frozen=True)
class Matrix:
    """The entries that are not 0, row by row."""

    width: int
    starts: NDArray[Any]  # of each row, and the end of the last
    places: NDArray[Any]
    values: NDArray[Any]

    def __len__(self) -> int:
        return len(self.starts) - 1

    def rows(self, first: int, end: int) -> Matrix:
        starts = self.starts[first : end + 1]
        entries = slice(starts[0], starts[-1])
        return Matrix(self.width, starts - starts[0], self.places[entries], self.values[entries])

    def parts(self, name: str) -> dict[str, bytes]:
        return {
            name: self.places.astype("<i4").tobytes(),
            f"{name}_sizes": np.diff(self.starts).astype("<i4").tobytes(),
            f"{name}_values": self.values.astype(np.uint8).tobytes(),
        }


def read_matrix(given: Any, name: str, modulus: int, first_row: int = 0) -> Matrix:
    """Return a matrix whose entries are below the modulus. Errors count from `first_row`."""
    table = given if is_sparse(given) else _array(given, name)
    if len(table.shape) != 2:
        raise InputError(f"{name} has the shape {table.shape}, but a matrix has rows and columns")
    if max(table.shape) > _MAX_SIDE:
        raise InputError(f"{name} has the shape {table.shape}, past the limit of {_MAX_SIDE:,}")
    matrix = _entries(table)
    if (entry := _first_stray(matrix.values, modulus)) is not None:
        row = first_row + int(np.searchsorted(matrix.starts, entry, side="right")) - 1
        where = f"row {row} and column {matrix.places[entry]}"
        raise _stray(name, matrix.values[entry], where, modulus)
    return matrix


def read_vector(given: Any, name: str, modulus: int) -> Matrix:
    """Return a vector as a matrix of one row. It may be given as one row or one column."""
    table = given if is_sparse(given) else _array(given, name)
    if len(table.shape) != 1 and (len(table.shape) != 2 or 1 not in table.shape):
        raise InputError(
            f"{name} has the shape {table.shape}, but must be one vector: decode_many takes several"
        )
    matrix = _entries(table.reshape((1, int(np.prod(table.shape)))))
    if (entry := _first_stray(matrix.values, modulus)) is not None:
        raise _stray(name, matrix.values[entry], f"place {matrix.places[entry]}", modulus)
    return matrix


def read_rows(given: Any, name: str, modulus: int) -> Matrix:
    """Return a matrix that may be given as its only row."""
    table = given if is_sparse(given) else _array(given, name)
    return (read_vector if len(table.shape) == 1 else read_matrix)(table, name, modulus)


def read_syndromes(given: Any, checks: int, modulus: int) -> tuple[Iterator[Matrix], int | None]:
    """Return syndromes in batches, and their number if it is known.

    A matrix or a list is checked at once. An iterator is read ahead by no more than it has given.
    """
    if isinstance(given, Iterator):
        return _batches(given, checks, modulus), None
    if isinstance(given, list | tuple) and not given:
        return iter(()), 0
    whole = check_length(read_matrix(given, "syndromes", modulus), checks)
    firsts = range(0, len(whole), _BATCH_ROWS)
    return (whole.rows(first, first + _BATCH_ROWS) for first in firsts), len(whole)


def _batches(rows: Iterable[Any], checks: int, modulus: int) -> Iterator[Matrix]:
    taken, largest = 0, min(_BATCH_ROWS, _BATCH_CELLS // max(checks, 1))
    while batch := list(map(_copy, islice(rows, max(1, min(taken, largest))))):
        yield check_length(read_matrix(batch, "syndromes", modulus, taken), checks)
        taken += len(batch)


def _copy(row: Any) -> NDArray[Any]:
    """Copy a row, whose iterator may use its memory again."""
    return np.array(row.toarray().ravel() if is_sparse(row) else _array(row, "a syndrome"))


def check_length(syndromes: Matrix, checks: int) -> Matrix:
    """Return syndromes that have an entry for each check."""
    if syndromes.width == checks:
        return syndromes
    message = f"a syndrome has {syndromes.width} entries, but H has {checks} rows"
    if syndromes.width == (checks + 7) // 8:
        message += ": if they are bit-packed, unpack them"
    raise InputError(message)


def _array(given: Any, name: str) -> NDArray[Any]:
    if np.ma.isMaskedArray(given) and np.ma.getmaskarray(given).any():
        raise InputError(f"{name} has masked entries: fill them")
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length") from None
    if array.dtype.kind not in "biuf":
        found = type(given).__name__ + (" of other things" if array.ndim else "")
        raise InputError(f"{name} must be an array or a sparse matrix of numbers, not {found}")
    return array


def _entries(table: Any) -> Matrix:
    height, width = table.shape
    if is_sparse(table):
        table = table.tocsr(copy=True)
        table.sum_duplicates()
        table.eliminate_zeros()
        return Matrix(width, table.indptr, table.indices, table.data)
    rows, places = np.divmod(np.flatnonzero(table), max(width, 1))
    starts = np.searchsorted(rows, np.arange(height + 1))
    return Matrix(width, starts, places, table[rows, places])


def _first_stray(values: NDArray[Any], modulus: int) -> int | None:
    strays = np.flatnonzero(~np.isin(values, np.arange(modulus)))
    return int(strays[0]) if strays.size else None


def _stray(name: str, value: Any, where: str, modulus: int) -> InputError:
    allowed = "0 and 1" if modulus == 2 else f"whole numbers from 0 to {modulus - 1}"
    advice = f": if it is meant mod {modulus}, reduce it first" if value.real % 1 == 0 else ""
    return InputError(f"{name} holds {value} at {where}, but may hold only {allowed}{advice}")
