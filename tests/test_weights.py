"""Weights are exact where they can be, and never vanish."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise, product

import networkx as nx
import pytest

import brute_force
import resdom
from resdom._scale import ROOM, round_off, shrink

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


@pytest.mark.parametrize("kind", list(LARGE)[:3])
def test_shrinking_keeps_sums_and_bounds(kind):
    for seed in range(30):
        rng = random.Random(seed)
        values = [LARGE[kind](rng) for _ in range(6)]
        scale = shrink(values)
        assert sum(map(abs, scale.values)) <= ROOM
        sums = {dot(bits, scale.values): dot(bits, values) for bits in product([0, 1], repeat=6)}
        assert len(sums) == len({dot(bits, values) for bits in product([0, 1], repeat=6)})
        assert all(scale.restore(scaled) == given for scaled, given in sums.items())
        points = sorted({scaled + step for scaled in sums for step in (-2, -1, 0, 1, 2)})
        assert all(scale.restore(a) <= scale.restore(b) for a, b in pairwise(points))


def dot(bits, values):
    return sum(value for bit, value in zip(bits, values, strict=True) if bit)


def test_what_is_rounded_fits_and_keeps_its_bits():
    rounded_sets = 0
    for seed in range(300):
        rng = random.Random(seed)
        shifts = [rng.randrange(120) for _ in range(rng.randint(1, 3))]
        values = [rng.randint(-(2**53), 2**53) << rng.choice(shifts) for _ in range(12)]
        if rounded := round_off(values, 10):
            rounded_sets += 1
            assert shrink(rounded)
            assert all(abs(a - b) << 10 <= abs(a) for a, b in zip(values, rounded, strict=True))
    assert rounded_sets > 200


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


def spread(decades):
    """Return weights with no gap between their scales."""
    return {v: 1.7**-v for v in range(round(decades / math.log10(1.7)))}


def test_coarse_rounding_is_announced():
    weight = spread(13)
    G = nx.empty_graph(len(weight))
    with pytest.warns(UserWarning, match="rounding moves it by") as caught:
        assert resdom.solve(G, "independent-set", weight=weight).size == len(G)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        (spread(40), "from that of 173 to that of 0, are too finely spread"),
        ({v: Fraction(1, v + 1) for v in range(60)}, "give them as floats"),
        ({v: Fraction(1, 10**9 + v) for v in range(2000)}, "common denominator"),
    ],
)
def test_weights_with_no_form_are_refused_only_where_they_matter(weight, message):
    G = nx.path_graph(len(weight))
    with pytest.raises(resdom.InputError, match=message):
        resdom.solve(G, "dominating-set", weight=weight)
    assert resdom.is_solution(G, G, "dominating-set", weight=weight)
    assert resdom.solve(G, "dominating-set", weight=weight, objective="any").weight > 0
