"""Hitting sets and set covers: problems on a family of sets, with no graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any, Generic, TypedDict, Unpack

import networkx as nx

from resdom._answer import answer, read_result
from resdom._errors import InputError
from resdom._input.collections import is_missing
from resdom._input.convert import Matrix
from resdom._input.family import Rows, read_family, read_matrix, read_universe
from resdom._input.keywords import Effort, Proved, Spread, takes
from resdom._input.values import NodeValues
from resdom._input.weights import Weights
from resdom._result import Node, Result
from resdom._transport import stopping
from resdom._transport.message import Message


class _Choice(TypedDict, Generic[Node], total=False):
    """The keywords of a problem that need no graph."""

    size: int | None
    weight: NodeValues | None
    include: Iterable[Node] | None
    exclude: Iterable[Node] | None


class SetsKeywords(_Choice[Node], Effort, Spread, Proved):
    pass


@takes(SetsKeywords)
def hitting_set(
    sets: Iterable[Iterable[Node]] | Mapping[Any, Iterable[Node]] | Matrix,
    **keywords: Unpack[SetsKeywords[Node]],
) -> Result[Node]:
    """Select elements of the least weight, so that every set has one.

    The other parameters are those of `solve`, with elements for nodes. So `weight`,
    `include` and `exclude` may name only what is in some set, or is a matrix's column.
    In a `proof` the elements are x1, x2, ... as they first appear, each Python set being
    taken in sorted order. Its comments name them.

    Parameters
    ----------
    sets : collection of collections, mapping from names to collections, or matrix
        The elements may be anything that a networkx node may be. A 0/1 DataFrame, array or
        sparse matrix has a row for each set and a column for each element. Those go by a
        DataFrame's labels, and otherwise by their indices.

    Returns
    -------
    Result
        Its `conflict` holds sets, by their names or their indices.

    Examples
    --------
    >>> resdom.hitting_set([{1, 2}, {2, 3}, {3, 4}], weight={1: 1, 2: 5, 3: 1, 4: 1}).nodes
    {1, 3}
    """
    return _solve(lambda: _to_hit(sets), keywords)


@takes(SetsKeywords)
def set_cover(
    sets: Mapping[Node, Iterable[Hashable]] | Iterable[Iterable[Hashable]] | Matrix,
    *,
    universe: Iterable[Hashable] | None = None,
    **keywords: Unpack[SetsKeywords[Node]],
) -> Result[Node]:
    """Select sets of the least weight, so that every element is in one.

    The other parameters are those of `solve`, with the sets' names for nodes. In a
    `proof` the set at position i of `sets`, from 1, is the variable xi.

    Parameters
    ----------
    sets : mapping from names to collections, collection of collections, or matrix
        A 0/1 DataFrame, array or sparse matrix has a row for each element and a column for
        each set. Without names or a DataFrame's labels, each goes by its index.
    universe : collection, optional
        The elements to cover. The default is all that are in some set, or a matrix's rows.

    Returns
    -------
    Result
        Its `nodes` are names, and its `conflict` holds elements.

    Examples
    --------
    >>> shifts = {"early": [6, 7, 8], "late": [9, 10], "day": [7, 8, 9]}
    >>> sorted(resdom.set_cover(shifts).nodes)
    ['early', 'late']
    >>> resdom.set_cover(shifts, universe=range(6, 12)).conflict
    {11}
    """
    return _solve(lambda: _to_cover(sets, universe), keywords)


def incidence_graph(
    sets: Iterable[Iterable[Hashable]] | Mapping[Any, Iterable[Hashable]] | Matrix,
) -> nx.DiGraph[Any]:
    """Return a graph whose solutions are the hitting sets, for `count`, `roles` and the like.

    Parameters
    ----------
    sets : collection of collections, mapping from names to collections, or matrix
        As for `hitting_set`. For covers, give each element with the names of its sets.

    Returns
    -------
    networkx.DiGraph
        It has an arc from each element to the node ``("set", name)`` of each of its sets.
        `G.graph` holds the arguments of `solve`.

    Examples
    --------
    >>> G = resdom.incidence_graph([{1, 2}, {2, 3}])
    >>> resdom.count(G, **G.graph)
    5
    """
    rows = _to_hit(sets)
    family = {("set", name): row for name, row in zip(rows.names, rows.members, strict=True)}
    if len(family) < len(rows.names):
        raise InputError("some rows of sets have the same label: give each its own")
    return with_sets(_isolated(rows.selectable), family)


def with_sets(elements: nx.Graph[Any], sets: Mapping[Any, list[Any]]) -> nx.DiGraph[Any]:
    """Return a graph without edges, with a new node for each set that must be hit."""
    if shared := sets.keys() & elements:
        raise InputError(f"the element {shared.pop()!r} is also the name of a set's node")
    G: nx.DiGraph[Any] = nx.DiGraph(elements)
    G.add_nodes_from(sets)
    G.add_edges_from((element, name) for name, members in sets.items() for element in members)
    G.graph["sigma"] = "all"
    G.graph["rho"] = {node: "1.." if node in sets else "all" for node in G}
    G.graph["exclude"] = {*sets, *G.graph.get("exclude", ())}
    return G


def _to_hit(sets: object) -> Rows:
    if matrix := read_matrix(sets):
        return matrix
    family = read_family(sets)
    return Rows(list(dict.fromkeys(chain(*family.values()))), list(family), list(family.values()))


def _to_cover(sets: object, universe: object) -> Rows:
    rows = read_matrix(sets) or _transposed(read_family(sets))
    return rows if universe is None else _only(rows, read_universe(universe, len(rows.names)))


def _transposed(family: dict[Any, list[Any]]) -> Rows:
    """Return for each element the names of the sets that hold it."""
    holders: dict[Hashable, list[Hashable]] = {}
    for name, members in family.items():
        for element in members:
            holders.setdefault(element, []).append(name)
    _check_present(holders)
    return Rows(list(family), list(holders), list(holders.values()))


def _only(rows: Rows, names: list[Hashable]) -> Rows:
    """Return the rows of some names. A name without a row gets an empty one."""
    _check_present(names)
    named: dict[Hashable, list[list[Hashable]]] = {name: [] for name in names}
    for name, members in zip(rows.names, rows.members, strict=True):
        if name in named:
            named[name].append(members)
    kept = [(name, members) for name, found in named.items() for members in found or [[]]]
    return Rows(rows.selectable, [name for name, _ in kept], [members for _, members in kept])


def _check_present(names: Iterable[Hashable]) -> None:
    if any(map(is_missing, names)):
        raise InputError("None and NaN stand for missing values, and are no elements: drop them")


def _isolated(nodes: list[Hashable]) -> nx.Graph[Any]:
    _check_present(nodes)
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_nodes_from((node, {}) for node in nodes)
    return graph


def _solve(read_rows: Callable[[], Rows], keywords: SetsKeywords[Any]) -> Result[Any]:
    if isinstance(keywords.get("weight"), str):
        raise InputError("weight must be a mapping or one number, since sets have no attributes")
    try:
        rows = read_rows()
        G = _isolated(rows.selectable)
    except KeyboardInterrupt as interrupt:
        stopping.keep(interrupt, read_result(stopping.nothing_known(), [], None))
        raise

    def read(reply: Message, labels: list[Any], weights: Weights | None) -> Result[Any]:
        result = read_result(reply, labels, weights)
        if not reply.parts.get("conflict_sets"):
            return result
        return replace(result, conflict={rows.names[i] for i in reply.integers("conflict_sets")})

    return answer(
        "solve", read, G, None, hyperedges=rows.members, sigma="all", rho="all", **keywords
    )
