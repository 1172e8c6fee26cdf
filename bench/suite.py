"""The rule that fixes the cases on which resdom meets other solvers.

The rule was written before any case was run. No case is added, dropped, resized or reseeded
for its outcome.

Each line of PLAN takes the next few numbers k, from 0. Case k has family k mod 7 of GRAPHS, size
k mod 3, and the seed k. As 7 and 3 are coprime, the 21 pairs of a family and a size come in turn.
Cliques and hitting sets follow, each on two families of their own at all three sizes: the cliques
of a sparse graph are trivial, and a hitting set has no graph.

A graph is cut down to its largest component. But for a grid, its vertices are then shuffled, so
that their order gives nothing away. Weights, prices and penalties are uniform from 1 to 100.

Side constraints take the next numbers k in the same way. The rest are listed one by one: covering
under a budget, symmetric graphs, the distances of codes, and the decoding of circuits' shots.
"""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, islice, product

import budgets
import codes
import families
import networkx as nx
import symmetric
from case import Case, named
from families import Graph, Instance

Sizes = tuple[int, int, int]

GRAPHS: dict[str, tuple[Sizes, Callable[[int, int], Graph]]] = {
    "grid": ((8, 14, 24), lambda side, _: families.grid_graph(side, side)),
    "geometric": ((100, 500, 2500), lambda n, seed: families.sensors(n, 8, seed)),
    "hubs": ((100, 500, 2500), lambda n, seed: families.hubs(n, 3, seed)),
    "small-world": ((60, 200, 600), lambda n, seed: families.small_world(n, 2, 0.1, seed)),
    "regular": ((40, 80, 160), lambda n, seed: families.regular(n, 4, seed)),
    "10-tree": ((100, 500, 2500), lambda n, seed: families.partial_tree(10, n, 0.3, seed)),
    "dense": ((40, 80, 160), lambda n, seed: families.dense_random(n, 0.2, seed)),
}
CLIQUE_GRAPHS: dict[str, tuple[Sizes, Callable[[int, int], Graph]]] = {
    "dense50": ((60, 180, 540), lambda n, seed: families.dense_random(n, 0.5, seed)),
    "dense90": ((50, 100, 200), lambda n, seed: families.dense_random(n, 0.9, seed)),
}
# The wide sets have weights, as the set covers of OR-Library do.
SETS: dict[str, tuple[Sizes, Callable[[int, int], list[list[int]]]]] = {
    "triples": ((40, 80, 160), lambda n, seed: families.random_sets(n, 4 * n, 3, seed)),
    "wide": ((200, 800, 3200), lambda n, seed: families.random_sets(n, n // 5, n // 25, seed)),
}

# The group, the task, and how many cases it gets.
PLAN = [
    ("domination", "dominating-set", 5),
    ("domination", "total-dominating-set", 5),
    ("domination", "independent-dominating-set", 5),
    ("perfect", "perfect-dominating-set", 5),
    ("perfect", "perfect-code", 5),
    ("packing", "independent-set", 5),
    ("packing", "vertex-cover", 5),
    ("packing", "induced-matching", 5),
    ("packing", "2-packing", 5),
    ("connected", "connected-dominating-set", 5),
    ("residues", "lights-out", 5),
    ("residues", "all-off", 5),
    *(("residues", f"mod-{modulus}", 3) for modulus in range(2, 7)),
    ("weighted", "weighted-dominating-set", 3),
    ("weighted", "weighted-independent-dominating-set", 3),
    ("weighted", "weighted-independent-set", 3),
    ("weighted", "maximal-covering", 3),
    ("counts", "count-dominating-set", 5),
    ("counts", "count-independent-dominating-set", 5),
    ("counts", "count-independent-set", 5),
]
SIDES = [
    ("sides", "budget-weighted-dominating-set", 4),
    ("sides", "budget-weighted-independent-set", 4),
    ("sides", "quota-weighted-dominating-set", 4),
]
# Each graph takes the next of these tasks.
SYMMETRIC_TASKS = ["dominating-set", "total-dominating-set", "independent-dominating-set"]
SYMMETRIC = {
    "cube": (families.hypercube, [(6,), (7,), (8,)]),
    "hamming": (symmetric.hamming, [(4, 3), (3, 5), (5, 3)]),
    "kneser": (symmetric.kneser, [(8, 3), (9, 3), (9, 4)]),
    "johnson": (symmetric.johnson, [(8, 4), (9, 3), (9, 4)]),
    "queens": (symmetric.queens, [(8,), (10,), (12,)]),
}
# A circuit, its size, the rate of its noise, and the number of shots.
SHOTS = [
    ("surface", 3, 0.005, 2000),
    ("surface", 7, 0.001, 200),
    ("surface", 7, 0.004, 50),
    ("surface", 11, 0.001, 40),
    ("colour", 5, 0.002, 300),
    ("colour", 7, 0.001, 100),
]


@dataclass(frozen=True)
class Entry:
    """A case that is not built yet. Unless it is `raced`, only resdom runs it."""

    group: str
    task: str
    family: str
    name: str
    build: Callable[[], Case]
    raced: bool = True


def entries() -> Iterator[Entry]:
    """Yield the cases of the rule."""
    numbers = count()
    yield from _planned(PLAN, numbers)
    for task, table in ("clique", CLIQUE_GRAPHS), ("hitting-set", SETS):
        for family, (sizes, _) in table.items():
            for size in sizes:
                yield _entry(task, task, family, size, next(numbers))
    yield from _planned(SIDES, numbers)
    for radius, budget in product([0.07, 0.1], [400, 800, 1600]):
        label = f"radius-{radius}-budget-{budget}"
        yield _listed("sides", "budgeted-covering", label, budgets.covering, radius, budget)
    yield from _symmetric_entries()
    yield from _code_entries()


def _planned(plan: list[tuple[str, str, int]], numbers: Iterator[int]) -> Iterator[Entry]:
    for group, task, cases in plan:
        for k in islice(numbers, cases):
            family = list(GRAPHS)[k % len(GRAPHS)]
            yield _entry(group, task, family, GRAPHS[family][0][k % 3], k)


def _symmetric_entries() -> Iterator[Entry]:
    def build(task: str, graph: Callable[[], Graph], name: str) -> Case:
        return named("symmetric", name, task, _mixed(graph(), 0))

    for row, (family, (make, shapes)) in enumerate(SYMMETRIC.items()):
        for column, shape in enumerate(shapes):
            task = SYMMETRIC_TASKS[(row + column) % len(SYMMETRIC_TASKS)]
            label = "-".join(map(str, [family, *shape]))
            yield _listed("symmetric", task, label, build, task, partial(make, *shape))


def _code_entries() -> Iterator[Entry]:
    for code in codes.BICYCLES:
        yield _listed("distances", "distance", f"bicycle-{code}", codes.bicycle, code)
    for kind, size in product(codes.CIRCUITS, [3, 5, 9]):
        yield _listed("distances", "distance", f"{kind}-{size}", codes.circuit_distance, kind, size)
    for length in 40, 80, 120:
        yield _listed("distances", "distance", f"random-{length}", codes.random_code, length)
    for shots in SHOTS:
        yield _listed(
            "decoding", "decoding", "{}-{}-noise-{}".format(*shots), codes.decoding, *shots
        )


def _listed(group: str, task: str, label: str, build: Callable[..., Case], *given: object) -> Entry:
    name = f"{task}/{label}"
    return Entry(group, task, "listed", name, partial(build, *given, name))


def pose(group: str, name: str, task: str, graph: Graph, seed: int) -> Case:
    """Return the case of a task on a graph."""
    n, edges = graph
    rng = random.Random(f"task {seed}")
    if task.startswith("budget-"):
        case = pose(group, name, task.removeprefix("budget-"), graph, seed)
        budgets.add_budget(case, _prices(n, -seed - 1))
        return case
    if task.startswith("quota-"):
        case = pose(group, name, task.removeprefix("quota-"), graph, seed)
        budgets.add_quotas(case)
        return case
    if task.startswith("mod-"):
        modulus = int(task.removeprefix("mod-"))
        sigma, rho = rng.randrange(modulus), rng.randrange(modulus)
        instance = families.planted(n, edges, modulus, sigma, rho, rng.getrandbits(32))
        return Case(group, name, instance, "min")
    if task == "maximal-covering":
        # At the mean degree, this many sites would cover half of the vertices.
        sites = max(2, n * n // (2 * (n + 2 * len(edges))))
        instance = Instance(n, edges, "all", "1..", weights=[0] * n, size=sites)
        return Case(group, name, instance, "min", task, penalties=_prices(n, seed))
    case = named(group, name, task.removeprefix("weighted-").removeprefix("count-"), graph)
    if task.startswith("weighted-"):
        case.instance.weights = _prices(n, seed)
    if task.startswith("count-"):
        case.query = "count"
    return case


def _entry(group: str, task: str, family: str, size: int, seed: int) -> Entry:
    name = f"{task}/{family}-{size}" + (f"x{size}" if family == "grid" else "")

    def build() -> Case:
        if family in SETS:
            weights = _prices(size, seed) if family == "wide" else []
            instance = Instance(size, [], "all", "all", weights=weights)
            return Case(group, name, instance, "min", task, SETS[family][1](size, seed))
        graph = (GRAPHS | CLIQUE_GRAPHS)[family][1](size, seed)
        return pose(group, name, task, graph if family == "grid" else _mixed(graph, seed), seed)

    return Entry(group, task, family, name, build)


def _prices(n: int, seed: int) -> list[int]:
    rng = random.Random(f"prices {seed}")
    return [rng.randint(1, 100) for _ in range(n)]


def _mixed(graph: Graph, seed: int) -> Graph:
    """Return the largest component, with its vertices in a random order."""
    _, edges = graph
    kept = sorted(max(nx.connected_components(nx.Graph(edges)), key=len))
    random.Random(f"order {seed}").shuffle(kept)
    new = {v: index for index, v in enumerate(kept)}
    pairs = ((new[u], new[v]) for u, v in edges if u in new)
    return len(kept), sorted((min(pair), max(pair)) for pair in pairs)
