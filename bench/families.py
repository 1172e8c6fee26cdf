"""Seeded instance families for the benchmarks."""

import math
import random
from dataclasses import dataclass, field

Graph = tuple[int, list[tuple[int, int]]]


@dataclass
class Instance:
    """A graph on vertices 0..n-1, with its sets and shifts."""

    n: int
    edges: list[tuple[int, int]]
    sigma: str
    rho: str
    shifts: list[int] = field(default_factory=list)
    excluded: list[int] = field(default_factory=list)
    included: list[int] = field(default_factory=list)
    weights: list[int] = field(default_factory=list)
    size: int | None = None
    directed: bool = False

    def weight(self, vertex: int) -> int:
        """Return what selecting the vertex adds to the objective."""
        return self.weights[vertex] if self.weights else 1

    def shift(self, vertex: int) -> int:
        """Return what is added to the vertex's count."""
        return self.shifts[vertex] if self.shifts else 0

    def neighbours(self) -> list[list[int]]:
        """Return the neighbours of each vertex, or its predecessors."""
        around: list[set[int]] = [set() for _ in range(self.n)]
        for u, v in self.edges:
            around[v].add(u)
            if not self.directed:
                around[u].add(v)
        return [sorted(vertices) for vertices in around]

    def text(self) -> str:
        """Return an undirected instance without weights or a size as a `.gr` file."""
        lines = [
            f"p tw {self.n} {len(self.edges)}",
            f"c resdom sigma {self.sigma}",
            f"c resdom rho {self.rho}",
        ]
        lines += [f"c resdom shift {v} {shift}" for v, shift in enumerate(self.shifts, 1) if shift]
        lines += [f"c resdom include {v + 1}" for v in self.included]
        lines += [f"c resdom exclude {v + 1}" for v in self.excluded]
        lines += [f"{u + 1} {v + 1}" for u, v in self.edges]
        return "\n".join(lines) + "\n"


def planted(
    n: int, edges: list[tuple[int, int]], modulus: int, sigma: int, rho: int, seed: int = 1
) -> Instance:
    """Return a residue instance whose shifts make a random selection a solution."""
    rng = random.Random(seed)
    selected = [rng.getrandbits(1) for _ in range(n)]
    missing = [sigma if chosen else rho for chosen in selected]
    for u, v in edges:
        missing[u] -= selected[v]
        missing[v] -= selected[u]
    return Instance(
        n, edges, f"{sigma} mod {modulus}", f"{rho} mod {modulus}", [k % modulus for k in missing]
    )


def grid_graph(rows: int, columns: int) -> Graph:
    """Return the grid, numbered row by row."""
    n = rows * columns
    across = [(v, v + 1) for v in range(n) if (v + 1) % columns]
    return n, across + [(v, v + columns) for v in range(n - columns)]


def grid(side: int, sigma: str, rho: str) -> Instance:
    """Return the square grid with these sets."""
    return Instance(*grid_graph(side, side), sigma, rho)


def rooks(side: int) -> Graph:
    """Return the cells of a square board, joined if they share a row or a column."""
    n = side * side
    pairs = ((u, v) for v in range(n) for u in range(v))
    return n, [(u, v) for u, v in pairs if u // side == v // side or u % side == v % side]


def hypercube(dimension: int) -> Graph:
    """Return the words of this many bits, joined if they differ in one."""
    n = 1 << dimension
    return n, [(v ^ 1 << i, v) for v in range(n) for i in range(dimension) if v >> i & 1]


def paley(prime: int) -> Graph:
    """Return the residues of a prime that is 1 mod 4, joined if they differ by a square."""
    squares = {x * x % prime for x in range(1, prime)}
    return prime, [(u, v) for v in range(prime) for u in range(v) if v - u in squares]


def partial_tree(width: int, n: int, keep: float, seed: int = 1) -> Graph:
    """Return a random k-tree of this width, with each edge kept at this rate."""
    rng = random.Random(seed)
    cliques = [list(range(width))]
    edges = []
    for v in range(width, n):
        clique = list(rng.choice(cliques[-8:]))
        edges += [(u, v) for u in clique if rng.random() < keep]
        clique[rng.randrange(width)] = v
        cliques.append(clique)
    return n, edges


def sparse_random(n: int, degree: int, seed: int = 1) -> Graph:
    """Return the union of `degree` random matchings, which is wide."""
    rng = random.Random(seed)
    edges: set[tuple[int, int]] = set()
    for _ in range(degree):
        order = rng.sample(range(n), n)
        edges |= {(min(pair), max(pair)) for pair in zip(order[::2], order[1::2], strict=False)}
    return n, sorted(edges)


def hubs(n: int, links: int, seed: int = 1) -> Graph:
    """Return a graph whose new vertices link to older ones in proportion to their degrees."""
    rng = random.Random(seed)
    edges = [(1, 0)]
    for v in range(2, n):
        edges += [(v, u) for u in {rng.choice(rng.choice(edges)) for _ in range(links)}]
    return n, edges


def sensors(n: int, degree: float, seed: int = 1) -> Graph:
    """Return random points in a square, joined if near enough for about this mean degree."""
    rng = random.Random(seed)
    points = [(rng.random(), rng.random()) for _ in range(n)]
    reach = math.sqrt(degree / n / math.pi)
    return n, [
        (v, u) for v in range(n) for u in range(v) if math.dist(points[u], points[v]) < reach
    ]


def small_world(n: int, reach: int, moved: float, seed: int = 1) -> Graph:
    """Return a ring joined up to `reach` steps, with a share of the edges moved to random ends."""
    rng = random.Random(seed)
    pairs = [
        (v, rng.randrange(n) if rng.random() < moved else (v + step) % n)
        for v in range(n)
        for step in range(1, reach + 1)
    ]
    return n, sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v})


def regular(n: int, degree: int, seed: int = 1) -> Graph:
    """Return a uniformly random regular graph, by rejection: the degree must be small."""
    rng = random.Random(seed)
    ends = list(range(n)) * degree
    while True:
        rng.shuffle(ends)
        pairs = zip(ends[::2], ends[1::2], strict=True)
        edges = {(min(u, v), max(u, v)) for u, v in pairs if u != v}
        if 2 * len(edges) == len(ends):
            return n, sorted(edges)


def dense_random(n: int, density: float, seed: int = 1) -> Graph:
    """Return G(n, p), which holds each edge with this probability."""
    rng = random.Random(seed)
    return n, [(u, v) for v in range(n) for u in range(v) if rng.random() < density]


def random_sets(n: int, count: int, members: int, seed: int = 1) -> list[list[int]]:
    """Return `count` random sets of this many members among 0..n-1."""
    rng = random.Random(seed)
    return [sorted(rng.sample(range(n), members)) for _ in range(count)]


def ribbon(width: int, length: int, modulus: int, seed: int = 1) -> Instance:
    """Return an instance of about this treewidth whose tables reach all modulus**width states.

    It is a row of checks. Each has `modulus` members, which also see the check
    `width` places back and two of those between.
    """
    rng = random.Random(seed)
    edges: list[tuple[int, int]] = []
    stride = modulus + 1
    for check in range(length):
        for member in range(check * stride + 1, (check + 1) * stride):
            distances = [0, width, *rng.sample(range(1, width), 2)]
            edges += [((check - back) * stride, member) for back in distances if back <= check]
    return planted(length * stride, edges, modulus, 1, 1, seed)
