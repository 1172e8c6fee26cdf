"""Between a networkx graph's labels and the engine's vertices 0..n-1."""

from __future__ import annotations

import struct
from collections.abc import Collection, Hashable, Iterable, Mapping
from functools import cached_property
from itertools import chain, count, islice
from numbers import Real
from operator import is_, itemgetter
from typing import Any, Generic, TypeVar

import networkx as nx

from resdom._convert import GraphLike, as_graph
from resdom._errors import InputError, warn
from resdom._message import Message, int32s
from resdom._result import Node

_Item = TypeVar("_Item")
_BATCH = 1 << 14


def _batches(items: Iterable[_Item]) -> Iterable[tuple[_Item, ...]]:
    """Cut up a loop that runs in C, so that Python can handle Ctrl-C along the way."""
    remaining = iter(items)
    first = tuple(islice(remaining, _BATCH))
    if len(first) < _BATCH:
        return (first,)
    return chain((first,), iter(lambda: tuple(islice(remaining, _BATCH)), ()))


def is_bool(value: object) -> bool:
    """Say whether a value is Python's or numpy's True or False."""
    return type(value).__name__ in ("bool", "bool_")


def are_bits(values: Iterable[object]) -> bool:
    """Say whether each value is a truth value, or the number 0 or 1."""
    return all(is_bool(x) or (isinstance(x, Real) and x in (0, 1)) for x in values)


class Numbering(Generic[Node]):
    """A graph's nodes, numbered in the graph's own order."""

    def __init__(self, given: GraphLike[Node]) -> None:
        graph: nx.Graph[Node] = as_graph(given)
        self.graph = graph
        self.labels: list[Node] = []
        self._rows: list[Collection[Node]] = []
        for labels in _batches(map(itemgetter(0), graph.adjacency())):
            self.labels += labels
        for rows in _batches(map(itemgetter(1), graph.adjacency())):
            self._rows += rows

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        index: dict[Hashable, int] = {}
        for labels in _batches(self.labels):
            index.update(zip(labels, count(len(index))))
        return index

    def vertex(self, node: Hashable, argument: str) -> int:
        """Return the number of a node that `argument` names."""
        try:
            return self._index[node]
        except (KeyError, TypeError):
            raise InputError(f"{argument}: {node!r} is not a node of the graph") from None

    def lists_all(self, nodes: list[Hashable]) -> bool:
        """Say whether these are the very nodes of the graph, in order, which needs no index."""
        return len(nodes) == len(self.labels) and all(map(is_, nodes, self.labels))

    def vertices(self, nodes: Iterable[Hashable], argument: str) -> list[int]:
        """Return the numbers of the nodes that `argument` lists."""
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            raise InputError(f"{argument} must be a collection of nodes, not {nodes!r}")
        if isinstance(nodes, Mapping) and are_bits(nodes.values()) and not all(nodes.values()):
            raise InputError(
                f"{argument} must be a collection of nodes, not a mapping to truth values: "
                "pass [node for node, chosen in mapping.items() if chosen]"
            )
        listed = list(nodes)
        vertices = [self.vertex(node, argument) for node in listed]
        if listed and all(map(is_bool, listed)) and not is_bool(self.labels[vertices[0]]):
            raise InputError(
                f"{argument} must be a collection of nodes, not a mask of truth values: "
                "pass itertools.compress(G, mask)"
            )
        if len(listed) == len(self.labels) > 2 and are_bits(listed):
            warn(
                f"{argument} has a 0 or a 1 for each node, and is read as a list of the nodes "
                "0 and 1: if it is a mask, pass itertools.compress(G, mask)"
            )
        return vertices

    def rows(self, name: str, rows: Collection[Collection[Hashable]]) -> dict[str, bytes]:
        """Return the parts of a request that hold some collections of nodes."""
        members = map(self._index.__getitem__, chain.from_iterable(rows))
        return {
            name: b"".join(map(int32s, _batches(members))),
            f"{name}_sizes": b"".join(map(int32s, _batches(map(len, rows)))),
        }

    def request(self, operation: str) -> Message:
        """Return a request that holds the graph."""
        return Message(
            {"operation": operation, "directed": self.graph.is_directed()},
            {
                "successors": self._successors(),
                "successors_sizes": b"".join(map(int32s, _batches(map(len, self._rows)))),
            },
        )

    def _successors(self) -> bytes:
        """Number every neighbour, with no bytecode run for each one."""
        labels: list[Any] = self.labels
        numbered = set(map(type, labels)) == {int} and labels == list(range(len(labels)))
        packed = []
        for batch in _batches(chain.from_iterable(self._rows)):
            if numbered:
                try:
                    packed.append(int32s(batch))
                    continue
                except struct.error:  # an edge may call the node 1 by the equal label 1.0
                    numbered = False
            packed.append(int32s(list(map(self._index.__getitem__, batch))))
        return b"".join(packed)
