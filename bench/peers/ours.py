"""resdom's own engines, from a networkx graph whose building is timed too."""

import os
from typing import Any

import networkx as nx
from case import PROBLEMS, Case

import resdom
from peers import Answer

os.environ["RESDOM_PEER"] = "0"


def answer(case: Case, threads: int, limit: float, params: dict[str, bool] | None = None) -> Answer:
    """Solve the case, with some techniques switched on or off. No threads means the default."""
    options: dict[str, Any] = {"params": params, "threads": threads or None, "time_limit": limit}
    try:
        if case.problem == "hitting-set":
            weights = case.instance.weights
            weight = {v: weights[v] for members in case.sets for v in members} if weights else None
            result = resdom.hitting_set(case.sets, weight=weight, progress=False, **options)
        else:
            options |= statement(case) | {"size": case.instance.size, "progress": False}
            if case.query == "count":
                return Answer(True, count=resdom.count(**options))
            result = resdom.solve(objective=case.query, **options)
    except resdom.LimitError:
        return Answer(False)
    selected = None if result.nodes is None else list(result.nodes)
    return Answer(result.status in ("optimal", "infeasible"), selected)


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
    }
