"""The networkx backend "resdom": networkx's functions and conventions, with exact answers.

networkx serves every name here that is also the name of one of its functions. It refuses
the kinds of graph that a function does not take before it comes here.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import networkx as nx

from resdom._api import is_solution, solve
from resdom._errors import InputError, LimitError
from resdom._input.request import prepare
from resdom._result import Status

_LIMITS = ("time_limit", "memory_limit", "threads")
_WEIGHTED = ("min_weighted_dominating_set", "min_weighted_vertex_cover")


@dataclass(frozen=True)
class BackendGraph:
    """The user's own graph, marked for this backend. Nothing is copied."""

    __networkx_backend__ = "resdom"

    graph: nx.Graph[Any]

    def is_directed(self) -> bool:
        return self.graph.is_directed()

    def is_multigraph(self) -> bool:
        return self.graph.is_multigraph()

    def unwrap(self) -> nx.Graph[Any]:
        """Return the graph, and take this wrapper out of the cache that networkx keeps on it.

        Left there, it would get into the graph's pickles, and the next call would warn of
        a stale copy that does not exist.
        """
        cache = getattr(self.graph, "__networkx_cache__", None) or {}
        cache.get("backends", {}).pop(self.__networkx_backend__, None)
        return self.graph


def convert_from_nx(G: nx.Graph[Any], **attributes: Any) -> BackendGraph:
    """Wrap a graph. Every attribute stays, whichever are asked for."""
    return BackendGraph(G)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.unwrap() if isinstance(result, BackendGraph) else result


def can_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """Decline weights that are no finite numbers, such as inf, for networkx may have an answer."""
    given = dict(zip(("G", "weight"), args, strict=False)) | kwargs
    graph, key = given.get("G"), given.get("weight")
    if isinstance(graph, BackendGraph):
        graph = graph.graph
    if name not in _WEIGHTED or key is None or not isinstance(graph, nx.Graph):
        return True
    nodes, weights = nx.empty_graph(list(graph)), _weights(graph, key)
    try:
        prepare("solve", nodes, "independent-set", weight=weights)
    except InputError as error:
        return str(error)
    return True


def should_run(name: str, args: Any, kwargs: Any) -> bool | str:
    """Say whether to take a call that comes by `backend_priority`."""
    if name == "dominating_set":
        return "networkx's connectivity functions call it, and need only a quick answer"
    if name in ("is_dominating_set", "is_connected_dominating_set"):
        return "networkx's own answer is exact"
    return True


def on_start_tests(items: Iterable[Any]) -> None:
    """Mark the two tests of networkx's that reject right answers.

    One looks at only the first end of each edge, so on a path of five nodes it
    refuses {(1, 2), (3, 4)}. The other expects the set that networkx's greedy rule finds.
    """
    strict = "test_min_edge_dominating_set", "test_docstring_example_connected_dominating_set"
    for item in items:
        if item.name in strict:
            item.add_marker("xfail")


def dominating_set(G: BackendGraph, start_with: Hashable = None, **limits: Any) -> set[Any]:
    graph = G.unwrap()
    if start_with is not None and start_with not in graph:
        raise nx.NetworkXError(f"node {start_with} is not in G")
    include = _among(graph, [start_with])
    return _optimum(graph, "dominating-set", limits, include=include)


def is_dominating_set(G: BackendGraph, nbunch: Iterable[Hashable]) -> bool:
    graph = G.unwrap()
    nodes = _among(graph, nbunch)
    return is_solution(_loopless(graph), nodes, "dominating-set")


def min_weighted_dominating_set(
    G: BackendGraph, weight: Hashable = None, **limits: Any
) -> set[Any]:
    graph = G.unwrap()
    return _optimum(graph, "dominating-set", limits, weight=_weights(graph, weight))


def min_edge_dominating_set(G: BackendGraph, **limits: Any) -> set[Any]:
    graph = G.unwrap()
    if not graph:
        raise ValueError("Expected non-empty NetworkX graph!")
    # networkx leaves these two refusals to maximal_matching, which is not called here.
    if graph.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    if graph.is_multigraph():
        raise nx.NetworkXNotImplemented("not implemented for multigraph type")
    # Some smallest edge dominating set is a matching, as networkx's answer always is.
    return _optimum(nx.line_graph(_loopless(graph)), "independent-dominating-set", limits)


def maximum_independent_set(G: BackendGraph, **limits: Any) -> set[Any]:
    return _optimum(G.unwrap(), "independent-set", limits)


def max_clique(G: BackendGraph, **limits: Any) -> set[Any]:
    return _optimum(G.unwrap(), "clique", limits)


def large_clique_size(G: BackendGraph, **limits: Any) -> int:
    return len(max_clique(G, **limits))


def max_weight_clique(
    G: BackendGraph, weight: Hashable = "weight", **limits: Any
) -> tuple[list[Any], int]:
    graph = G.unwrap()
    weights = dict.fromkeys(graph, 1)
    attributes: Iterable[tuple[Any, Any]] = graph.nodes.items() if weight is not None else ()
    for node, values in attributes:
        if weight not in values:
            raise KeyError(f"the node {node!r} lacks the attribute {weight!r}")
        if not isinstance(values[weight], int):
            raise ValueError(f"the attribute {weight!r} of the node {node!r} is not an integer")
        weights[node] = values[weight]
    clique = _optimum(graph, "clique", limits, weight=weights)
    return [node for node in graph if node in clique], sum(map(weights.__getitem__, clique))


def connected_dominating_set(G: BackendGraph, **limits: Any) -> set[Any]:
    graph = G.unwrap()
    if graph and not nx.is_connected(graph):
        raise nx.NetworkXError("G must be a connected graph")
    return _optimum(graph, "connected-dominating-set", limits)


def is_connected_dominating_set(G: BackendGraph, nbunch: Iterable[Hashable]) -> bool:
    graph = G.unwrap()
    if not graph:
        raise nx.NetworkXPointlessConcept("the null graph is neither connected nor not")
    nodes = _among(graph, nbunch)
    return is_solution(_loopless(graph), nodes, "connected-dominating-set")


def min_weighted_vertex_cover(G: BackendGraph, weight: Hashable = None, **limits: Any) -> set[Any]:
    graph = G.unwrap()
    return _optimum(graph, "vertex-cover", limits, weight=_weights(graph, weight))


def _among(graph: nx.Graph[Any], nbunch: Iterable[Hashable]) -> set[Any]:
    """Return the graph's own nodes that are listed, however often and in whatever form."""
    given = {node for node in nbunch if node in graph}
    return {node for node in graph if node in given}


def _weights(graph: nx.Graph[Any], key: Hashable) -> dict[Any, Any] | None:
    """Read a node attribute, whose key need not be a string."""
    if key is None:
        return None
    attributes: Iterable[tuple[Any, Any]] = graph.nodes.items()
    return {node: values.get(key, 1) for node, values in attributes}


def _loopless(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    """Return the graph without its self-loops, of which networkx gives no warning."""
    if not nx.number_of_selfloops(graph):
        return graph
    simple: nx.Graph[Any] = nx.DiGraph() if graph.is_directed() else nx.Graph()
    simple.add_nodes_from(graph)
    simple.add_edges_from(graph.edges())
    simple.remove_edges_from((node, node) for node in graph)
    return simple


def _optimum(
    graph: nx.Graph[Any], problem: str, limits: dict[str, Any], **conditions: Any
) -> set[Any]:
    if unknown := sorted(limits.keys() - _LIMITS):
        raise TypeError(f"the backend resdom takes {', '.join(_LIMITS)}, but not {unknown[0]}")
    if problem != "vertex-cover":
        graph = _loopless(graph)
    result = solve(graph, problem, **conditions, **limits)
    if result.status is not Status.OPTIMAL or result.nodes is None:
        raise LimitError(
            "the time limit came before a proof: raise time_limit, "
            "or call resdom.solve, which returns the best solution found"
        )
    return result.nodes
