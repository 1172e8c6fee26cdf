"""Set covers and hitting sets with demands, penalties and constraints."""

import random
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import resdom
from definitions import random_filters, subsets
from resdom import InputError
from seeds import each_seed

SERVES = {"north": ["x", "y"], "centre": ["y", "z"], "south": ["z"]}
PAIRS = pd.Series(SERVES).explode()
TABLE = pd.crosstab(PAIRS.to_numpy(), PAIRS.index)


def random_cover(rng):
    """Return a table, its arguments, and each solution's weight and broken clients."""
    sites, clients = range(10, rng.randint(13, 17)), range(12, rng.randint(14, 19))  # they overlap
    cells = [[int(rng.random() < 0.55) for _ in sites] for _ in clients]
    table = pd.DataFrame(cells, index=clients, columns=sites)
    arguments, filters = random_filters(rng, list(sites))
    arguments["weight"] = weight = pd.Series({site: rng.randint(0, 5) for site in sites})
    demand, penalty = {}, {}
    if rng.random() < 0.5:
        arguments["demand"] = demand = {c: rng.randint(0, 2) for c in rng.sample(clients, 2)}
    if rng.random() < 0.3:
        arguments["minimal"] = True
    elif rng.random() < 0.6:
        penalty = {c: rng.randint(0, 6) for c in clients if rng.random() < 0.8}
        arguments["penalty"] = pd.Series(penalty)
    near = {c: set(table.columns[table.loc[c] == 1]) for c in clients}

    def short(S):
        return {c for c in clients if len(S & near[c]) < demand.get(c, 1)}

    plans = {}
    for S in subsets(sites):
        has_spare = "minimal" in arguments and any(not short(S - {site}) for site in S)
        if short(S) <= penalty.keys() and all(test(S) for test in filters) and not has_spare:
            total = sum(map(weight.get, S)) + sum(map(penalty.get, short(S)))
            plans[frozenset(S)] = total, short(S)
    return table, near, arguments, plans


@each_seed(30, 600)
def test_against_brute_force(seed):
    rng = random.Random(seed)
    table, near, arguments, plans = random_cover(rng)
    weights = sorted(weight for weight, _ in plans.values())
    serves = {site: [c for c in near if site in near[c]] for site in table}
    start = {"start": rng.choice(list(plans))} if plans else {}
    with ThreadPoolExecutor(2) as pool:
        results = [
            resdom.set_cover(table, **arguments),
            resdom.set_cover(serves, universe=list(near), **arguments, **start),
            resdom.hitting_set(table, **arguments, **start, executor=pool),
        ]
    for result in results:
        assert result.status == ("optimal" if plans else "infeasible")
        if plans:
            assert (result.weight, result.broken) == plans[frozenset(result.nodes)]
            assert result.weight == weights[0]
        assert (result.conflict or set()) <= {*near, *arguments.get("include", ())}
    needs = {name: arguments.pop(name, None) for name in ("demand", "penalty")}
    G = resdom.incidence_graph(table, **needs)
    stated = G.graph | arguments | {"exclude": {*G.graph["exclude"], *arguments.get("exclude", ())}}
    ranked = resdom.solutions(G, **stated, ranked=True)
    assert [plans[frozenset(plan)][0] for plan in ranked] == weights


@pytest.mark.parametrize("sets", [SERVES, TABLE], ids=["dict", "frame"])
def test_a_client_out_of_reach_does_not_vanish(sets):
    people = pd.Series({"x": 5, "y": 5, "z": 5, "island": 7})
    result = resdom.set_cover(sets, penalty=people)
    assert (result.weight, result.broken) == (9, {"island"})
    assert resdom.set_cover(sets, demand={"island": 1}).conflict == {"island"}
    assert resdom.set_cover(sets, universe=people.index, penalty=3).broken == {"island"}
    assert resdom.set_cover(sets, universe=["x", "z"], penalty=people[:3]).broken == set()
    G = resdom.incidence_graph(sets, cover=True, penalty=people)
    assert resdom.solve(G, **G.graph).broken == {("set", "island")}


def test_a_conflict_keeps_the_labels():
    assert resdom.set_cover(TABLE, demand=2).conflict == {"x"}
    assert resdom.hitting_set([{1, 2}, {3}], demand=defaultdict(lambda: 2)).conflict == {1}
    for demand in None, {"z": 2}:
        result = resdom.set_cover(TABLE, demand=demand, constraints={"staff": (list(TABLE), "..1")})
        assert (result.conflict, list(result.blamed)) == (set(), ["staff"])
    assert resdom.set_cover(TABLE, size=9).blamed == {"size": "size (9)"}


@pytest.mark.parametrize(
    ("sets", "arguments", "message"),
    [
        (TABLE, {"demand": 1.5}, "the demand of 'x' is 1.5, not an integer"),
        (TABLE, {"demand": {"y": -1}}, "the demand of 'y' is -1"),
        (TABLE, {"penalty": pd.Series({"y": np.nan})}, "the penalty of 'y' is nan"),
        (TABLE, {"penalty": [1, 2, 3]}, "penalty must be a mapping, a Series or one number"),
        (TABLE, {"penalty": "people"}, "penalty must be a mapping"),
        (TABLE, {"penalty": pd.Series([1, 2], ["x", "x"])}, "two values for 'x'"),
        (TABLE, {"penalty": {"north": 1}}, "'north', which are selected"),
        (TABLE, {"penalty": {"w": 1}, "universe": ["x"]}, "'w' is in no set, and not in"),
        (TABLE, {"start": ["north"]}, "start is no solution: 'z' needs 1, and it gives 0"),
        (TABLE, {"demand": 2, "include": ["x"]}, "include: 'x' is not among"),
        (TABLE, {"constraints": [("cost", "..3")]}, "no node has the attribute 'cost'"),
        (TABLE, {"penalty": 1, "minimal": True}, "no penalties"),
        (TABLE.iloc[[0, 0]], {"penalty": 1}, "several rows for 'x'"),
        (TABLE.to_numpy(), {"demand": {3: 1}}, "3 is not the index of one of 3 rows"),
        ({"north": [0, 2]}, {"penalty": {"0": 1}}, "'0', which sets has in another type"),
    ],
)
def test_bad_needs(sets, arguments, message):
    with pytest.raises(InputError, match=message):
        resdom.set_cover(sets, **arguments)
