"""Hitting sets and set covers: problems on a family of sets, with no graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, Generic, TypedDict, Unpack

import networkx as nx

from resdom._answer import answer, read_result
from resdom._errors import InputError
from resdom._input.collections import is_missing
from resdom._input.constraints import Constraints
from resdom._input.convert import Matrix
from resdom._input.family import Rows, read_family, read_matrix, read_universe
from resdom._input.graph import Numbering
from resdom._input.keywords import Effort, Proved, Spread, Steering, takes
from resdom._input.needs import Needs, read_needs
from resdom._input.request import IN_SETS
from resdom._input.settings import IntegerSet, truth
from resdom._input.steering import NO_SOLUTION, read_start
from resdom._input.values import NodeValues
from resdom._input.weights import Weights
from resdom._result import Node, Result
from resdom._transport import stopping
from resdom._transport.message import Message

SET = "set"  # in an incidence graph, a set's node is this word and its name


class _Choice(TypedDict, Generic[Node], total=False):
    """The keywords of a problem that need no graph."""

    size: IntegerSet | None
    weight: NodeValues | None
    include: Iterable[Node] | None
    exclude: Iterable[Node] | None
    constraints: Constraints | None
    minimal: bool | None


class SetsKeywords(_Choice[Node], Effort, Steering[Node], Spread, Proved):
    pass


@takes(SetsKeywords)
def hitting_set(
    sets: Iterable[Iterable[Node]] | Mapping[Any, Iterable[Node]] | Matrix,
    *,
    demand: NodeValues | None = None,
    penalty: NodeValues | None = None,
    **keywords: Unpack[SetsKeywords[Node]],
) -> Result[Node]:
    """Select elements of the least weight, so that every set has one.

    The other parameters are those of `solve`, with elements for nodes. So they may name
    only what is in some set, or is a matrix's column.
    In a `proof` the elements are x1, x2, ... as they first appear, each Python set being
    taken in sorted order. Its comments name them.

    Parameters
    ----------
    sets : collection of collections, mapping from names to collections, or matrix
        The elements may be anything that a networkx node may be. A 0/1 DataFrame, array or
        sparse matrix has a row for each set and a column for each element. Those go by a
        DataFrame's labels, and otherwise by their indices.
    demand, penalty : mapping, Series or number, optional
        As for `set_cover`, but of the sets, by their names or their indices.

    Returns
    -------
    Result
        Its `conflict` and its `broken` hold sets, by their names or their indices.

    Examples
    --------
    >>> resdom.hitting_set([{1, 2}, {2, 3}, {3, 4}], weight={1: 1, 2: 5, 3: 1, 4: 1}).nodes
    {1, 3}
    """
    return _solve(lambda: read_needs(_to_hit(sets), None, demand, penalty), keywords)


@takes(SetsKeywords)
def set_cover(
    sets: Mapping[Node, Iterable[Hashable]] | Iterable[Iterable[Hashable]] | Matrix,
    *,
    universe: Iterable[Hashable] | None = None,
    demand: NodeValues | None = None,
    penalty: NodeValues | None = None,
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
        The elements to cover. The default is all that are in some set, or a matrix's rows,
        and all keys of `demand` and `penalty`. So one that no set holds is not lost.
    demand : mapping, Series or number, optional
        How many selected sets must hold each element. The default is 1.
    penalty : mapping, Series or number, optional
        What it adds to the weight if an element's demand is not met in full. An element
        without a penalty must have its demand met.

    Returns
    -------
    Result
        Its `nodes` are names, and its `conflict` and its `broken` hold elements.

    Examples
    --------
    >>> shifts = {"early": [6, 7, 8], "late": [9, 10], "day": [7, 8, 9]}
    >>> sorted(resdom.set_cover(shifts).nodes)
    ['early', 'late']
    >>> resdom.set_cover(shifts, universe=range(6, 12)).conflict
    {11}
    >>> resdom.set_cover(shifts, size=1, weight=0, penalty={6: 5, 9: 1, 10: 1, 11: 1}).broken
    {9, 10, 11}
    """
    return _solve(lambda: _to_cover(sets, universe, demand, penalty), keywords)


def incidence_graph(
    sets: Iterable[Iterable[Hashable]] | Mapping[Any, Iterable[Hashable]] | Matrix,
    *,
    cover: bool = False,
    demand: NodeValues | None = None,
    penalty: NodeValues | None = None,
) -> nx.DiGraph[Any]:
    """Return a hitting set or a set cover as a graph, for `solutions`, `count` and the like.

    Parameters
    ----------
    sets : collection of collections, mapping from names to collections, or matrix
        As for `hitting_set`.
    cover : bool
        Whether the solutions are those of `set_cover` instead. For a matrix it is the same.
    demand, penalty : mapping, Series or number, optional
        As for `hitting_set` or `set_cover`.

    Returns
    -------
    networkx.DiGraph
        It has a node for each thing that can be selected, with an arc to the node
        ``("set", name)`` of each set that it hits, or element that it covers.
        `G.graph` holds the arguments of `solve`.

    Examples
    --------
    >>> G = resdom.incidence_graph([{1, 2}, {2, 3}])
    >>> resdom.count(G, **G.graph)
    5
    """
    if truth(cover, "cover"):
        needs = _to_cover(sets, None, demand, penalty)
    else:
        needs = read_needs(_to_hit(sets), None, demand, penalty)
    nodes = [(SET, name) for name in needs.rows.names]
    if len(set(nodes)) < len(nodes):
        raise InputError("some rows of sets have the same label: give each its own")
    return _with_needs(_isolated(needs.rows.selectable), nodes, needs)


def _with_needs(elements: nx.Graph[Any], nodes: list[Any], needs: Needs) -> nx.DiGraph[Any]:
    """Return `with_sets` for some rows, which get these nodes, with what each row asks."""
    G = with_sets(elements, dict(zip(nodes, needs.rows.members, strict=True)))
    G.graph["rho"] |= {node: f"{k}.." for node, k in zip(nodes, needs.demands, strict=True)}
    prices = zip(nodes, needs.penalties, strict=True)
    if penalties := {node: penalty for node, penalty in prices if penalty is not None}:
        G.graph["penalty"] = penalties
    return G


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
    elements = list(dict.fromkeys(chain(*family.values())))
    return Rows(elements, list(family), list(family.values()), numbered=not hasattr(sets, "items"))


def _to_cover(sets: object, universe: object, demand: object, penalty: object) -> Needs:
    rows = read_matrix(sets) or _transposed(read_family(sets))
    elements = None if universe is None else read_universe(universe, len(rows.names))
    _check_present(elements or ())
    return read_needs(rows, elements, demand, penalty)


def _transposed(family: dict[Any, list[Any]]) -> Rows:
    """Return for each element the names of the sets that hold it."""
    holders: dict[Hashable, list[Hashable]] = {}
    for name, members in family.items():
        for element in members:
            holders.setdefault(element, []).append(name)
    _check_present(holders)
    return Rows(list(family), list(holders), list(holders.values()))


def _check_present(names: Iterable[Hashable]) -> None:
    if any(map(is_missing, names)):
        raise InputError("None and NaN stand for missing values, and are no elements: drop them")


def _isolated(nodes: list[Hashable]) -> nx.Graph[Any]:
    _check_present(nodes)
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_nodes_from((node, {}) for node in nodes)
    return graph


@dataclass(frozen=True, eq=False)
class _Row:
    """The node of a row that asks more or less than to be hit. It equals no label of the user's."""

    name: Hashable

    def __repr__(self) -> str:
        return repr(self.name)


def _solve(read_input: Callable[[], Needs], keywords: SetsKeywords[Any]) -> Result[Any]:
    if isinstance(keywords.get("weight"), str):
        raise InputError("weight must be a mapping or one number, since sets have no attributes")
    try:
        needs = read_input()
        G = _isolated(needs.rows.selectable)
        stated = _stated(G, needs, keywords)
        if not needs.plain:
            G = _with_needs(G, list(map(_Row, needs.rows.names)), needs)
            stated |= G.graph | {"exclude": [*stated.get("exclude", ()), *G.graph["exclude"]]}
    except KeyboardInterrupt as interrupt:
        stopping.keep(interrupt, read_result(stopping.nothing_known(), [], None))
        raise

    def read(reply: Message, labels: list[Any], weights: Weights | None) -> Result[Any]:
        result = read_result(reply, labels, weights)
        conflict = _names(result.conflict)
        if reply.parts.get("conflict_sets"):
            conflict = {needs.rows.names[i] for i in reply.integers("conflict_sets")}
        return replace(result, conflict=conflict, broken=_names(result.broken))

    hits = needs.rows.members if needs.plain else ()
    return answer("solve", read, G, None, hyperedges=hits, **stated)


def _stated(G: nx.Graph[Any], needs: Needs, keywords: SetsKeywords[Any]) -> dict[str, Any]:
    """Return the arguments of `solve`, having read those that the rows bear on."""
    stated: dict[str, Any] = {"sigma": "all", "rho": "all"}
    stated |= {name: value for name, value in keywords.items() if value is not None}
    if "exclude" not in stated and "start" not in stated:
        return stated
    numbering = Numbering(G, IN_SETS)
    if "exclude" in stated:
        excluded = numbering.vertices(stated["exclude"], "exclude")
        stated["exclude"] = {numbering.labels[v] for v in excluded}
    if "start" in stated:
        stated["start"] = {numbering.labels[v] for v in read_start(stated["start"], numbering)}
        _check_start(stated["start"], needs)
    return stated


def _check_start(start: set[Hashable], needs: Needs) -> None:
    rows = zip(needs.rows.names, needs.rows.members, needs.demands, needs.penalties, strict=True)
    for name, members, demand, penalty in rows:
        met = len(start.intersection(members))
        if met < demand and penalty is None:
            raise InputError(f"{NO_SOLUTION}: {name!r} needs {demand}, and it gives {met}")


def _names(nodes: set[Any] | None) -> set[Any] | None:
    if nodes is None:
        return None
    return {node.name if isinstance(node, _Row) else node for node in nodes}
