"""The arguments that the public functions share, as a request."""

from __future__ import annotations

import time
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Unpack

import networkx as nx

from resdom._errors import InputError
from resdom._input.constraints import put_sets_to_hit, put_sums, read_size, read_sums
from resdom._input.convert import GraphLike
from resdom._input.decomposition import pack_decomposition
from resdom._input.graph import Numbering
from resdom._input.keywords import AnyKeywords
from resdom._input.proof import put_proof, read_prefix
from resdom._input.radius import read_radius, within_radius
from resdom._input.relations import pack_relations
from resdom._input.sets import is_own, read_own
from resdom._input.settings import (
    MAX_NUMBER,
    charge,
    effort_fields,
    integer,
    problem_fields,
    text,
    truth,
)
from resdom._input.steering import put_start, read_gap
from resdom._input.values import read_shifts, read_weights
from resdom._input.weights import Weights
from resdom._result import Node
from resdom._transport.message import Message, int32s, int64s

_UNWEIGHTED = ("verify", "violations", "write", "generate_plain")  # they compare no weights
IN_SETS = "among the things that can be selected from these sets, or a matrix's columns"


def prepare(
    operation: str,
    G: GraphLike[Node],
    problem: str | None = None,
    hyperedges: Sequence[Collection[Hashable]] | None = None,
    **given: Unpack[AnyKeywords[Node]],
) -> tuple[Message, Numbering[Node], Weights | None]:
    """Check the arguments of `solve`, and return a request that holds a copy of them.

    `progress`, `executor` and `pieces` are left to the caller.
    """
    began = time.monotonic()
    if isinstance(problem, nx.Graph) and not isinstance(G, nx.Graph):
        name = repr(G) if isinstance(G, str) else "problem"
        raise InputError(f"the graph comes first, and then the problem: pass (G, {name})")

    # What needs no graph is checked first, since reading a large one takes seconds.
    sets: dict[str, Any] = {"sigma": given.get("sigma"), "rho": given.get("rho")}
    own = {name: read_own(value, name) for name, value in sets.items() if is_own(value)}
    sets |= dict.fromkeys(own)
    header = problem_fields(problem, **sets)
    header["objective"] = text(given.get("objective"), "objective")
    size = read_size(given.get("size"))
    header |= effort_fields(given)
    if (minimal := given.get("minimal")) is not None:
        header["minimal"] = truth(minimal, "minimal")
    header["gap"] = read_gap(given.get("gap"))
    header["up_to_symmetry"] = _up_to_symmetry(given)
    length, start = given.get("length"), given.get("start")
    if length is None:
        header["distance"] = _read_steps(given.get("distance"))
    else:
        radius = read_radius(given.get("distance"), length)
        _check_no_decomposition(given.get("decomposition"))
    proof = given.get("proof")
    prefix = None if proof is None else read_prefix(proof, operation)

    numbering = Numbering(G) if hyperedges is None else Numbering(G, IN_SETS)
    for name in sets:
        _check_one_set(header[name], name, len(numbering.labels))
    if length is None:
        request = numbering.request(operation)
    else:
        # The answer is never worse than a start, and that cannot be checked without the graph.
        limits = header if start is None else header | {"nanoseconds": 0}
        request = within_radius(operation, numbering, length, radius, limits)
    request.header |= header
    for argument, mapping in own.items():
        mapping.put(request, numbering, argument)
    if (shift := given.get("shift")) is not None:
        request.parts["shifts"] = int64s(read_shifts(shift, numbering))
    _put_nodes(request, numbering, "include", given.get("include"))
    excluded = _put_nodes(request, numbering, "exclude", given.get("exclude"))
    _put_nodes(request, numbering, "zero_injection", given.get("zero_injection"))
    if (relations := given.get("relations")) is not None:
        request.parts |= pack_relations(relations, numbering)
    if (decomposition := given.get("decomposition")) is not None:
        request.parts |= pack_decomposition(decomposition, numbering)
    put_sets_to_hit(request, numbering, hyperedges or ())
    sums = read_sums(given.get("constraints"), size, numbering)
    put_sums(request, sums)
    if prefix is not None:
        put_proof(request, prefix, numbering.labels)
    weights = read_weights(given.get("weight"), numbering, given.get("penalty"), excluded)
    if weights:
        ranks = operation not in _UNWEIGHTED and header["objective"] != "any"
        weights.put(request, compared=ranks or bool(header["up_to_symmetry"]))
    if start is not None:
        put_start(request, start, numbering, sums)
    charge(request.header, began)
    return request, numbering, weights


def _read_steps(distance: object) -> int | None:
    """Check a distance that comes without a length."""
    if distance is None:
        return None
    try:
        return integer(distance, "distance", 1, MAX_NUMBER)
    except InputError as error:
        raise InputError(
            f"{error}: it counts steps, unless length names the edges' lengths"
        ) from None


def _check_no_decomposition(decomposition: object) -> None:
    if decomposition is not None:
        raise InputError(
            "a decomposition of the graph is of no use at a distance, where nodes count others "
            "that share no bag with them: leave it out"
        )


def _put_nodes(request: Message, numbering: Numbering[Any], argument: str, nodes: Any) -> list[int]:
    """Add the nodes that an argument lists to a request, and return their vertices."""
    if nodes is None:
        return []
    vertices = numbering.vertices(nodes, argument)
    request.parts[argument] = int32s(vertices)
    return vertices


def _check_one_set(terms: list[str] | None, name: str, nodes: int) -> None:
    """Refuse a list with a number for each node, which would be taken for one set of them all."""
    if terms and len(terms) == nodes > 2 and len(set(terms)) < nodes:
        raise InputError(
            f"{name} lists a number for each node, but would be one set for all: pass "
            f"dict(zip(G, {name})) to give each node its own, or set({name})"
        )


def _up_to_symmetry(given: Mapping[str, Any]) -> bool | None:
    """Return True if orbits are to be counted, and otherwise None."""
    wanted = given.get("up_to_symmetry")
    if wanted is None or not truth(wanted, "up_to_symmetry"):
        return None
    for name in "length", "decomposition", "executor":
        if given.get(name) is not None:
            raise InputError(f"up_to_symmetry cannot go with {name}: leave one of them out")
    return True
