"""Between a networkx graph's labels and the engine's vertices 0..n-1."""

from __future__ import annotations

import struct
import sys
from collections.abc import Collection, Hashable, Iterable
from functools import cached_property
from itertools import chain, count, islice
from operator import is_, itemgetter
from typing import Any, Generic, TypeVar

import networkx as nx

from resdom._errors import InputError
from resdom._input.collections import has_bools, is_mask, is_series, listed
from resdom._input.convert import GraphLike, as_graph, matrix_arcs
from resdom._result import Node
from resdom._transport.message import Message, int32s

_Item = TypeVar("_Item")
_BATCH = 1 << 14


def _batches(items: Iterable[_Item]) -> Iterable[tuple[_Item, ...]]:
    """Cut up a loop that runs in C, so that Python can handle Ctrl-C along the way."""
    remaining = iter(items)
    first = tuple(islice(remaining, _BATCH))
    if len(first) < _BATCH:
        return (first,)
    return chain((first,), iter(lambda: tuple(islice(remaining, _BATCH)), ()))


def _packed(numbers: Iterable[int]) -> bytes:
    return b"".join(map(int32s, _batches(numbers)))


class Numbering(Generic[Node]):
    """A graph's nodes, numbered in the graph's own order."""

    def __init__(self, given: GraphLike[Node], known: str = "a node of the graph") -> None:
        self._known = known  # what a name in an argument must be
        self._given = given
        self._arcs = matrix_arcs(given)  # far quicker than a networkx graph of the matrix
        self.labels: list[Any] = []
        self._rows: list[Collection[Node]] = []
        if self._arcs:
            self.labels = list(range(self._arcs.order))
            return
        for labels in _batches(map(itemgetter(0), self.graph.adjacency())):
            self.labels += labels
        for rows in _batches(map(itemgetter(1), self.graph.adjacency())):
            self._rows += rows

    @cached_property
    def graph(self) -> nx.Graph[Node]:
        return as_graph(self._given)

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
            raise InputError(f"{argument}: {node!r} is not {self._known}") from None

    def lists_all(self, nodes: list[Hashable]) -> bool:
        """Say whether these are the very nodes of the graph, in order, which needs no index."""
        return len(nodes) == len(self.labels) and all(map(is_, nodes, self.labels))

    def vertices(self, nodes: Any, argument: str, among: int | None = None) -> list[int]:
        """Return the numbers of the nodes that `argument` picks, out of all or `among`."""
        items = listed(nodes, argument, "nodes")
        marks = has_bools(items) and not self._has_bool_labels
        if marks or is_mask(items, among or len(self.labels)):
            raise InputError(
                f"{argument} must be a collection of nodes, not a mask of truth values or of 0 and "
                "1: pass itertools.compress(nodes, mask), or for a Series mask.index[mask != 0]"
            )
        vertices = [self.vertex(node, argument) for node in items]
        if isinstance(nodes, tuple) and nodes and nodes in self._index:
            raise InputError(
                f"{argument}: {nodes!r} is a node, and a collection of nodes too: pass a list"
            )
        if is_series(nodes) and self._lists_others(list(nodes.index), items):
            raise InputError(
                f"{argument} is a Series whose index and whose values both are nodes: "
                "pass its .index or its .tolist()"
            )
        return vertices

    @cached_property
    def _has_bool_labels(self) -> bool:
        return has_bools(self.labels)

    def _lists_others(self, index: list[Hashable], values: list[Hashable]) -> bool:
        """Say whether a Series has an index of its own, which lists other nodes than its values."""
        if index == list(range(len(index))) or set(index) == set(values):
            return False
        return all(key in self._index for key in index)

    def rows(self, name: str, rows: Collection[Collection[Hashable]]) -> dict[str, bytes]:
        """Return the parts of a request that hold some collections of nodes."""
        members = map(self._index.__getitem__, chain.from_iterable(rows))
        return {name: _packed(members), f"{name}_sizes": _packed(map(len, rows))}

    def request(self, operation: str) -> Message:
        """Return a request that holds the graph."""
        if arcs := self._arcs:
            degrees = sys.modules["numpy"].bincount(arcs.tails, minlength=arcs.order)
            return Message(
                {"operation": operation, "directed": arcs.directed},
                {
                    "successors": arcs.heads.astype("<i4").tobytes(),
                    "successors_sizes": degrees.astype("<i4").tobytes(),
                },
            )
        return Message(
            {"operation": operation, "directed": self.graph.is_directed()},
            {
                "successors": self._successors(),
                "successors_sizes": _packed(map(len, self._rows)),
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
