"""The cases on which resdom meets other solvers."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from families import (
    Graph,
    Instance,
    grid_graph,
    hubs,
    partial_tree,
    planted,
    read_graph,
    ribbon,
    sensors,
    sparse_random,
)

PROBLEMS = {
    "lights-out": ("0 mod 2", "1 mod 2", "min"),
    "dominating-set": ("all", "1..", "min"),
    "total-dominating-set": ("1..", "1..", "min"),
    "independent-dominating-set": ("0", "1..", "min"),
    "independent-set": ("0", "all", "max"),
}


@dataclass
class Case:
    """An instance, and a query: min, max, any or count."""

    group: str
    name: str
    instance: Instance
    query: str


def named(group: str, problem: str, name: str, graph: Graph, query: str | None = None) -> Case:
    """Return the case of a named problem, with its usual objective unless a query is given."""
    sigma, rho, objective = PROBLEMS[problem]
    return Case(group, f"{problem}, {name}", Instance(*graph, sigma, rho), query or objective)


def everyday() -> Iterator[Case]:
    """Yield the variants that people model by hand, each on graphs of the same two families."""
    for name, graph in ("hubs 400", hubs(400, 2)), ("sensors 300", sensors(300, 7)):
        rng = random.Random(1)
        n, edges = graph
        weights = [rng.randint(1, 100) for _ in range(n)]
        arcs = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]
        demands = Instance(*graph, "all", "3..", [rng.randrange(3) for _ in range(n)])
        for problem, instance, query in [
            ("3-domination", Instance(*graph, "all", "3.."), "min"),
            ("[1,2]-set", Instance(*graph, "all", "1..2"), "min"),
            ("total perfect code", Instance(*graph, "1", "1"), "min"),
            ("induced degree 2", Instance(*graph, "0..2", "all"), "max"),
            ("weighted 2-domination", Instance(*graph, "all", "2..", weights=weights), "min"),
            (
                "weighted independent domination",
                Instance(*graph, "0", "1..", weights=weights),
                "min",
            ),
            (
                "cheapest n/3 that dominate",
                Instance(*graph, "all", "1..", weights=weights, size=n // 3),
                "min",
            ),
            ("demands of 1 to 3", demands, "min"),
            ("directed domination", Instance(n, arcs, "all", "1..", directed=True), "min"),
            ("directed 2-domination", Instance(n, arcs, "all", "2..", directed=True), "min"),
            ("kernel of a digraph", Instance(n, arcs, "0", "1..", directed=True), "min"),
        ]:
            yield Case("everyday", f"{problem}, {name}", instance, query)


def generated() -> Iterator[Case]:
    """Yield the seeded cases of every group."""
    for side in 9, 19, 30:
        yield named("residue", "lights-out", f"grid {side}×{side}", grid_graph(side, side))
    yield named("residue", "lights-out", "cubic 300", sparse_random(300, 3))
    yield named("residue", "lights-out", "12-tree 2000", partial_tree(12, 2000, 0.25))
    for modulus, width in (2, 14), (3, 8), (5, 5):
        name = f"mod {modulus}, ribbon {width}×100"
        yield Case("residue", name, ribbon(width, 100, modulus), "min")
    yield Case("residue", "mod 3, grid 20×20", planted(*grid_graph(20, 20), 3, 0, 1), "min")
    yield Case(
        "residue", "mod 4, 8-tree 1000", planted(*partial_tree(8, 1000, 0.5), 4, 1, 1), "min"
    )
    yield Case("residue", "mod 6, grid 100×6", planted(*grid_graph(100, 6), 6, 2, 1), "min")
    for problem in list(PROBLEMS)[1:]:
        yield named("classic", problem, "grid 30×8", grid_graph(30, 8))
        yield named("classic", problem, "grid 13×13", grid_graph(13, 13))
        if problem != "total-dominating-set":
            yield named("classic", problem, "15-tree 2000", partial_tree(15, 2000, 0.25))
    for problem in "dominating-set", "independent-set":
        yield named("wide", problem, "cubic 120", sparse_random(120, 3))
        yield named("wide", problem, "grid 30×30", grid_graph(30, 30))
    yield from everyday()
    yield named("parity", "lights-out", "grid 50×50", grid_graph(50, 50), "any")
    yield named("parity", "lights-out", "cubic 2000", sparse_random(2000, 3), "any")
    yield named("parity", "lights-out", "12-tree 5000", partial_tree(12, 5000, 0.25), "any")
    for problem, side in ("dominating-set", 8), ("dominating-set", 11), ("independent-set", 14):
        yield named("count", problem, f"grid {side}×{side}", grid_graph(side, side), "count")
    yield named("count", "dominating-set", "8-tree 500", partial_tree(8, 500, 0.3), "count")
    for problem in "dominating-set", "independent-set":
        yield named("quality", problem, "5 matchings 400", sparse_random(400, 5))


def from_folder(folder: Path) -> Iterator[Case]:
    """Yield a residue case and a classic one for each `.gr` file, at any depth."""
    paths = [path for end in ("", ".gz", ".xz") for path in folder.rglob(f"*.gr{end}")]
    if not paths:
        raise SystemExit(f"{folder} holds no .gr file")
    for path in sorted(paths):
        graph = read_graph(path)
        yield named("residue", "lights-out", path.name, graph)
        yield named("classic", "dominating-set", path.name, graph)
