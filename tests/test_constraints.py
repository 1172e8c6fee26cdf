"""Constraints, radii, gaps and starts: their spellings, their errors and their conflicts."""

import math
import pickle
import random
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import resdom
from definitions import NAMES, UNCOUNTED, random_case
from resdom import InputError
from seeds import each_seed

COST = {"a": 1, "b": 9, "c": 1, "d": 8, "e": 1}


@pytest.fixture
def path():
    G = nx.path_graph("abcde")
    nx.set_node_attributes(G, COST, "cost")
    nx.set_edge_attributes(G, 100, "metres")
    return G


@pytest.mark.parametrize(
    "constraint",
    [
        ("cost", "..8"),
        (COST, range(9)),
        (pd.Series(COST), 3),
        (pd.Series(COST) / 10, "..0.3"),
        (pd.Series(COST) > 5, np.int64(0)),
        ({v: Decimal(c) / 100 for v, c in COST.items()}, Decimal("0.03")),
        ({v: -Fraction(c, 3) for v, c in COST.items()}, "-4/3.."),
        ({v: c * 10**30 for v, c in COST.items()}, f"..{4 * 10**30}"),
        ({v: c * math.pi for v, c in COST.items()}, f"..{3 * math.pi}"),
        (["b", "d", "b"], 0),
        (iter("ace"), [3]),
        (pd.Index(["a", "c", "e"]), "3.."),
    ],
)
def test_spellings(path, constraint):
    assert resdom.solve(path, "dominating-set", constraints=[constraint]).nodes == set("ace")


@pytest.mark.parametrize(
    ("constraints", "message"),
    [
        (("cost", "..8"), r"constraints\[0\] is no pair: 'cost'"),
        ((pd.Series(COST), "..8"), r"constraints\[0\] is no pair: a Series"),
        ("cost", "must be a list of"),
        (COST, r"constraints\['a'\] is no pair"),
        ([("price", "..8")], "no node has the attribute 'price'"),
        ([("metres", "..8")], "is an edge attribute"),
        ([(["z"], 1)], r"constraints\[0\]: 'z' is not a node"),
        ([({"a": math.nan}, 1)], r"constraints\[0\]: the coefficient of 'a' is nan"),
        ([([True, False, True, False, True], 1)], "not a mask"),
        ([(COST, "..8"), (COST, "<= 8")], r"constraints\[1\]: bad set.*write \.\.5 for at most"),
        ({"budget": (COST, "9..3")}, r"constraints\['budget'\]: .*ends before it starts"),
        ([(COST, (None, 8))], 'such as "..40"'),
        ([(COST, math.inf)], "cannot hold inf"),
        ([({"a": 0.5}, "even")], "whole coefficients"),
    ],
)
def test_a_bad_constraint_is_named(path, constraints, message):
    with pytest.raises(InputError, match=message):
        resdom.solve(path, "dominating-set", constraints=constraints)


def test_an_empty_set_allows_nothing(path):
    assert resdom.count(path, "dominating-set", constraints=[("cost", [])]) == 0
    assert resdom.count(path, "dominating-set", size=[]) == 0


def test_sizes_as_sets(path):
    assert resdom.solve(path, "dominating-set", size="odd").size == 3
    assert resdom.count_by_size(path, "dominating-set", size="..2,5") == {2: 3, 5: 1}
    assert resdom.solve(path, "dominating-set", size=2**63 - 1).status == "infeasible"


@pytest.mark.parametrize("pieces", [None, 4])
def test_a_conflict_names_the_budget(pieces):
    G = nx.grid_2d_graph(4, 12)
    constraints = {"quota": ([(0, 0), (3, 11)], "1.."), "<budget>": (dict.fromkeys(G, 2.5), "..20")}
    with ThreadPoolExecutor(2) as pool:
        spread = {"executor": pool, "pieces": pieces} if pieces else {}
        result = resdom.solve(G, "dominating-set", constraints=constraints, **spread)
    assert (result.conflict, list(result.blamed)) == (set(), ["<budget>"])
    assert repr(result) == "<Result infeasible: conflict at constraints['<budget>'] (..20)>"
    assert "&lt;budget&gt;" in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)).blamed == result.blamed


@pytest.mark.parametrize("size", ["..1", 6])
def test_a_conflict_names_the_size(path, size):
    assert resdom.solve(path, "dominating-set", size=size).blamed == {"size": f"size ({size})"}


def test_a_budget_is_not_blamed_for_a_node_out_of_reach(path):
    result = resdom.solve(path, "dominating-set", exclude=["a", "b"], constraints=[(COST, "..99")])
    assert (result.conflict, result.blamed) == ({"a"}, None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"start": ["b"]}, "'d' is not selected and has 0 selected neighbours"),
        ({"start": []}, "'a' is not selected"),
        ({"start": ["b", "z"]}, "start: 'z' is not a node"),
        ({"start": ["b", "d"], "exclude": ["d"]}, "'d' is selected but must be excluded"),
        ({"start": ["b", "d"], "size": 3}, r"it has 2 for size \(3\)"),
        ({"start": ["a", "b", "d"], "minimal": True}, "'a' can be dropped"),
        (
            {"start": ["b", "d"], "constraints": [({"b": 0.25, "d": 0.5}, "..0.7")]},
            r"it has 0.75 for constraints\[0\] \(..0.7\)",
        ),
        ({"gap": -0.1}, "gap must be a share"),
        ({"gap": math.nan}, "gap must be a share"),
        ({"gap": "1%"}, "gap must be a share"),
        ({"minimal": "yes"}, "minimal must be True or False"),
        ({"zero_injection": []}, "power-dominating-set"),
    ],
)
def test_bad_options(path, arguments, message):
    with pytest.raises(InputError, match=message):
        resdom.solve(path, "dominating-set", **arguments)


def test_only_a_solve_is_steered(path):
    for question in resdom.count, resdom.solutions, resdom.roles, resdom.frequencies:
        with pytest.raises(TypeError, match="'gap'"):
            question(path, "dominating-set", gap=0.1)
    with pytest.raises(InputError, match="ranked needs"):
        resdom.solutions(path, "dominating-set", ranked=True, objective="any")


@pytest.mark.parametrize("pieces", [None, 8])
def test_a_start_survives_a_time_limit(pieces):
    G = nx.grid_2d_graph(40, 40)
    start = {(r, c) for r, c in G if (r + 2 * c) % 5 == 0}
    start |= {v for v in G if v not in start and start.isdisjoint(G[v])}
    with ThreadPoolExecutor(2) as pool:
        spread = {"executor": pool, "pieces": pieces} if pieces else {}
        result = resdom.solve(G, "dominating-set", start=start, time_limit=0, **spread)
    assert result.size <= len(start)


def test_a_gap_ends_a_hard_solve():
    result = resdom.solve(nx.random_regular_graph(6, 400, seed=1), "dominating-set", gap=0.5)
    assert result.status == "feasible"
    assert result.bound >= result.weight / 2


def test_many_graphs_share_iterators(path):
    arguments = {"constraints": iter([(iter("bd"), iter([0]))]), "start": iter("ace")}
    results = resdom.solve_many([path, path], "dominating-set", **arguments)
    assert [result.nodes for result in results] == [set("ace")] * 2
    with pytest.raises(InputError, match="bad set"):
        resdom.solve_many([path], "dominating-set", constraints=[(COST, "most")])


def test_a_radius_takes_the_shortest_of_parallel_arcs():
    G = nx.MultiDiGraph()
    G.add_weighted_edges_from([("a", "b", 9), ("a", "b", 0.1), ("b", "c", Fraction(1, 5))], "km")
    G.add_edge("c", "a", km=math.inf)
    assert resdom.solve(G, "dominating-set", distance=0.3, length="km").nodes == {"a"}
    assert resdom.solve(G, "dominating-set", distance=0, length="km").size == 3


def test_a_radius_keeps_self_loops(path):
    path.add_edge("a", "a", metres=500)
    assert resdom.solve(path, "vertex-cover", distance=1, length="metres").nodes == {"a"}
    with pytest.warns(resdom.SelfLoopWarning):
        assert resdom.solve(path, "dominating-set", distance=200, length="metres").nodes == {"c"}


@pytest.mark.parametrize("length", [-1, math.nan, None, "100", True, -math.inf])
def test_a_bad_length_names_its_edge(path, length):
    path.edges["b", "c"]["metres"] = length
    with pytest.raises(InputError, match=r"the edge \('b', 'c'\)"):
        resdom.solve(path, "dominating-set", distance=800, length="metres")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"distance": None}, "length needs a distance"),
        ({"distance": -1}, "distance must be a finite number"),
        ({"distance": 2.5, "length": None}, "unless length names"),
        ({"length": "km"}, "no edge has the attribute 'km'; the edges' attributes are 'metres'"),
        ({"problem": "connected-dominating-set"}, "takes no distance"),
        ({"problem": "power-dominating-set"}, "takes no distance"),
        ({"decomposition": nx.empty_graph([frozenset("abcde")])}, "of no use at a distance"),
    ],
)
def test_a_bad_radius(path, arguments, message):
    stated = {"problem": "dominating-set", "distance": 100, "length": "metres"}
    with pytest.raises(InputError, match=message):
        resdom.solve(path, **stated | arguments)


def test_a_radius_keeps_the_limits():
    G = nx.star_graph(3000)
    nx.set_edge_attributes(G, 1, "km")
    stated = {"problem": "dominating-set", "distance": 2, "length": "km"}
    with pytest.raises(resdom.LimitError, match="raise memory_limit"):
        resdom.solve(G, **stated, memory_limit="8M")
    assert resdom.solve(G, **stated, time_limit=0).status == "unknown"
    assert resdom.solve_many([G], **stated, time_limit=0)[0].status == "unknown"
    assert resdom.roles(G, **stated, time_limit=0) == dict.fromkeys(G, "unknown")
    with pytest.raises(resdom.LimitError, match="time limit"):
        resdom.count(G, **stated, time_limit=0)


@pytest.mark.skipif(not shutil.which("veripb"), reason="make proofs installs veripb")
@pytest.mark.parametrize("name", NAMES)
@each_seed(1, 20)
def test_a_proof_is_accepted_or_refused(name, seed, tmp_path):
    rng = random.Random(f"proof {name} {seed}")
    for _ in range(4):
        case = random_case(rng, name)
        if name in ("connected-dominating-set", *UNCOUNTED) or "minimal" in case.arguments:
            with pytest.raises(InputError, match="proof"):
                resdom.solve(case.G, **case.arguments, proof=tmp_path / "p")
            continue
        result = resdom.solve(case.G, **case.arguments, proof=tmp_path / "p")
        assert result.weight == case.optimum
        command = ["veripb", tmp_path / "p.opb", tmp_path / "p.pbp"]
        verdict = subprocess.run(command, capture_output=True, text=True, check=False).stdout
        assert ("s VERIFIED BOUNDS" if case.weights else "s VERIFIED") in verdict
