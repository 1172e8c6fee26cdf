"""Linear constraints as part of a request: the user's own, the size, and the sets to hit.

gosrc/protocol/constraints.go defines how they travel.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, SupportsFloat, TypeAlias

from resdom._errors import InputError
from resdom._html import shorten
from resdom._input.collections import is_bool, is_series
from resdom._input.graph import Numbering
from resdom._input.settings import MAX_MEMBERS, IntegerSet, integer, set_terms
from resdom._input.values import read_numbers
from resdom._input.weights import Weights, number_texts
from resdom._number import Number, as_number, to_text
from resdom._transport.message import Message, pack_rows

Terms: TypeAlias = str | Mapping[Any, SupportsFloat] | Iterable[Any]
Allowed: TypeAlias = str | SupportsFloat | Iterable[SupportsFloat]
Constraint: TypeAlias = tuple[Terms, Allowed]
Constraints: TypeAlias = Iterable[Constraint] | Mapping[str, Constraint]

_MAX_SIZE = 2**63 - 1
_FORM = 'constraints must be a list of (terms, allowed), such as [("cost", "..40")]'


@dataclass(frozen=True)
class Sum:
    """A sum over the selected vertices, and the set that it must lie in."""

    key: int | str  # its index or its name in `constraints`, or "size"
    name: str  # what messages call it
    vertices: Sequence[int]
    coefficients: list[Number] | None  # None makes them all 1
    allowed: str | None  # None is the empty set

    def __str__(self) -> str:
        return f"{self.name} ({shorten(self.allowed or 'the empty set')})"

    def total(self, selected: Collection[int]) -> Number:
        """Return the sum under a selection, in the type of the coefficients."""
        places = [place for place, v in enumerate(self.vertices) if v in selected]
        return (
            len(places) if self.coefficients is None else Weights(self.coefficients).total(places)
        )


def read_size(size: IntegerSet | None) -> int | list[str] | None:
    """Check the argument `size`, and return it as one number or as the terms of a union."""
    if size is None:
        return None
    if isinstance(size, Iterable) and getattr(size, "ndim", None) != 0:
        return set_terms(size, "size")
    return integer(size, "size", 0, _MAX_SIZE)


def read_sums(
    constraints: Constraints | None, size: int | list[str] | None, numbering: Numbering[Any]
) -> list[Sum]:
    """Return the user's constraints, in their order, and then the size."""
    sums = [_read_sum(key, pair, numbering) for key, pair in _keyed(constraints)]
    if size is None:
        return sums
    if any(earlier.key == "size" for earlier in sums):
        raise InputError('constraints has one named "size", and size is given too: rename it')
    allowed = str(size) if isinstance(size, int) else ",".join(size) if size else None
    return [*sums, Sum("size", "size", range(len(numbering.labels)), None, allowed)]


def put_sums(request: Message, sums: list[Sum]) -> None:
    """Add sums to a request. One that writes a file gets their numbers as a file holds them."""
    if not sums:
        return
    spell = _file_texts if request.header["operation"] == "write" else number_texts
    request.parts |= pack_rows("sums", [each.vertices for each in sums])
    request.header["sums"] = [
        {
            "name": each.name,
            "tag": [each.key, str(each)],
            "coefficients": None if each.coefficients is None else spell(each.coefficients),
            "allowed": each.allowed,
        }
        for each in sums
    ]


def _file_texts(numbers: Iterable[Number]) -> str:
    return " ".join(map(to_text, numbers))


def put_sets_to_hit(
    request: Message, numbering: Numbering[Any], sets: Sequence[Collection[Hashable]]
) -> None:
    """Add sets to hit to a request."""
    if sets:
        request.parts |= numbering.rows("hits", sets)


def reusable(constraints: Any) -> Any:
    """Return constraints that hold no iterator, which one graph would use up."""
    pairs = {key: tuple(map(_kept, pair)) for key, pair in _keyed(constraints)}
    return pairs if isinstance(constraints, Mapping) else list(pairs.values())


def without_terms(constraints: Any) -> Any:
    """Return what the empty graph can take, so that the engine checks just the sets."""
    pairs = {key: ((), allowed) for key, (_, allowed) in _keyed(constraints)}
    return pairs if isinstance(constraints, Mapping) else list(pairs.values())


def _kept(value: Any) -> Any:
    return list(value) if isinstance(value, Iterator) else value


def _keyed(constraints: Any) -> Iterator[tuple[int | str, Sequence[Any]]]:
    """Yield each constraint's index or name, with its pair."""
    if constraints is None:
        return
    is_text_or_table = isinstance(constraints, str | bytes) or hasattr(constraints, "iloc")
    if is_text_or_table or not isinstance(constraints, Iterable):
        raise InputError(f"{_FORM}, not {type(constraints).__name__}")
    named = isinstance(constraints, Mapping)
    pairs = constraints.items() if isinstance(constraints, Mapping) else enumerate(constraints)
    for key, pair in pairs:
        if named and not isinstance(key, str):
            raise InputError(f"{_FORM}, or map names to such pairs, but it has the key {key!r:.40}")
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{_FORM}, but constraints[{key!r}] is no pair: {_sketch(pair)}")
        yield key, pair


def _sketch(value: object) -> str:
    return "a Series" if is_series(value) else shorten(repr(value))


def _read_sum(key: int | str, pair: Sequence[Any], numbering: Numbering[Any]) -> Sum:
    name = f"constraints[{key!r}]"
    terms, allowed = pair[0], _read_allowed(pair[1], name)
    if not (isinstance(terms, str) or (hasattr(terms, "items") and not hasattr(terms, "columns"))):
        vertices = sorted(set(numbering.vertices(terms, name)))
        return Sum(key, name, vertices, None, allowed)
    values = read_numbers(terms, numbering, name, "coefficient")
    vertices = [v for v, value in enumerate(values) if value]
    return Sum(key, name, vertices, [values[v] for v in vertices], allowed)


def _read_allowed(allowed: Any, name: str) -> str | None:
    """Return a set as text. Unlike a count's, it may hold fractions and negative numbers."""
    if isinstance(allowed, str):
        return allowed
    if isinstance(allowed, range) and allowed and abs(allowed.step) == 1:
        low, high = sorted((allowed[0], allowed[-1]))
        return f"{low}..{high}"
    is_one = not isinstance(allowed, Iterable) or getattr(allowed, "ndim", None) == 0
    is_one |= isinstance(allowed, bytes | bytearray) or hasattr(allowed, "items")
    members = [allowed] if is_one else list(islice(allowed, MAX_MEMBERS + 1))
    if len(members) > MAX_MEMBERS:
        raise InputError(f'{name} allows more than {MAX_MEMBERS} sums: write a range, as "0..40"')
    texts = []
    for member in members:
        number = None if is_bool(member) else as_number(member)
        if number is None:
            raise InputError(
                f'the set of {name} must be a string such as "..40" or "2..5", a number, or a '
                f"collection of numbers, and cannot hold {_sketch(member)}"
            )
        texts.append(to_text(number))
    return ",".join(texts) or None
