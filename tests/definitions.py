"""Every named problem and every option, straight from its definition, and random instances of them.

Like brute_force.py, it shares no code with resdom.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations

import networkx as nx


def at_least(k):
    return lambda count: count >= k


def exactly(k):
    return lambda count: count == k


ALL = at_least(0)
SETS = {  # σ and ρ
    "lights-out": (lambda count: count % 2 == 0, lambda count: count % 2 == 1),
    "dominating-set": (ALL, at_least(1)),
    "total-dominating-set": (at_least(1), at_least(1)),
    "double-dominating-set": (at_least(1), at_least(2)),
    "efficient-dominating-set": (exactly(0), exactly(1)),
    "maximal-independent-set": (exactly(0), at_least(1)),
    "independent-set": (exactly(0), ALL),
}


def dominates(G, S):
    return all(v in S or S & set(G[v]) for v in G)


def all_differ(codes):
    return all(codes) and len(set(map(frozenset, codes))) == len(codes)


def is_paired(G, S):
    if not S:
        return True
    v = min(S)
    return any(is_paired(G, S - {u, v}) for u in S & set(G[v]))


def observes(G, S, zero_injection=None):
    passing = set(G if zero_injection is None else zero_injection)
    seen = S | {u for v in S for u in G[v]}
    for _ in G:
        for v in passing:
            dark = set(G[v]) - seen
            if v in seen and len(dark) == 1:
                seen |= dark
            if zero_injection is not None and G[v] and not dark:
                seen.add(v)
    return len(seen) == len(G)


SHAPES = {
    "vertex-cover": lambda G, S: all(u in S or v in S for u, v in G.edges),
    "clique": lambda G, S: all(G.has_edge(u, v) for u, v in combinations(S, 2)),
    "connected-dominating-set": lambda G, S: dominates(G, S) and nx.is_connected(G.subgraph(S)),
    "restrained-dominating-set": lambda G, S: (
        dominates(G, S) and all(set(G[v]) - S for v in G if v not in S)
    ),
    "paired-dominating-set": lambda G, S: dominates(G, S) and is_paired(G, S),
    "locating-dominating-set": lambda G, S: all_differ([S & set(G[v]) for v in G if v not in S]),
    "identifying-code": lambda G, S: all_differ([S & {v, *G[v]} for v in G]),
    "power-dominating-set": observes,
}
NAMES = [*SETS, *SHAPES]
MAXIMISED = ("independent-set", "clique")
NO_DISTANCE = ("connected-dominating-set", "paired-dominating-set", "power-dominating-set")
UNCOUNTED = ("paired-dominating-set", "power-dominating-set")
MONOTONE = (
    "dominating-set",
    "total-dominating-set",
    "double-dominating-set",
    "vertex-cover",
    "locating-dominating-set",
    "identifying-code",
)


def subsets(nodes):
    return [set(chosen) for k in range(len(nodes) + 1) for chosen in combinations(nodes, k)]


def exact(number):
    """A short float stands for its decimal."""
    return Fraction(str(number))


@dataclass
class Case:
    """A graph, the arguments that state a problem on it, and each solution with its weight."""

    G: nx.Graph
    arguments: dict
    maximised: bool
    weights: dict = field(default_factory=dict)  # from frozensets

    @property
    def optimum(self):
        return (max if self.maximised else min)(self.weights.values(), default=None)

    @property
    def optima(self):
        best = self.optimum
        return {nodes for nodes, weight in self.weights.items() if weight == best}


def random_sum(rng, nodes):
    """Return a constraint in one of its spellings, and the test that it stands for."""
    scope = rng.sample(nodes, rng.randint(1, len(nodes)))
    unit = rng.choice([1, 1, Fraction(1, 3), 0.25, 10**12])
    least = rng.choice([1, 1, -3])
    terms = {v: rng.randint(least, 6) * unit for v in scope}
    if rng.random() < 0.3:
        unit, terms = 1, dict.fromkeys(scope, 1)
    low, high = sorted(sum(c for c in terms.values() if rng.random() < 0.5) for _ in range(2))
    spellings = [
        (f"..{high}", lambda total: total <= high),
        (f"{low}..", lambda total: total >= low),
        (f"{low}..{high}", lambda total: low <= total <= high),
        (f"..{low}, {high}..", lambda total: not low < total < high),
        ({low, high}, lambda total: total in (low, high)),
    ]
    if unit == 1:
        spellings.append(("even", lambda total: total % 2 == 0))
        spellings.append((range(low, high + 1), lambda total: low <= total <= high))
    allowed, test = rng.choice(spellings)
    given = scope if set(terms.values()) == {1} else terms
    return (given, allowed), lambda S: test(sum(terms.get(v, 0) for v in S))


def random_filters(rng, nodes):
    """Return arguments that choose among solutions, and their tests."""
    arguments, tests = {}, []
    if rng.random() < 0.7:
        sums = [random_sum(rng, nodes) for _ in range(rng.choice([1, 1, 2, 3]))]
        arguments["constraints"] = [constraint for constraint, _ in sums]
        tests += [test for _, test in sums]
    if rng.random() < 0.2:
        most = rng.randint(1, len(nodes))
        arguments["size"] = rng.choice([f"..{most}", range(most + 1), set(range(most + 1))])
        tests.append(lambda S: len(S) <= most)
    if rng.random() < 0.2:
        arguments["include"] = rng.sample(nodes, 1)
        tests.append(lambda S: S.issuperset(arguments["include"]))
    if rng.random() < 0.2:
        arguments["exclude"] = rng.sample(nodes, 1)
        tests.append(lambda S: S.isdisjoint(arguments["exclude"]))
    return arguments, tests


def within(G, radius):
    """Return the graph that joins the nodes within a radius, by the attribute "km"."""
    H = nx.create_empty_copy(G)
    paths = nx.all_pairs_dijkstra_path_length(G, radius, lambda u, v, edge: exact(edge["km"]))
    H.add_edges_from((u, v) for u, reached in paths for v in reached if u != v)
    return H


def random_case(rng, name):
    nodes = list("abcdefgh"[: rng.randint(3, 8)])
    directed = name in SETS and rng.random() < 0.2
    G = nx.gnp_random_graph(len(nodes), rng.uniform(0.25, 0.6), rng.randrange(10**9), directed)
    G = nx.relabel_nodes(G, dict(enumerate(nodes)))
    arguments, filters = random_filters(rng, nodes)
    case = Case(G, arguments | {"problem": name}, name in MAXIMISED)
    stated, near = case.arguments, G
    if name not in NO_DISTANCE and rng.random() < 0.3:
        nx.set_edge_attributes(G, {edge: rng.randint(0, 5) / 10 for edge in G.edges}, "km")
        stated |= {"length": "km", "distance": rng.randint(2, 6) / 10}
        near = within(G, exact(stated["distance"]))
    if rng.random() < 0.6:
        unit = rng.choice([1, Fraction(1, 7)])
        stated["weight"] = {v: rng.randint(-1, 5) * unit for v in nodes}
    if name in MONOTONE and rng.random() < 0.4:
        stated["minimal"] = True
    elif name in SETS and rng.random() < 0.4:
        stated["penalty"] = {v: rng.randint(0, 4) for v in rng.sample(nodes, 3)}
    if name == "power-dominating-set" and rng.random() < 0.6:
        stated["zero_injection"] = [v for v in nodes if rng.random() < 0.5]
    if rng.random() < 0.3:
        case.maximised = not case.maximised
    stated["objective"] = "max" if case.maximised else "min"
    penalties, weights = stated.get("penalty", {}), stated.get("weight", dict.fromkeys(nodes, 1))

    def broken(S):
        if name in SHAPES:
            return set()
        counted = near.pred if directed else near.adj
        return {v for v in nodes if not SETS[name][v not in S](len(S & set(counted[v])))}

    def holds(S):
        if "zero_injection" in stated:
            return observes(near, S, stated["zero_injection"])
        return SHAPES[name](near, S) if name in SHAPES else broken(S) <= penalties.keys()

    for S in subsets(nodes):
        if not (all(test(S) for test in filters) and holds(S)):
            continue
        if "minimal" in stated and any(holds(S - {v}) for v in S):
            continue
        fine = sum(penalties[v] for v in broken(S))
        case.weights[frozenset(S)] = sum(map(weights.get, S)) + (-fine if case.maximised else fine)
    return case
