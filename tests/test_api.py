"""The forms that arguments and results take."""

import copy
import math
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import resdom

PATH = nx.path_graph("abc")
EDGE = nx.Graph([("a", "b")])  # either end alone solves lights-out


def test_result_of_the_classic_board():
    result = resdom.solve(nx.grid_2d_graph(5, 5), "lights-out", method="treewidth")
    assert result.status is resdom.Status.OPTIMAL
    assert (result.size, result.weight, result.bound) == (15, 15, 15)
    assert type(result.nodes) is set
    assert result.stats.method == "treewidth"
    assert result.stats.width >= 5
    assert result.stats.states > 0
    assert pickle.loads(pickle.dumps(result)) == result


def test_the_empty_graph_has_the_empty_solution():
    assert resdom.solve(nx.Graph(), "lights-out").nodes == set()
    assert resdom.sizes(nx.Graph(), "lights-out") == [0]
    width, tree = resdom.tree_decomposition(nx.Graph())
    assert (width, list(tree)) == (-1, [frozenset()])


def test_labels_come_back_as_the_same_objects():
    centre = object()
    assert resdom.solve(nx.Graph([(centre, 1), (centre, "1")]), "lights-out").nodes == {centre}


def test_an_edge_may_name_a_node_by_an_equal_label():
    G = nx.empty_graph(3)
    G.add_edges_from([(0, 1.0), (np.int64(2), True)])
    assert resdom.solve(G, "lights-out").nodes == {1}


def test_integer_labels_out_of_order():
    assert resdom.solve(nx.Graph([(2, 0), (0, 1)]), "lights-out").nodes == {0}


@pytest.mark.parametrize("label", [int, str])
def test_a_large_graph(label):
    G = nx.path_graph(map(label, range(30_000)))
    assert resdom.solve(G, "lights-out").nodes == set(map(label, range(1, 30_000, 3)))


@pytest.mark.parametrize(
    "view",
    [
        nx.path_graph(50).subgraph([9, 7, 8]),
        nx.MultiGraph([(7, 8), (8, 7), (8, 9), (9, 10)]).subgraph([7, 8, 9]),
        nx.DiGraph([(7, 8), (8, 7), (9, 8)]).to_undirected(as_view=True),
        nx.freeze(nx.path_graph([7, 8, 9])),
    ],
)
def test_graph_views(view):
    assert resdom.solve(view, "lights-out").nodes == {8}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_a_directed_graph_counts_predecessors(kind):
    G = kind([("a", "b"), ("a", "b")])
    assert resdom.solve(G, "lights-out", objective="max").nodes == {"a"}
    assert resdom.solve(G.reverse(copy=False), "lights-out").nodes == {"b"}


def test_self_loops_give_one_warning_and_the_graph_is_unchanged():
    G = nx.MultiGraph(["ab", "ab", "bc", "aa", "aa", "bb"])
    nx.set_node_attributes(G, 0.5, "cost")
    before = copy.deepcopy(G)
    with pytest.warns(resdom.SelfLoopWarning, match="2 nodes") as caught:
        assert resdom.solve(G, "lights-out", weight="cost").nodes == {"b"}
    assert [warning.filename for warning in caught] == [__file__]
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize(
    ("rho", "members"),
    [
        (2, {2}),
        (np.int8(2), {2}),
        (range(1, 4), {1, 2, 3}),
        (range(3, 1, -1), {2, 3}),
        (range(0, 5, 2), {0, 2, 4}),
        (range(2, 10**9), {2, 3, 4}),
        (range(0), set()),
        ({4, 1}, {1, 4}),
        (np.array([0, 3]), {0, 3}),
        ([], set()),
        ("0, 3..", {0, 3, 4}),
    ],
)
def test_forms_of_a_set(rho, members):
    G = nx.empty_graph(1)
    accepted = {k for k in range(5) if resdom.is_solution(G, [], sigma=0, rho=rho, shift={0: k})}
    assert accepted == members


def test_is_solution_checks_the_size_and_counts_a_node_once():
    assert resdom.is_solution(PATH, ["b", "b"], "lights-out", size=1)
    assert not resdom.is_solution(PATH, ["b"], "lights-out", size=2)


@pytest.mark.parametrize(
    ("light", "heavy"),
    [
        (2**60, 2**60 + 1),
        (-3, 0),
        (0.0, 1e-9),
        (1.0, math.nextafter(1.0, 2)),
        (1e300, 2e300),
        (5e-324, 1e-323),
        (np.int32(2), np.uint64(3)),
        (np.float32(0.5), np.float64(0.75)),
        (Fraction(1, 4), Decimal("0.5")),
        (False, np.True_),
    ],
)
def test_forms_of_a_weight(light, heavy):
    for node, other in "ab", "ba":
        result = resdom.solve(EDGE, "lights-out", weight={node: light, other: heavy})
        assert (result.nodes, result.weight, result.bound) == ({node}, light, light)
        assert type(result.weight) in (int, float, Fraction)


def test_a_missing_shift_is_zero():
    G = EDGE.copy()
    G.nodes["a"].update(cost=2, lit=np.int64(2))
    G.nodes["b"].update(cost=1)
    assert resdom.solve(G, "lights-out", weight="cost", shift="lit").nodes == {"b"}
    assert resdom.solve(G, "lights-out", weight="cost", objective="max").weight == 2
    assert resdom.sizes(G, "lights-out", shift={"a": 1.0, "b": -1}) == [0, 2]


def test_a_node_both_included_and_excluded_is_infeasible():
    assert resdom.solve(EDGE, "lights-out", include=["a"], exclude={"a"}).status == "infeasible"


def test_options_do_not_change_the_answer():
    G = nx.grid_2d_graph(9, 9)
    expected = resdom.solve(G, "lights-out").nodes
    for options in (
        {"threads": 1, "time_limit": math.inf, "memory_limit": "1.5 GiB"},
        {"time_limit": 10**400},
        {"threads": 3, "time_limit": 600, "memory_limit": 1e9},
    ):
        assert resdom.solve(G, "lights-out", **options).nodes == expected


BAD_ARGUMENTS = [
    ({"G": 3}, "or an adjacency matrix, not int"),
    ({"problem": "ligths-out"}, 'did you mean "lights-out"?'),
    ({"problem": 3}, "problem must be a string"),
    ({"problem": None}, "give both sigma and rho"),
    ({"problem": None, "sigma": "odd"}, "give both sigma and rho"),
    ({"rho": "odd"}, "not both"),
    ({"problem": None, "sigma": "", "rho": 1}, "sigma: bad set"),
    ({"problem": None, "sigma": 0, "rho": "3 mod 3"}, "rho: bad set"),
    ({"problem": None, "sigma": [-1], "rho": 1}, "a member of sigma"),
    ({"problem": None, "sigma": 0.5, "rho": 1}, "a member of sigma"),
    ({"problem": None, "sigma": range(0, 10**9, 2), "rho": 1}, "1 mod 3"),
    ({"objective": "minimum"}, "use min, max or any"),
    ({"objective": min}, "objective must be a string"),
    ({"method": "magic"}, "unknown method"),
    ({"size": -1}, "size must be an integer"),
    ({"size": 1.5}, "size must be an integer"),
    ({"threads": 0}, "threads must be an integer"),
    ({"seed": -1}, "seed must be an integer"),
    ({"problem": None, "sigma": b"1", "rho": 1}, "sigma is bytes"),
    ({"weight": {"a": np.complex64(1 + 2j)}}, "not a finite number"),
    ({"time_limit": -1}, "time_limit must be"),
    ({"time_limit": math.nan}, "time_limit must be"),
    ({"time_limit": "1"}, "time_limit must be"),
    ({"memory_limit": "lots"}, "memory_limit must be"),
    ({"memory_limit": 0}, "memory_limit"),
    ({"include": ["z"]}, "include: 'z' is not a node"),
    ({"exclude": [["a"]]}, "exclude: ['a'] is not a node"),
    ({"include": "ab"}, "collection of nodes"),
    ({"include": 3}, "collection of nodes"),
    ({"weight": {"z": 1}}, "weight: 'z' is not a node"),
    ({"weight": [1, 2, 3]}, "attribute's name or a mapping"),
    ({"weight": {"a": math.nan}}, "the weight of 'a' is nan"),
    ({"weight": {"a": -np.inf}}, "the weight of 'a' is -inf"),
    ({"weight": {"a": "3"}}, "the weight of 'a' is '3'"),
    ({"weight": {"a": None}}, "'a' has no weight"),
    ({"weight": True}, "one finite number for all, not True"),
    ({"weight": math.nan}, "one finite number for all, not nan"),
    ({"weight": {"a": Decimal("1e999999999")}}, "not a finite number"),
    ({"weight": 1e308}, "more than a float can hold"),
    ({"weight": {"a": 10**400, "b": 0.5, "c": 1}}, "more than a float can hold"),
    ({"shift": {"z": 1}}, "shift: 'z' is not a node"),
    ({"shift": {"b": 0.5}}, "the shift of 'b' is 0.5, not an integer"),
    ({"shift": {"b": 10**30}}, "the shift of 'b' is past the limit"),
    ({"decomposition": 2}, "(width, tree) pair"),
    ({"decomposition": PATH}, "a bag of the decomposition must be a collection"),
    ({"decomposition": nx.empty_graph([frozenset("abcz")])}, "'z' is not a node"),
    ({"decomposition": nx.empty_graph([frozenset("ab")])}, "vertex 'c' is in no bag"),
    ({"decomposition": nx.Graph()}, "vertex 'a' is in no bag"),
    ({"decomposition": nx.path_graph(map(frozenset, ["ab", "c"]))}, "between 'b' and 'c'"),
    ({"decomposition": nx.cycle_graph(map(frozenset, ["ab", "b", "bc"]))}, "closes a cycle"),
]


@pytest.mark.parametrize(("arguments", "message"), BAD_ARGUMENTS)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(resdom.InputError, match=re.escape(message)) as caught:
        resdom.solve(**{"G": PATH, "problem": "lights-out"} | arguments)
    assert isinstance(caught.value, ValueError)
    assert isinstance(caught.value, resdom.ResdomError)
    assert pickle.loads(pickle.dumps(caught.value)).args == caught.value.args


def test_solve_many_refuses_a_mapping():
    with pytest.raises(resdom.InputError, match="values"):
        resdom.solve_many({"path": PATH}, "lights-out")


def test_a_decomposition_comes_at_the_time_limit_too():
    G = nx.grid_2d_graph(6, 6)
    _, tree = resdom.tree_decomposition(G, time_limit=0)
    assert resdom.solve(G, "lights-out", method="treewidth", decomposition=tree).size == 28


def test_is_solution_names_an_unknown_node():
    with pytest.raises(resdom.InputError, match=re.escape("nodes: (9, 9) is not a node")):
        resdom.is_solution(PATH, [(9, 9)], "lights-out")


def test_a_graph_that_is_too_wide_raises_limit_error():
    G = nx.random_regular_graph(8, 200, seed=1)
    with pytest.raises(resdom.LimitError, match="width") as caught:
        resdom.solve(G, "lights-out", method="treewidth", memory_limit="64M")
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error) == str(caught.value)
    assert error.width > 30
    assert error.need > error.limit == 64 << 20
