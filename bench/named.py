"""Connected domination and maximal covering, beside hand-written models in HiGHS and CP-SAT.

    python bench/named.py [--limit SECONDS] [--only TEXT] [GRAPH_FILE ...]

A case is lost if a peer proves it and resdom does not, or in under half the time less 0.05 s,
or if nobody proves it and a peer's solution is better. Each solver has a process of its own.
"""

import argparse
import math
import random
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import networkx as nx

import resdom

Outcome = tuple[bool, int | None, float]  # proved, the least weight found, seconds


def graphs() -> Iterator[tuple[str, nx.Graph]]:
    for n, degree in (500, 12), (3000, 8):
        reach = math.sqrt(degree / math.pi / n)
        yield f"sensors {n}", nx.random_geometric_graph(n, reach, seed=1)
    yield "hubs 300", nx.barabasi_albert_graph(300, 3, seed=1)
    yield "hubs 3000", nx.barabasi_albert_graph(3000, 2, seed=1)
    yield "cubic 100", nx.random_regular_graph(3, 100, seed=1)
    yield "small world 200", nx.watts_strogatz_graph(200, 4, 0.1, seed=1)
    yield "mesh 16", nx.triangular_lattice_graph(15, 30)
    yield "grid 10", nx.grid_2d_graph(10, 10)
    yield "random 100", nx.gnm_random_graph(100, 500, seed=1)
    tree = nx.random_labeled_tree(2000, seed=1)
    loops = [(u, v) for u, v in nx.power(tree, 4).edges if (u + v) % 47 == 0]
    yield "meshed tree 2000", nx.Graph([*tree.edges, *loops])


@dataclass
class Program:
    """An integer program. Its first variables select the nodes."""

    tops: list[int] = field(default_factory=list)
    costs: list[int] = field(default_factory=list)
    whole: list[bool] = field(default_factory=list)
    rows: list[tuple[list[tuple[int, int]], int, int]] = field(default_factory=list)

    def variable(self, top: int = 1, cost: int = 0, whole: bool = True) -> int:
        self.tops.append(top)
        self.costs.append(cost)
        self.whole.append(whole)
        return len(self.tops) - 1


def connected(G: nx.Graph, peer: str) -> Program:
    """A root lies next to a node of least degree. HiGHS gets a flow from it, and CP-SAT a tree."""
    p, n = Program(), len(G)
    x = [p.variable(cost=1) for _ in G]
    p.rows += [([(u, 1) for u in (v, *G[v])], 1, n) for v in G]
    rarest = min(G, key=G.degree)
    roots = {v: p.variable() for v in (rarest, *G[rarest])}
    p.rows.append(([(root, 1) for root in roots.values()], 1, 1))
    p.rows += [([(x[v], 1), (root, -1)], 0, 1) for v, root in roots.items()]
    top = n if peer == "highs" else 1
    arcs = {(u, v): p.variable(top, whole=top == 1) for u in G for v in G[u]}
    depths = [p.variable(n) for _ in G] if peer == "cpsat" else []
    for v in G:
        entering = [(arcs[u, v], 1) for u in G[v]]
        own = [(x[v], -1)] + ([(roots[v], top)] if v in roots else [])
        if peer == "highs":
            p.rows.append((entering + own + [(arcs[v, u], -1) for u in G[v]], 0, n * n))
            p.rows.append(([*entering, (x[v], -n)], -n, 0))
            continue
        p.rows.append((entering + own, 0, 0))
        for u in G[v]:
            p.rows.append(([(arcs[u, v], 1), (arcs[v, u], 1), (x[u], -1)], -1, 0))
            p.rows.append(([(depths[v], 1), (depths[u], -1), (arcs[u, v], -n - 1)], -n, n))
    return p


def covering(G: nx.Graph, sites: int, distance: int) -> Program:
    p = Program()
    p.rows.append(([(p.variable(), 1) for _ in G], sites, sites))
    for v, demand in G.nodes(data="demand"):
        near = nx.single_source_shortest_path_length(G, v, distance)
        p.rows.append(([(u, 1) for u in near] + [(p.variable(cost=demand), 1)], 1, len(G) + 1))
    return p


def highs(p: Program, limit: float) -> tuple[bool, int | None]:
    import highspy

    solver, k = highspy.Highs(), len(p.tops)
    for name, value in {"output_flag": False, "time_limit": limit, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    solver.addVars(k, [0] * k, p.tops)
    solver.changeColsCost(k, list(range(k)), p.costs)
    solver.changeColsIntegrality(k, list(range(k)), list(map(highspy.HighsVarType, p.whole)))
    for terms, low, high in p.rows:
        solver.addRow(low, high, len(terms), [v for v, _ in terms], [a for _, a in terms])
    solver.run()
    info, feasible = solver.getInfo(), 2
    found = info.primal_solution_status == feasible
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return proved, round(info.objective_function_value) if found else None


def cpsat(p: Program, limit: float) -> tuple[bool, int | None]:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = [model.new_int_var(0, top, "") for top in p.tops]
    for terms, low, high in p.rows:
        total = cp_model.LinearExpr.weighted_sum([x[v] for v, _ in terms], [a for _, a in terms])
        model.add_linear_constraint(total, low, high)
    model.minimize(cp_model.LinearExpr.weighted_sum(x, p.costs))
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 8
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return status == cp_model.OPTIMAL, round(solver.objective_value) if found else None


def run(solver: str, G: nx.Graph, cover: dict[str, int] | None, limit: float) -> Outcome:
    """Time one solver from the graph to its answer, after a first call on a tiny problem."""
    peers: dict[str, Callable[..., Any]] = {"highs": highs, "cpsat": cpsat}
    if solver in peers:
        peers[solver](connected(nx.path_graph(3), solver), limit)
        began = time.perf_counter()
        program = covering(G, cover["size"], cover["distance"]) if cover else connected(G, solver)
        proved, weight = peers[solver](program, limit)
        return proved, weight, time.perf_counter() - began
    resdom.solve(nx.path_graph(3), "dominating-set")
    began = time.perf_counter()
    arguments: dict[str, Any] = {"problem": "connected-dominating-set"}
    if cover:
        arguments = {"problem": "dominating-set", "weight": 0, "penalty": "demand", **cover}
    result = resdom.solve(G, time_limit=limit, params={"peer": False}, **arguments)
    return result.status == "optimal", result.weight, time.perf_counter() - began


def verdict(ours: Outcome, *peers: Outcome) -> str:
    weights = [weight for _, weight, _ in peers if weight is not None]
    beaten = bool(weights) and (ours[1] is None or min(weights) < ours[1])
    proofs = [seconds for proved, _, seconds in peers if proved]
    if ours[0] and (beaten or any(proved and weight != ours[1] for proved, weight, _ in peers)):
        return "WRONG"
    if beaten or (proofs and (not ours[0] or ours[2] > 2 * min(proofs) + 0.1)):
        return "LOST"
    return "ok" if ours[0] else "open"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("files", nargs="*", type=Path, help="graphs in place of the built-in ones")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each solver")
    parser.add_argument("--only", default="", help="run the cases whose name holds this text")
    options = parser.parse_args()
    given = [(path.name, nx.Graph(resdom.read(path))) for path in options.files]
    for index, (name, whole) in enumerate(given or graphs()):
        G = whole.subgraph(max(nx.connected_components(whole), key=len))
        G, demands = nx.convert_node_labels_to_integers(G), random.Random(1)
        nx.set_node_attributes(G, {v: demands.randint(1, 100) for v in G}, "demand")
        distance = 1 + index % 2
        covers = {"size": max(3, len(G) // (20 * distance**2)), "distance": distance}
        for label, cover in (f"connected, {name}", None), (f"covering, {name}", covers):
            if options.only not in label:
                continue
            outcomes = {}
            for solver in "resdom", "highs", "cpsat":
                with ProcessPoolExecutor(1, get_context("spawn")) as process:
                    outcomes[solver] = process.submit(run, solver, G, cover, options.limit).result()
            cells = [
                f"{solver} {weight}" + (f" in {seconds:.2f} s" if proved else ", unproved")
                for solver, (proved, weight, seconds) in outcomes.items()
            ]
            print(f"{verdict(*outcomes.values()):5} {label} | {' | '.join(cells)}", flush=True)


if __name__ == "__main__":
    main()
