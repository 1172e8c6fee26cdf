"""The arguments that the public functions share, as a request."""

from __future__ import annotations

import time
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

import networkx as nx

from resdom._errors import InputError
from resdom._input.convert import GraphLike
from resdom._input.decomposition import Decomposition, pack_decomposition
from resdom._input.graph import Numbering
from resdom._input.proof import Prefix, put_proof, read_prefix
from resdom._input.relations import Relations, pack_relations
from resdom._input.sets import NodeSets, is_own, read_own
from resdom._input.settings import (
    MAX_NUMBER,
    Params,
    charge,
    integer,
    option_fields,
    params_field,
    problem_fields,
    query_fields,
)
from resdom._input.values import NodeValues, Weights, read_shifts, read_weights
from resdom._result import Node
from resdom._transport.message import Message, int32s, int64s

_UNWEIGHTED = ("verify", "violations", "write", "generate_plain")  # they compare no weights
_IN_SETS = "among the things that can be selected from these sets"


def prepare(
    operation: str,
    G: GraphLike[Node],
    problem: str | None = None,
    *,
    sigma: NodeSets | None = None,
    rho: NodeSets | None = None,
    objective: str | None = None,
    size: int | None = None,
    weight: NodeValues | None = None,
    shift: NodeValues | None = None,
    include: Iterable[Node] | None = None,
    exclude: Iterable[Node] | None = None,
    relations: Relations[Node] | None = None,
    distance: int | None = None,
    penalty: NodeValues | None = None,
    decomposition: Decomposition[Node] | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: int | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    params: Params | None = None,
    proof: Prefix | None = None,
    hyperedges: Sequence[Collection[Hashable]] | None = None,
) -> tuple[Message, Numbering[Node], Weights | None]:
    """Check the arguments of `solve`, and return a request that holds a copy of them."""
    began = time.monotonic()
    if isinstance(problem, nx.Graph) and not isinstance(G, nx.Graph):
        name = repr(G) if isinstance(G, str) else "problem"
        raise InputError(f"the graph comes first, and then the problem: pass (G, {name})")
    sets: dict[str, Any] = {"sigma": sigma, "rho": rho}
    own = {name: read_own(given, name) for name, given in sets.items() if is_own(given)}
    sets |= dict.fromkeys(own)
    header = problem_fields(problem, **sets) | query_fields(objective, size)
    header |= option_fields(method, time_limit, memory_limit, threads, seed) | params_field(params)
    if distance is not None:
        header["distance"] = integer(distance, "distance", 1, MAX_NUMBER)
    prefix = None if proof is None else read_prefix(proof, operation)
    numbering = Numbering(G) if hyperedges is None else Numbering(G, _IN_SETS)
    for name in sets:
        _check_one_set(header[name], name, len(numbering.labels))
    request = numbering.request(operation)
    request.header |= header
    for argument, mapping in own.items():
        mapping.put(request, numbering, argument)
    if shift is not None:
        request.parts["shifts"] = int64s(read_shifts(shift, numbering))
    forced: dict[str, list[int]] = {"exclude": []}
    for argument, nodes in ("include", include), ("exclude", exclude):
        if nodes is not None:
            forced[argument] = numbering.vertices(nodes, argument)
            request.parts[argument] = int32s(forced[argument])
    if relations is not None:
        request.parts |= pack_relations(relations, numbering)
    if decomposition is not None:
        request.parts |= pack_decomposition(decomposition, numbering)
    if hyperedges:
        request.parts |= numbering.rows("sets", hyperedges)
    if prefix is not None:
        put_proof(request, prefix, numbering.labels)
    weights = None
    if weight is not None or penalty is not None:
        weight = 1 if weight is None else weight
        weights = read_weights(weight, numbering, penalty, forced["exclude"])
        weights.put(request, compared=operation not in _UNWEIGHTED and objective != "any")
    charge(request.header, began)
    return request, numbering, weights


def _check_one_set(terms: list[str] | None, name: str, nodes: int) -> None:
    """Refuse a list with a number for each node, which would be taken for one set of them all."""
    if terms and len(terms) == nodes > 2 and len(set(terms)) < nodes:
        raise InputError(
            f"{name} lists a number for each node, but would be one set for all: pass "
            f"dict(zip(G, {name})) to give each node its own, or set({name})"
        )
