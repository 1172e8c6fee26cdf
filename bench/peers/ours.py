"""resdom's own engines, from a networkx graph whose building is timed too."""

from itertools import accumulate
from typing import Any

import networkx as nx
import stim
from case import PROBLEMS, Case
from scipy.sparse import csr_array

import resdom
from peers import Answer
from resdom import codes


def answer(case: Case, threads: int, limit: float, params: dict[str, bool] | None = None) -> Answer:
    """Solve the case, with some techniques switched on or off. No threads means the default."""
    options: dict[str, Any] = {"params": params, "threads": threads or None, "time_limit": limit}
    try:
        if case.problem == "decoding":
            return _decode(case, options)
        if case.query == "count":
            return Answer(True, count=resdom.count(**statement(case), **options, progress=False))
        result = _solve(case, options | {"progress": False})
    except resdom.LimitError:
        return Answer(False)
    selected = None if result.nodes is None else list(result.nodes)
    proved = result.status in ("optimal", "infeasible")
    return Answer(proved, selected, weight=result.weight, bound=result.bound)


def _solve(case: Case, options: dict[str, Any]) -> resdom.Result:
    instance = case.instance
    match case.problem:
        case "hitting-set":
            weight = None
            if instance.weights:
                weight = {v: instance.weights[v] for v in set().union(*case.sets)}
            return resdom.hitting_set(case.sets, weight=weight, **options)
        case "budgeted-covering":
            return resdom.hitting_set(
                _matrix(case.sets, instance.n),
                weight=0,
                penalty=dict(enumerate(case.penalties)),
                constraints=_constraints(case),
                **options,
            )
        case "distance":
            if case.stabilizers:
                options["stabilizers"] = _matrix(case.stabilizers, instance.n)
            elif case.observables:
                options["observables"] = _matrix(case.observables, instance.n)
            return codes.distance(_matrix(case.sets, instance.n), **options)
    return resdom.solve(**statement(case), objective=case.query, size=instance.size, **options)


def _decode(case: Case, options: dict[str, Any]) -> Answer:
    """Decode on one thread, as Tesseract does."""
    model = stim.DetectorErrorModel(case.error_model)
    results = list(codes.decode_many(model, case.syndromes(), **options | {"threads": 1}))
    if any(result.status != "optimal" for result in results):
        return Answer(False)
    return Answer(True, case.numbered(result.nodes for result in results))


def _matrix(rows: list[list[int]], n: int) -> csr_array:
    columns = [j for row in rows for j in row]
    starts = list(accumulate(map(len, rows), initial=0))
    return csr_array(([1] * len(columns), columns, starts), shape=(len(rows), n))


def _constraints(case: Case) -> list[tuple[dict[int, int], str]]:
    return [(factors, f"{low}..{high}") for factors, low, high in case.sides]


def statement(case: Case) -> dict[str, Any]:
    """Return the graph and its problem, as arguments of `resdom.solve` and `resdom.write`."""
    instance = case.instance
    graph = nx.empty_graph(instance.n)
    graph.add_edges_from(instance.edges)
    sets = {"sigma": instance.sigma, "rho": instance.rho}
    return {
        "G": graph,
        **({"problem": case.problem} if case.problem in PROBLEMS else sets),
        "shift": dict(enumerate(instance.shifts)) or None,
        "weight": dict(enumerate(instance.weights)) or None,
        "penalty": dict(enumerate(case.penalties)) or None,
        "constraints": _constraints(case) or None,
    }
