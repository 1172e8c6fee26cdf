"""The Python API against the oracle, on seeded random instances."""

import math
import random
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from networkx.algorithms.approximation import treewidth_min_fill_in

import brute_force
import resdom
from seeds import each_seed

METHODS = ["auto", "linear", "search", "treewidth"]
LABELS = [0, 1, -7, "a", "1", (0, 1), (1, ("x",)), 2.5, frozenset({3}), b"z", math.inf]


def random_graph(rng, directed):
    G = nx.DiGraph() if directed else nx.Graph()
    n = rng.randint(0, 9)
    G.add_nodes_from(rng.sample(LABELS, n) if rng.random() < 0.7 else range(n))
    density = rng.choice([0.15, 0.3, 0.6])
    pairs = permutations(G, 2) if directed else combinations(G, 2)
    G.add_edges_from([pair for pair in pairs if rng.random() < density])
    return G


def random_case(rng, directed=False):
    """Return a graph, the arguments of a problem on it, and every solution."""
    G = random_graph(rng, directed)
    m = rng.choice([2, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])
    s, r = rng.randrange(m), rng.randrange(m)
    planted = {node for node in G if rng.random() < 0.5}
    shift = {}
    if rng.random() < 0.8:  # otherwise most instances have no solution
        for node in G:
            count = len(planted.intersection(G.predecessors(node) if directed else G[node]))
            shift[node] = (s if node in planted else r) - count + m * rng.randint(-2, 2)
    conditions = {
        "shift": shift,
        "include": [node for node in G if rng.random() < 0.04],
        "exclude": [node for node in G if rng.random() < 0.04],
    }
    sigma, rho = brute_force.residue_class(s, m), brute_force.residue_class(r, m)
    arguments = {"sigma": f"{s} mod {m}", "rho": f"{r} mod {m}", **conditions}
    return G, arguments, brute_force.solutions(G, sigma, rho, **conditions)


def assert_best(result, solutions, objective, weight):
    if not solutions:
        assert result.status == "infeasible"
        assert result.nodes is result.size is result.weight is result.bound is None
        return
    assert result.status == "optimal"
    assert result.nodes in solutions
    assert result.size == len(result.nodes)
    assert result.weight == weight(result.nodes)
    if objective == "any":
        assert result.bound is None
    else:
        best = {"min": min, "max": max}[objective](map(weight, solutions))
        assert result.weight == result.bound == best


@pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])
@pytest.mark.parametrize("method", METHODS)
@each_seed(15, 60)
def test_every_query_agrees_with_the_oracle(seed, method, directed):
    rng = random.Random(seed)
    G, arguments, solutions = random_case(rng, directed)
    assert resdom.sizes(G, method=method, **arguments) == sorted(set(map(len, solutions)))
    for objective in "min", "max", "any":
        result = resdom.solve(G, objective=objective, method=method, **arguments)
        assert_best(result, solutions, objective, len)
    for size in range(len(G) + 2):
        sized = [nodes for nodes in solutions if len(nodes) == size]
        assert_best(resdom.solve(G, size=size, method=method, **arguments), sized, "min", len)
    guesses = [{node for node in G if rng.random() < 0.5} for _ in range(5)]
    for nodes in guesses + solutions[:5]:
        assert resdom.is_solution(G, nodes, **arguments) == (nodes in solutions)


@pytest.mark.parametrize("method", ["auto", "linear"])
@pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])
def test_certificates_hold_and_come_whenever_the_equations_fail(directed, method):
    rng = random.Random(4000)
    certified = 0
    for _ in range(150):
        G = random_graph(rng, directed)
        G = G.subgraph(list(G)[:4])
        m = rng.choice([2, 3, 4, 6])
        s, r = rng.randrange(m), rng.randrange(m)
        shift = {v: rng.randint(-m, m) for v in G}
        fixed = {v: rng.randrange(2) for v in G if rng.random() < 0.15}
        rows = {v: dict.fromkeys(G.pred[v] if directed else G[v], 1) | {v: r - s} for v in G}

        def errors(x, rows=rows, r=r, shift=shift, m=m):
            return {v: (sum(a * x[u] for u, a in rows[v].items()) - r + shift[v]) % m for v in rows}

        ranges = [[fixed[v]] if v in fixed else range(m) for v in G]
        attempts = [errors(dict(zip(G, values, strict=True))) for values in product(*ranges)]
        result = resdom.solve(
            G,
            sigma=f"{s} mod {m}",
            rho=f"{r} mod {m}",
            shift=shift,
            include=[v for v in fixed if fixed[v]],
            exclude=[v for v in fixed if not fixed[v]],
            method=method,
        )
        if any(not any(error.values()) for error in attempts):
            assert result.certificate is None
            continue
        certified += 1
        assert (result.status, result.certificate.modulus) == ("infeasible", m)
        multipliers = result.certificate.multipliers
        (combined,) = {sum(y * error[v] for v, y in multipliers.items()) % m for error in attempts}
        assert combined != 0
    assert certified > 30


SETS = {
    "all": lambda count: True,
    "0": lambda count: count == 0,
    "1..": lambda count: count >= 1,
    "1..2": lambda count: count in (1, 2),
    "1, 0 mod 3": lambda count: count == 1 or count % 3 == 0,
}


@each_seed(15, 60)
def test_other_sets_agree_with_the_oracle(seed):
    rng = random.Random(3000 + seed)
    G = random_graph(rng, directed=seed % 4 == 0)
    sigma, rho = rng.choices(list(SETS), k=2)
    solutions = brute_force.solutions(G, SETS[sigma], SETS[rho])
    assert resdom.sizes(G, sigma=sigma, rho=rho) == sorted(set(map(len, solutions)))
    for objective, method in product(["min", "max"], ["auto", "search"]):
        result = resdom.solve(G, sigma=sigma, rho=rho, objective=objective, method=method)
        assert_best(result, solutions, objective, len)


WEIGHTS = {
    "small": (lambda rng: rng.randint(-5, 9), sum),
    "huge": (lambda rng: rng.choice([-1, 1]) * 2**58 + rng.randint(-3, 3), sum),
    "float": (lambda rng: rng.uniform(-1, 2), math.fsum),
    "tiny float": (lambda rng: rng.uniform(1, 2) * 1e-300, math.fsum),
}


@pytest.mark.parametrize("kind", WEIGHTS)
@each_seed(15, 60)
def test_weighted_optima_agree_with_the_oracle(seed, kind):
    rng = random.Random(1000 + seed)
    G, arguments, solutions = random_case(rng)
    draw, add = WEIGHTS[kind]
    weights = {node: draw(rng) for node in G}
    size = len(rng.choice(solutions)) if solutions and seed % 3 == 0 else None
    wanted = [nodes for nodes in solutions if size in (None, len(nodes))]
    for objective, method in product(["min", "max"], METHODS):
        result = resdom.solve(
            G, objective=objective, weight=weights, size=size, method=method, **arguments
        )
        assert_best(result, wanted, objective, lambda nodes: add(weights[v] for v in nodes))


@each_seed(15, 60)
def test_a_given_decomposition_gives_the_same_optimum(seed):
    G, arguments, solutions = random_case(random.Random(2000 + seed))
    pair = treewidth_min_fill_in(G)
    for given in pair, pair[1], resdom.tree_decomposition(G):
        result = resdom.solve(G, decomposition=given, method="treewidth", **arguments)
        assert_best(result, solutions, "min", len)


@each_seed(15, 60)
def test_tree_decomposition_meets_the_definition(seed):
    rng = random.Random(seed)
    G = nx.gnm_random_graph(rng.randint(1, 40), rng.randint(0, 70), seed, directed=seed % 4 == 0)
    G = nx.relabel_nodes(G, dict(enumerate(LABELS)))
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    width, tree = resdom.tree_decomposition(G)
    assert nx.is_tree(tree)
    assert width == max(map(len, tree)) - 1
    assert all(any({u, v} <= bag for bag in tree) for u, v in G.edges)
    assert all(nx.is_connected(tree.subgraph(bag for bag in tree if v in bag)) for v in G)
