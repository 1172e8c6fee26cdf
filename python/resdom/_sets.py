"""`sigma` and `rho` as mappings, which give nodes sets of their own.

internal/protocol/ownsets.go defines how they travel.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from numbers import Number
from typing import Any, TypeAlias

from resdom._errors import InputError, warn
from resdom._graph import Numbering
from resdom._message import Message, int32s
from resdom._settings import IntegerSet, set_terms

NodeSets: TypeAlias = IntegerSet | Mapping[Any, IntegerSet]

NO_SET = -1
_MAX_COMPARED = 32  # members of a collection that is recognised by its contents


@dataclass(frozen=True)
class OwnSets:
    """A mapping that has been read, and may serve several graphs."""

    nodes: list[Hashable]
    places: list[int]  # of each node's set in the table
    table: list[list[str]]  # the terms of each distinct set
    has_default: bool = False  # the mapping makes up values for missing keys

    def without_nodes(self) -> "OwnSets":
        """Return what the empty graph can take, so that the engine checks just the sets."""
        return OwnSets([], [], self.table)

    def put(self, request: Message, numbering: Numbering[Any], argument: str) -> None:
        """Add the sets to a request."""
        places = self.places
        if not numbering.lists_all(self.nodes):
            places = [NO_SET] * len(numbering.labels)
            for node, place in zip(self.nodes, self.places, strict=True):
                vertex = numbering.vertex(node, argument)
                if places[vertex] != NO_SET:  # a pandas Series may repeat a key
                    raise InputError(f"{argument} has two values for {node!r}")
                places[vertex] = place
        if self.has_default and NO_SET in places:
            warn(
                f"a node that {argument} leaves out does not get the mapping's default: "
                f"for that, pass {{node: {argument}[node] for node in G}}"
            )
        request.header[f"{argument}_sets"] = self.table
        request.parts[f"{argument}_at"] = int32s(places)


def is_own(sets: object) -> bool:
    """Say whether `sigma` or `rho` gives nodes sets of their own."""
    return isinstance(sets, OwnSets) or hasattr(sets, "items")


def read_own(source: Any, argument: str) -> OwnSets:
    """Read a mapping. A value that many nodes have is checked once."""
    if isinstance(source, OwnSets):
        return source
    nodes: list[Hashable] = []
    places: list[int] = []
    table: dict[tuple[str, ...], int] = {}
    seen: dict[object, int] = {}
    kept = []  # no other value may take the id of one that has been seen
    for node, value in source.items():
        key = value if type(value) is str else _key(value)
        place = seen.get(key)
        if place is None:
            terms = set_terms(value, f"the {argument} of {node!r}")
            place = seen[key] = table.setdefault(tuple(terms), len(table))
            kept.append(value)
        nodes.append(node)
        places.append(place)
    has_default = isinstance(source, Counter) or (
        isinstance(source, defaultdict) and source.default_factory is not None
    )
    return OwnSets(nodes, places, list(map(list, table)), has_default)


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
