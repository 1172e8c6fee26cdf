"""Hard instances with known answers and known pathwidth, from the paper's lower bounds.

Each generator returns a new networkx graph `G`. What it does not hold as edges is in
`G.graph`: `arguments(G)` hands that to `resdom.solve`, and `assignment` reads a solution back.

>>> G = resdom.generate.sat([[1, 2], [-1]])
>>> result = resdom.solve(G, **resdom.generate.arguments(G))
>>> result.size <= G.graph["budget"], resdom.generate.assignment(G, result.nodes)
(True, {1: False, 2: True})
"""

from __future__ import annotations

import json
import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain, count, islice
from typing import Any

import networkx as nx

from resdom._api import is_solution
from resdom._errors import InputError
from resdom._input.collections import listed
from resdom._input.convert import GraphLike, as_graph
from resdom._input.decomposition import Decomposition, unpack_tree
from resdom._input.relations import Relations, unpack_relations
from resdom._input.request import prepare
from resdom._input.sets import is_own
from resdom._input.settings import IntegerSet, integer, memory_field, problem_fields, truth
from resdom._input.values import NodeValues, read_shifts
from resdom._transport import engine
from resdom._transport.message import Message, pack_rows

__all__ = ["arguments", "assignment", "csp", "is_difficult", "is_easy", "plain", "sat"]

_MAX_VARIABLES = 50_000_000
_ARGUMENTS = ("sigma", "rho", "relations", "shift", "weight")


def is_easy(sigma: IntegerSet, rho: IntegerSet) -> bool:
    """Say whether a pair of residue classes of one modulus is decided in polynomial time.

    It is if 0 is in `rho`, or the modulus is 2. Other sets raise `InputError`.

    >>> resdom.generate.is_easy("even", "odd"), resdom.generate.is_easy("0 mod 3", "1 mod 3")
    (True, False)
    """
    request = Message({"operation": "easy"} | problem_fields(None, sigma, rho))
    return bool(engine.run(request, []).header["reason"])


def is_difficult(sigma: IntegerSet, rho: IntegerSet) -> bool:
    """Say whether a pair of residue classes is not easy, so that `plain` takes it."""
    return not is_easy(sigma, rho)


def sat(
    clauses: Iterable[Iterable[int]],
    problem: str = "lights-out",
    *,
    variables: int | None = None,
    path: bool = False,
    memory_limit: int | str | None = None,
) -> nx.Graph[int]:
    """Return a graph with a solution of at most `G.graph["budget"]` nodes if a formula holds.

    If the formula is unsatisfiable, there is no such solution.

    Parameters
    ----------
    clauses : collection of collections of int
        As in DIMACS: k is variable k, counted from 1, and -k is its negation.
    problem : {"lights-out", "all-off"}
    variables : int, optional
        The default is the greatest in a clause.
    path : bool
        Also put the proof's path decomposition in `G.graph["decomposition"]`.
    memory_limit : int or str, optional
        As for `resdom.solve`. A graph that would not fit raises `LimitError` at once.
    """
    most = _MAX_VARIABLES
    try:
        rows = [
            [
                integer(literal, f"a literal of clause {index}", -most, most)
                for literal in listed(clause, f"clause {index}", "literals")
            ]
            for index, clause in enumerate(clauses, 1)
        ]
    except TypeError:
        raise InputError("clauses must be a collection of collections of integers") from None
    if variables is None:
        variables = max(map(abs, chain.from_iterable(rows)), default=0)
    request = Message(
        {"operation": "generate_sat", "variables": integer(variables, "variables", 0, most)},
        pack_rows("clauses", rows),
    )
    request.header |= problem_fields(problem, None, None)
    return _generate("sat", request, [], path, memory_limit)


def csp(
    problem: Mapping[str, Any],
    sigma: IntegerSet,
    rho: IntegerSet,
    *,
    path: bool = False,
    memory_limit: int | str | None = None,
) -> nx.Graph[int]:
    """Return a graph with relations that has a solution exactly when a constraint problem does.

    Parameters
    ----------
    problem : mapping
        ``{"domain": 3, "variables": 2, "constraints": [{"scope": [0, 1], "accept": [[0, 1]]}]}``,
        all counted from 0.
    sigma, rho : str
        Residue classes whose modulus is the domain.
    path, memory_limit
        As for `sat`.
    """
    try:
        text = json.dumps(problem, default=_to_json)
    except (TypeError, ValueError) as error:
        raise InputError(f"problem must hold only mappings, lists and integers: {error}") from None
    header = {"operation": "generate_csp"} | problem_fields(None, sigma, rho)
    return _generate("csp", Message(header, {"text": text.encode()}), [], path, memory_limit)


def _to_json(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "columns"):  # a data frame would iterate over its column names
        value = value.to_numpy()
    return list(value) if isinstance(value, Iterable) else operator.index(value)


def plain(
    G: GraphLike[Any],
    sigma: IntegerSet | None = None,
    rho: IntegerSet | None = None,
    *,
    relations: Relations[Any] | None = None,
    weight: NodeValues | None = None,
    shift: NodeValues | None = None,
    include: Iterable[Hashable] | None = None,
    exclude: Iterable[Hashable] | None = None,
    decomposition: Decomposition[Any] | None = None,
    path: bool = False,
    memory_limit: int | str | None = None,
) -> nx.Graph[Any]:
    """Return an equivalent graph that needs no relations, and no included or excluded nodes.

    `G`'s nodes keep their labels, and new ones are the least unused integers. The pair
    must be difficult. If `G` comes from `csp`, its own arguments and decomposition are the
    defaults, and `assignment` reads the constraint problem's assignment from the result.

    The parameters are those of `resdom.solve` and `sat`. New nodes weigh 0 if `weight` is given.
    """
    given = {"sigma": sigma, "rho": rho, "relations": relations, "weight": weight, "shift": shift}
    for name in "sigma", "rho":
        if is_own(given[name]):
            raise InputError(
                f"{name} is a mapping, but the gadgets need all nodes to share one set"
            )
    G = as_graph(G)
    generated = "source" in G.graph and "readouts" in G.graph
    stated = arguments(G) if generated else {}
    stated |= {name: value for name, value in given.items() if value is not None}
    if decomposition is None and generated:
        decomposition = G.graph.get("decomposition")
    request, numbering, weights = prepare(
        "generate_plain", G, include=include, exclude=exclude, decomposition=decomposition, **stated
    )
    H = _generate("plain", request, numbering.labels, path, memory_limit)
    if weights:
        originals = {node: weights.total([v]) for v, node in enumerate(numbering.labels)}
        H.graph["weight"] = dict.fromkeys(H, 0) | originals
    if "shift" in stated:
        shifts = read_shifts(stated["shift"], numbering)
        H.graph["shift"] = dict(zip(numbering.labels, shifts, strict=True))
    if generated:
        H.graph |= {key: G.graph[key] for key in ("source", "readouts")}
    return H


def arguments(G: nx.Graph[Any]) -> dict[str, Any]:
    """Return the keyword arguments that state a generated graph's problem to `resdom.solve`."""
    if not isinstance(G, nx.Graph) or "readouts" not in G.graph:
        raise InputError("G must be a graph from resdom.generate")
    return {name: G.graph[name] for name in _ARGUMENTS if name in G.graph}


def assignment(G: nx.Graph[Any], nodes: Iterable[Hashable]) -> dict[Any, Any]:
    """Return what a solution of a generated graph stands for.

    Returns
    -------
    dict
        From each variable to its value: a bool for a formula, and an int for a constraint
        problem. After `plain` on any other graph, whether each original node is selected.

    Raises
    ------
    InputError
        If `nodes` is no solution, or is past the budget.
    """
    chosen: Any = list(nodes) if isinstance(nodes, Iterator) else nodes
    if not is_solution(G, chosen, **arguments(G)):
        raise InputError("nodes is not a solution of the generated graph")
    chosen = set(chosen)
    if len(chosen) > G.graph.get("budget", len(chosen)):
        raise InputError(f"{len(chosen)} nodes is past the budget of {G.graph['budget']}")
    kind = int if G.graph["source"] == "csp" else bool
    readouts = G.graph["readouts"].items()
    return {variable: kind(len(chosen.intersection(readout))) for variable, readout in readouts}


def _generate(
    source: str, request: Message, originals: list[Any], path: bool, memory_limit: int | str | None
) -> nx.Graph[Any]:
    request.header |= memory_field(memory_limit) | {"path": truth(path, "path")}
    reply = engine.run(request, originals)
    taken = set(originals)
    unused = (label for label in count() if label not in taken)
    labels = originals + list(islice(unused, reply.header["vertices"] - len(originals)))
    G: nx.Graph[Any] = nx.Graph()
    G.add_nodes_from(labels)
    ends = map(labels.__getitem__, reply.integers("edges"))
    G.add_edges_from(zip(ends, ends, strict=True))
    variables: Iterable[Any] = {"sat": count(1), "csp": count(), "plain": originals}[source]
    G.graph["source"] = source
    G.graph["readouts"] = dict(zip(variables, reply.rows("readouts", labels), strict=False))
    G.graph |= {key: reply.header[key] for key in ("sigma", "rho", "budget") if key in reply.header}
    if source == "csp":
        G.graph["relations"] = unpack_relations(reply, labels)
    if path:
        G.graph["decomposition"] = reply.header["width"], unpack_tree(reply, labels)
    return G
