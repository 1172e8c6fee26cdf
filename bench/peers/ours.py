"""resdom's own engines, from a networkx graph whose building is timed too."""

import os

import networkx as nx
from suite import Case

import resdom
from peers import Answer

os.environ["RESDOM_PEER"] = "0"


def answer(case: Case, threads: int, limit: float, params: dict[str, bool] | None = None) -> Answer:
    """Solve the case, with some techniques switched on or off."""
    instance = case.instance
    graph = nx.empty_graph(instance.n, nx.DiGraph if instance.directed else nx.Graph)
    graph.add_edges_from(instance.edges)
    options = {
        "sigma": instance.sigma,
        "rho": instance.rho,
        "shift": dict(enumerate(instance.shifts)) or None,
        "weight": dict(enumerate(instance.weights)) or None,
        "size": instance.size,
        "params": params,
        "threads": threads,
        "time_limit": limit,
    }
    try:
        if case.query == "count":
            return Answer(True, count=resdom.count(graph, **options))
        result = resdom.solve(graph, objective=case.query, **options)
    except resdom.LimitError:
        return Answer(False)
    selected = None if result.nodes is None else list(result.nodes)
    return Answer(result.status in ("optimal", "infeasible"), selected)
