"""Weights are exact where they can be, and never vanish."""

import json
import math
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import brute_force
import resdom
from resdom._answer import ask
from resdom._transport import engine
from resdom._transport.stopping import AbandonedError

pytestmark = pytest.mark.filterwarnings("error")

GRID = nx.grid_2d_graph(5, 5)
PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("heavy", "light"),
    [(1e20, 1.0), (10**20, 1), (1e300, 1 / 3), (1.0, 5e-324), (10**400, Fraction(1, 3))],
    ids=lambda weight: type(weight).__name__,
)
def test_light_nodes_count_beside_a_heavy_one(heavy, light):
    weight = dict.fromkeys(GRID, light) | {(0, 0): heavy}
    result = resdom.solve(GRID, "dominating-set", weight=weight)
    assert (result.status, result.size) == ("optimal", 7)
    assert result.weight == result.bound == 7 * light
    assert resdom.count(GRID, "dominating-set", weight=weight, objective="min") == resdom.count(
        GRID, "dominating-set", exclude=[(0, 0)], objective="min"
    )


@pytest.mark.parametrize(
    "kind", [lambda k: Fraction(k, 10), lambda k: Decimal(k) / 10, lambda k: k / 10]
)
def test_tenths_tie(kind):
    weight = {0: kind(1), 1: kind(3), 2: kind(2)}
    assert resdom.count(PATH, "dominating-set", weight=weight, objective="min") == 2
    result = resdom.solve(PATH, "dominating-set", weight=weight, exclude=[1])
    assert type(result.weight) is type(result.bound) is type(kind(1))
    assert result.weight == kind(1) + kind(2)


def test_long_floats_keep_their_binary_values():
    weight = {0: 2.0**-40, 1: 3 * 2.0**-40, 2: 2.0**-39}
    assert resdom.count(PATH, "dominating-set", weight=weight, objective="min") == 2
    weight = {0: 0.1, 1: 0.1 + 0.2, 2: 0.25}
    assert resdom.solve(PATH, "dominating-set", weight=weight).nodes == {1}


def test_a_decimal_total_keeps_every_digit():
    weight = {0: Decimal("1e40"), 1: Decimal("3e40"), 2: Decimal("0.01")}
    assert resdom.solve(PATH, "dominating-set", weight=weight).weight == Decimal(f"{10**40}.01")


def test_one_number_serves_for_all():
    assert resdom.solve(GRID, "dominating-set", weight=Fraction(1, 2)).weight == Fraction(7, 2)
    assert resdom.solve(GRID, "dominating-set", shift=1).size == 0


LARGE = {
    "scales": lambda rng: rng.randint(-4, 9) * rng.choice([1, 10**25, 7**90]),
    "costs on top": lambda rng: rng.randint(-3, 5) * 10**30 + rng.randint(-9, 9),
    "each above the rest": lambda rng: rng.choice([-1, 1]) * 3 ** (40 * rng.randrange(9)),
    "fractions": lambda rng: Fraction(rng.randint(-9, 9), rng.choice([1, 3, 7, 10**40])),
}


@pytest.mark.parametrize("kind", LARGE)
def test_optima_and_ties_are_exact(kind):
    for seed in range(15):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(8, 0.3, seed)
        weight = {node: LARGE[kind](rng) for node in G}
        found = brute_force.solutions(G, lambda count: True, lambda count: count > 0)
        totals = [sum(weight[node] for node in nodes) for nodes in found]
        for objective, best in ("min", min(totals)), ("max", max(totals)):
            stated = {"problem": "dominating-set", "weight": weight, "objective": objective}
            assert resdom.solve(G, **stated).weight == best
            assert resdom.count(G, **stated) == totals.count(best)


def test_floats_of_two_scales_are_each_told_apart():
    rng = random.Random(1)
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(20))
    weight = {v: rng.uniform(1, 2) * (1e40 if v < 20 else 1) for v in G}
    cheaper = {min(edge, key=weight.get) for edge in G.edges}
    assert resdom.solve(G, "dominating-set", weight=weight).nodes == cheaper


@pytest.mark.parametrize("light", [1, Fraction(1, 3), Decimal("0.1"), 0.1])
def test_a_bound_at_the_time_limit_is_in_the_given_units(light):
    G = nx.random_regular_graph(8, 400, seed=1)
    weight = dict.fromkeys(G, light) | {0: 10**30}
    result = resdom.solve(G, "dominating-set", weight=weight, time_limit=0.05)
    assert type(result.bound) is type(light)
    assert 0 <= result.bound <= 400 * light
    assert result.nodes is None or result.bound <= result.weight


def tree_optima(T, weight):
    """Return the least weight of a dominating set of a tree, and how many have it, exactly."""

    def times(a, b):
        return a[0] + b[0], a[1] * b[1]

    def least(*ways):
        best = min(cost for cost, _ in ways)
        return best, sum(count for cost, count in ways if cost == best)

    never = Fraction(10**400), 0
    states = {v: [(Fraction(weight[v]), 1), never, (0, 1)] for v in T}  # selected, served, waiting
    for v, child in reversed(list(nx.bfs_edges(T, 0))):
        (selected, served, waiting), below = states[v], states[child]
        served = least(times(served, least(*below[:2])), times(waiting, below[0]))
        states[v] = [times(selected, least(*below)), served, times(waiting, below[1])]
    return least(*states[0][:2])


FLOATS = {
    "uniform": lambda rng, degree: rng.random(),
    "lognormal": lambda rng, degree: rng.lognormvariate(0, 6),
    "any magnitude": lambda rng, degree: 10 ** rng.uniform(-40, 40),
    "giants": lambda rng, degree: 1e18 if rng.random() < 0.1 else rng.random(),
    "reciprocal": lambda rng, degree: 1 / degree,
    "root": lambda rng, degree: math.sqrt(degree),
    "logarithm": lambda rng, degree: math.log(1 + degree),
}


@pytest.mark.parametrize("kind", FLOATS)
def test_thousands_of_floats(kind):
    rng, T = random.Random(1), nx.random_labeled_tree(2000, seed=1)
    weight = {v: FLOATS[kind](rng, degree) for v, degree in T.degree}
    best, optima = tree_optima(T, weight)
    stated = {"G": T, "problem": "dominating-set", "weight": weight, "objective": "min"}
    with ThreadPoolExecutor(2) as pool:
        for executor in None, pool:
            result = resdom.solve(**stated, executor=executor)
            assert result.status == "optimal"
            assert result.bound <= float(best) <= result.weight <= result.bound * (1 + 1.001e-12)
            assert resdom.count(**stated, executor=executor) == optima
    (drawn,) = resdom.sample(**stated)
    assert sum(Fraction(weight[v]) for v in drawn) == best
    roles = resdom.roles(**stated)
    assert ("sometimes" in roles.values()) == (optima > 1)
    assert all(roles[v] != ("never" if v in drawn else "always") for v in T)


@pytest.mark.parametrize("light", [0, 1])
def test_a_heavy_node_that_is_not_needed_hides_no_difference(binary, tmp_path, light):
    rng, G = random.Random(1), nx.empty_graph(44)
    G.add_edge(0, 1)
    weight = {v: 2.0 ** (v - 2) * (1 + rng.random() / 9) for v in G}
    weight |= {light: 1.0000001, 1 - light: 1.0000004}
    stated = {
        "problem": "dominating-set",
        "weight": weight,
        "rho": dict.fromkeys(range(2, 44), "all"),
    }
    result = resdom.solve(G, **stated)
    assert (result.nodes, result.bound) == ({light}, 1.0000001)
    resdom.write(G, tmp_path / "g.gr", **stated)
    output = subprocess.check_output([binary, tmp_path / "g.gr"], text=True)
    assert output == f"c status optimal\nc weight 1.0000001\n1\n{light}\n"


def test_the_command_takes_thousands_of_floats(binary, tmp_path):
    rng, T = random.Random(1), nx.random_labeled_tree(2000, seed=1)
    weight = {v: rng.lognormvariate(0, 2) for v in T}
    best, optima = tree_optima(T, {v: repr(w) for v, w in weight.items()})
    resdom.write(T, tmp_path / "g.gr", "dominating-set", weight=weight)
    output = subprocess.check_output([binary, "--json", tmp_path / "g.gr"])
    answer = json.loads(output, parse_float=Fraction)
    assert answer["bound"] <= best == answer["weight"]
    counted = subprocess.check_output([binary, "count", "--objective", "min", tmp_path / "g.gr"])
    assert int(counted) == optima


def test_fractions_are_exact_even_without_a_small_common_unit():
    T = nx.random_labeled_tree(300, seed=1)
    weight = {v: Fraction(1, v + 1) for v in T}
    result = resdom.solve(T, "dominating-set", weight=weight)
    assert result.weight == result.bound == tree_optima(T, weight)[0]


def test_penalties_count_once_towards_the_limit(tmp_path):
    stated = {"weight": 1, "penalty": {0: 2**62 - 3}, "exclude": [0, 1]}
    assert resdom.solve(PATH, "dominating-set", **stated, proof=tmp_path / "p").weight == 2**62 - 2


def test_the_bar_shows_the_given_weights():
    G = nx.random_regular_graph(8, 200, seed=1)
    for weight in 0.25, {v: 0.25 + v / 7e6 for v in G} | {0: 1e9 / 7}:
        request, _, _ = ask("solve", G=G, problem="dominating-set", weight=weight, time_limit=50)

        def watch(done, bounds):
            if bounds and bounds[0] < 200:
                assert 0 <= bounds[1] <= bounds[0] < 25
                raise AbandonedError

        with pytest.raises(AbandonedError):
            engine.exchange(request, watch)


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        ({v: 1.7 ** (v // 2) for v in range(600)}, "too fine to tell the best solutions apart"),
        ({v: Fraction(1, 10**9 + v) for v in range(2000)}, "common denominator"),
    ],
)
def test_weights_with_no_form_are_refused_only_where_they_matter(weight, message):
    G = nx.Graph((v, v + 1) for v in range(0, len(weight), 2))
    with pytest.raises(resdom.InputError, match=message):
        resdom.count(G, "dominating-set", weight=weight, objective="min")
    assert resdom.is_solution(G, G, "dominating-set", weight=weight)
    assert resdom.solve(G, "dominating-set", weight=weight, objective="any").weight > 0
