"""Graphs that are not networkx's, and arguments that could be misread."""

import io
import re
import subprocess
import sys
from collections import Counter, defaultdict
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import resdom

pytestmark = pytest.mark.filterwarnings("error")

PATH = nx.path_graph(3)
MATRIX = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])


def written(G, **arguments):
    file = io.BytesIO()
    resdom.write(G, file, **arguments)
    return file.getvalue()


def only(results):
    (result,) = results
    if isinstance(result, Exception):
        raise result
    return result


def drawn(G, **arguments):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")
    try:
        return resdom.draw(G, [0], **arguments).get_title()
    finally:
        pyplot.close("all")


CALLS = {
    "solve": lambda G, **stated: resdom.solve(G, **stated).size,
    "sizes": resdom.sizes,
    "count": resdom.count,
    "count_by_size": resdom.count_by_size,
    "solutions": lambda G, **stated: list(resdom.solutions(G, **stated)),
    "sample": resdom.sample,
    "is_solution": lambda G, **stated: resdom.is_solution(G, [1], **stated),
    "solve_many": lambda G, **stated: only(resdom.solve_many([G], **stated)).size,
    "plain": lambda G, **stated: list(resdom.generate.plain(G, **stated).edges),
    "write": written,
    "draw": drawn,
}
MOD3 = {"sigma": "0 mod 3", "rho": "1 mod 3"}


@pytest.mark.parametrize("name", CALLS)
def test_every_function_takes_every_form_of_graph(name):
    expected = CALLS[name](PATH, **MOD3)
    for G in [(0, 1), (1, 2)], {0: [1], 1: {0, 2}, 2: (1,)}, MATRIX, sparse.csr_array(MATRIX):
        assert CALLS[name](G, **MOD3) == expected
        assert resdom.tree_decomposition(G)[0] == 1


@pytest.mark.parametrize("name", [name for name in CALLS if name != "plain"])
def test_every_function_refuses_a_node_without_a_set(name):
    with pytest.raises(resdom.InputError, match="rho leaves out 2"):
        CALLS[name](PATH, sigma="all", rho={0: "1..", 1: "2.."})


def test_draw_marks_by_each_nodes_own_set():
    assert drawn(PATH, problem="dominating-set") == "1 selected, 1 broken"
    assert drawn(PATH, problem="dominating-set", rho={2: 0}) == "1 selected, none broken"
    assert drawn(PATH, problem="dominating-set", sigma={0: 1}) == "1 selected, 2 broken"


@pytest.mark.parametrize("name", CALLS)
def test_every_function_refuses_an_attribute_that_no_node_has(name):
    G = PATH.copy()
    G.nodes[1].update(lit=1, cost=2)
    with pytest.raises(resdom.InputError, match=r"shift: no node .* 'lti'.* 'lit', 'cost'"):
        CALLS[name](G, shift="lti", **MOD3)


def test_an_edge_attribute_is_named_as_one():
    G = nx.Graph([(0, 1, {"weight": 5})])
    with pytest.raises(resdom.InputError, match=r"is an edge attribute.* have no attributes"):
        resdom.solve(G, "dominating-set", weight="weight")


ENDS = {0: 100, 2: 100}


@pytest.mark.parametrize("name", [name for name in CALLS if name != "draw"])
@pytest.mark.parametrize("weight", ["cost", ENDS, pd.Series(ENDS), ENDS | {1: None}])
def test_only_an_excluded_node_may_lack_a_weight(name, weight):
    G = PATH.copy()
    nx.set_node_attributes(G, ENDS, "cost")
    with pytest.raises(resdom.InputError, match=r"1 has no .*defaultdict"):
        CALLS[name](G, weight=weight, **MOD3)
    assert resdom.solve(G, "dominating-set", weight=weight, exclude=iter([1])).weight == 200


def test_a_mappings_default_supplies_the_rest_and_is_not_stored():
    weight, penalty, shift = (
        defaultdict(lambda: 500, ENDS),
        defaultdict(lambda: 7),
        defaultdict(int),
    )
    assert resdom.solve(PATH, "dominating-set", weight=weight).weight == 200
    assert (
        resdom.solve(PATH, "dominating-set", weight=weight, penalty=penalty, shift=shift).weight
        == 21
    )
    assert (weight, penalty, shift) == (ENDS, {}, {})
    assert resdom.solve(PATH, "dominating-set", weight=Counter([0, 2])).weight == 0
    with pytest.raises(resdom.InputError, match="1 has no weight"):
        resdom.solve(PATH, "dominating-set", weight=defaultdict(None, ENDS))


RING_ROWS = [[(v - 1) % 8, (v + 1) % 8] for v in range(8)]
STORED_ZERO = sparse.coo_array(([1, 1, 0, 2, -2], ([0, 1, 1, 0, 0], [1, 0, 2, 2, 2])), shape=(3, 3))


@pytest.mark.parametrize(
    ("G", "best"),
    [
        ([[0, 1], [1, 2]], {1}),
        ([["a", "b"], ["c", "b"]], {"b"}),
        (zip("ac", "bb", strict=True), {"b"}),
        ({frozenset("ab"), frozenset("bc")}, {"b"}),
        ([(0, 1, {"km": 3}), (1, 2, {})], {1}),
        (nx.MultiGraph(PATH).edges, {1}),
        (PATH.adj, {1}),
        ({(0, 0): [], (0, 1): []}, {(0, 0), (0, 1)}),
        ([], set()),
        ({"hub": ["a", "b"]}, {"hub"}),
        ([[1, 2], [2, 0], [0, 1], [0, 3]], {0}),
        (MATRIX.astype(bool), {1}),
        (np.array([[0, 0], [1, 0]]), {1}),
        (np.array([[0, 0.5, 2], [0, 0, 0], [0, 0, 0]]), {0}),
        (sparse.lil_matrix(np.triu(MATRIX)[::-1, ::-1] * [0, 1, 0]), {0, 2}),
        (np.ma.masked_equal(np.where(MATRIX, 1, 9), 9), {1}),
    ],
)
def test_forms_of_a_graph(G, best):
    assert resdom.solve(G, "dominating-set").nodes == best


def test_a_stored_zero_is_no_edge_and_the_matrix_is_unchanged():
    assert resdom.count(STORED_ZERO, "dominating-set") == 3
    assert STORED_ZERO.nnz == 5


@pytest.mark.parametrize(
    ("G", "message"),
    [
        ([[0, 1], [0, 0]], "2×2 nested list"),
        (MATRIX.tolist(), "numpy.array(G)"),
        (np.array([[0, 1], [1, 2]]), "2×2 array"),
        (np.array([[0, 1], [1, 2], [2, 3]]), "if its rows are edges"),
        (np.zeros(3), "is square"),
        (np.where(MATRIX, 1, np.inf), "infinity"),
        (np.array([["a", "b"], ["b", "c"]]), "real numbers"),
        (["ab", "bc"], "item 0 is 'ab'"),
        ([(0, 1, 2.5)], "not a pair"),
        ([(0, None)], "cannot be a node"),
        ([(0, np.nan)], "missing value"),
        ([(0, [1])], "cannot be a node"),
        ([PATH, PATH], "solve_many"),
        ({"a": "bc"}, "collection of neighbours"),
        ({"a": [("b", 3)], "b": [("a", 3)]}, "with a weight"),
        (nx.DiGraph(PATH).edges, "the graph itself"),
        (PATH.nodes, "the graph itself"),
        (PATH.degree, "the graph itself"),
        (None, "not NoneType"),
        (RING_ROWS, "each node's two neighbours"),
        ([{v + 1 for v in row} for row in RING_ROWS], "each node's two neighbours"),
        (dict(enumerate(RING_ROWS)).values(), "each node's two neighbours"),
        ([[1], [0, 2], [1]], "dict(enumerate(G))"),
        (pd.Series(RING_ROWS), ".to_dict()"),
        ({0: (1,), 1: (0,)}.items(), "dict(G)"),
        ({0: [1], 1: [2]}, "networkx.DiGraph(G)"),
        (pd.DataFrame(MATRIX).to_dict(), "whose keys would all count"),
        (pd.DataFrame(MATRIX).to_dict("list"), "row of an adjacency matrix"),
        ([("a", pd.NA)], "missing value"),
    ],
)
def test_a_doubtful_graph_is_refused(G, message):
    with pytest.raises(resdom.InputError, match=re.escape(message)):
        resdom.solve(G, "dominating-set")


def test_numpy_is_not_imported_for_other_graphs():
    code = "import resdom, sys; resdom.solve([(0, 1)], 'all-off'); print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"exclude": [0, 1, 0]}, "not a mask"),
        ({"include": np.array([1.0, 0.0, 1.0])}, "not a mask"),
        ({"include": [0, 1, 1, 0]}, "not a mask"),
        ({"include": [True, 2]}, "not a mask"),
        ({"include": pd.Series([1, 0, 1])}, "not a mask"),
        ({"include": pd.Series([2], index=[1])}, "its .index or its .tolist()"),
        ({"include": pd.DataFrame({0: [2]})}, "not a data frame"),
        ({"include": np.array([[0, 2]])}, "shape (1, 2)"),
        ({"include": {0: 0.9, 1: 0.0}}, "whose keys would all count"),
        ({"include": {0: "never", 1: "always"}}, "whose keys would all count"),
        ({"G": [(0, 1), (1, (0, 1))], "include": (0, 1)}, "a collection of nodes too"),
        ({"relations": [([0, 1], [(0, 1), (1, 0)])]}, "if they are masks"),
        ({"relations": [([0, 1], [(0, 0)])]}, "not a mask"),
        ({"weight": pd.DataFrame({0: [1], 1: [1], 2: [1]})}, "not DataFrame"),
        ({"problem": None, "sigma": "all", "rho": [1, 2, 1]}, "dict(zip(G, rho))"),
        ({"time_limit": True}, "number of seconds"),
    ],
)
def test_a_doubtful_argument_is_refused(arguments, message):
    with pytest.raises(resdom.InputError, match=re.escape(message)):
        resdom.solve(**{"G": PATH, "problem": "dominating-set"} | arguments)


@pytest.mark.parametrize(
    "nodes",
    [[0, 1], [1, 0, 1, 2], np.arange(2), pd.Series([1, 0]), pd.Series([0, 1], index=["x", "y"])],
)
def test_the_nodes_0_and_1_can_be_listed(nodes):
    assert resdom.solve(PATH, "dominating-set", include=nodes).nodes == set(nodes)


def test_a_mask_is_no_selection_anywhere():
    G = resdom.generate.sat([[1]])
    mask = dict.fromkeys(G, False) | {0: True}
    for call in (
        lambda: resdom.is_solution(PATH, [0, 1, 0], "dominating-set"),
        lambda: resdom.draw(PATH, [0, 1, 0]),
        lambda: resdom.generate.assignment(G, mask),
        lambda: resdom.generate.sat([{1: True, 2: False}]),
    ):
        with pytest.raises(resdom.InputError, match="truth values"):
            call()
    with pytest.raises(resdom.InputError, match="path must be True or False"):
        resdom.generate.sat([[1]], path="hard.td")


@pytest.mark.parametrize("nodes", [[False, True], np.array([True, False]), {0: 0, 1: 1}])
def test_truth_values_are_not_nodes(nodes):
    with pytest.raises(resdom.InputError, match="truth values"):
        resdom.is_solution(nx.path_graph(2), nodes, "dominating-set")


def test_views_and_truth_values_may_still_list_nodes():
    assert resdom.solve(PATH, "dominating-set", include=PATH[1]).nodes == {0, 2}
    assert resdom.is_solution([(False, True)], [True], "dominating-set")


def test_names_ignore_case_and_separators():
    assert resdom.solve(PATH, "Dominating_Set").nodes == {1}
    assert resdom.solve(PATH, "2 packing").size == 1
    assert b"c resdom problem lights-out\n" in written(PATH, problem="Lights Out")
    assert (
        resdom.generate.sat([[1]], "ALL_OFF").graph == resdom.generate.sat([[1]], "all-off").graph
    )


def test_exact_weights_are_shown():
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")
    for weight, shown in (Fraction(1, 4), "0.25"), (10**400, "1.00000000000e+400"):
        result = resdom.solve(PATH, "dominating-set", weight=weight)
        assert resdom.draw(PATH, result).get_title() == f"optimal: 1 selected, weight {shown}"
    pyplot.close("all")
