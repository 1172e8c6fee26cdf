"""`sigma` and `rho` as mappings, which give nodes sets of their own.

gosrc/protocol/ownsets.go defines how they travel.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Number
from typing import Any, TypeAlias

from resdom._errors import InputError
from resdom._input.collections import default_of
from resdom._input.graph import Numbering
from resdom._input.settings import IntegerSet, set_terms
from resdom._transport.message import Message, int32s

NodeSets: TypeAlias = IntegerSet | Mapping[Any, IntegerSet]

NO_SET = -1
_MAX_COMPARED = 32  # members of a collection that is recognised by its contents


@dataclass(frozen=True)
class OwnSets:
    """A mapping that has been read, and may serve several graphs."""

    nodes: list[Hashable]
    places: list[int]  # of each node's set in the table
    table: list[list[str]]  # the terms of each distinct set
    default: Callable[[Hashable], Any] | None = None  # makes up the sets of the other nodes

    def without_nodes(self) -> "OwnSets":
        """Return what the empty graph can take, so that the engine checks just the sets."""
        return OwnSets([], [], self.table)

    def put(self, request: Message, numbering: Numbering[Any], argument: str) -> None:
        """Add the sets to a request."""
        places, table = self.places, self.table
        if not numbering.lists_all(self.nodes):
            places = [NO_SET] * len(numbering.labels)
            for node, place in zip(self.nodes, self.places, strict=True):
                vertex = numbering.vertex(node, argument)
                if places[vertex] != NO_SET:  # a pandas Series may repeat a key
                    raise InputError(f"{argument} has two values for {node!r}")
                places[vertex] = place
        if self.default and NO_SET in places:
            rest = _tabulate(_made_up(self.default, numbering.labels, places), argument)
            for node, place in zip(rest.nodes, rest.places, strict=True):
                places[numbering.vertex(node, argument)] = len(table) + place
            table = table + rest.table
        request.header[f"{argument}_sets"] = table
        request.parts[f"{argument}_at"] = int32s(places)


def is_own(sets: object) -> bool:
    """Say whether `sigma` or `rho` gives nodes sets of their own."""
    return isinstance(sets, OwnSets) or hasattr(sets, "items")


def read_own(source: Any, argument: str) -> OwnSets:
    """Read a mapping."""
    if isinstance(source, OwnSets):
        return source
    if hasattr(source, "columns"):
        raise InputError(f"{argument} is a data frame: pass one of its columns")
    return replace(_tabulate(source.items(), argument), default=default_of(source))


def _made_up(
    default: Callable[[Hashable], Any], nodes: list[Hashable], places: list[int]
) -> Iterator[tuple[Hashable, Any]]:
    for node, place in zip(nodes, places, strict=True):
        if place == NO_SET:
            with suppress(KeyError):
                yield node, default(node)


def _tabulate(items: Iterable[tuple[Hashable, Any]], argument: str) -> OwnSets:
    """Read each node's set. A value that many nodes have is checked once."""
    nodes: list[Hashable] = []
    places: list[int] = []
    table: dict[tuple[str, ...], int] = {}
    seen: dict[object, int] = {}
    kept = []  # no other value may take the id of one that has been seen
    for node, value in items:
        key = value if type(value) is str else _key(value)
        place = seen.get(key)
        if place is None:
            terms = set_terms(value, f"the {argument} of {node!r}")
            place = seen[key] = table.setdefault(tuple(terms), len(table))
            kept.append(value)
        nodes.append(node)
        places.append(place)
    return OwnSets(nodes, places, list(map(list, table)))


def _key(value: Any) -> object:
    """Return what is equal only for values that are read alike. True and 1.0 equal 1."""
    kind = type(value)
    if kind is int or kind is range:
        return kind, value
    if kind in (set, frozenset, list, tuple):
        if len(value) <= _MAX_COMPARED and set(map(type, value)) <= {int}:
            return list, *value
    elif isinstance(value, Number | str):
        return kind, str(value)
    return id(value)
