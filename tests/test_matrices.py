"""Matrices, and what resembles them, as the sets of a hitting set or a set cover."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import resdom

pytestmark = pytest.mark.filterwarnings("error")

COVERS = np.array([[1, 0, 0, 0], [1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [0, 1, 1, 0]])
FRAME = pd.DataFrame(COVERS, index=list("vwxyz"), columns=["north", "centre", "south", "idle"])
CALLS = [resdom.set_cover, resdom.hitting_set]


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    "make",
    [
        *(np.array, pd.DataFrame, sparse.csr_array, sparse.dok_matrix, np.ma.array),
        lambda rows: rows.astype(bool),
        lambda rows: rows.astype(float),
        lambda rows: pd.DataFrame(rows).astype("boolean"),
    ],
)
def test_columns_are_selected(call, make):
    assert call(make(COVERS)).nodes == {0, 2}
    assert call(make(COVERS), include=[3]).nodes == {0, 2, 3}
    assert call(make(np.eye(3, dtype=int))).size == 3
    assert call(make(np.array([[1, 0], [0, 0]]))).conflict == {1}


@pytest.mark.parametrize("call", CALLS)
def test_a_data_frame_keeps_its_labels(call):
    cost = pd.Series({"idle": 1, "south": 2, "centre": 4, "north": 8})
    result = call(FRAME, weight=cost)
    assert (result.nodes, result.weight) == ({"north", "south"}, 10)
    assert call(FRAME, exclude=["north"]).conflict == {"v"}
    assert call(FRAME.set_axis(["row"] * 5)).nodes == {"north", "south"}


def test_a_universe_picks_rows():
    assert resdom.set_cover(FRAME, universe=["w", "x"]).nodes == {"centre"}
    assert resdom.set_cover(FRAME, universe=["w", "absent"]).conflict == {"absent"}
    with pytest.raises(resdom.InputError, match="not a mask"):
        resdom.set_cover(COVERS, universe=[0, 1, 1, 0, 0])


def test_the_incidence_graph_of_a_matrix():
    G = resdom.incidence_graph(FRAME)
    assert resdom.count_by_size(G, **G.graph) == {2: 1, 3: 2, 4: 1}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    ("sets", "message"),
    [
        (COVERS.tolist(), "may be a matrix"),
        ([(1, 0), (0, 1)], "may be a matrix"),
        (list(COVERS), "may be a matrix"),
        ([[True], [False]], "may be a matrix"),
        (FRAME.to_dict("list"), "may be a matrix"),
        (dict(FRAME.items()), "may be a matrix"),
        (FRAME.to_dict(), "whose keys would all count"),
        (np.array([[1, 2], [2, 3]]), "holds 2 in row 0 and column 1"),
        (FRAME.where(FRAME > 0), "holds nan in row 'v' and column 'centre'"),
        (FRAME.reset_index(), "holds 'v' in row 0"),
        (FRAME.set_axis(["a"] * 4, axis=1), "4 columns have the name 'a'"),
        (pd.Series([{1}, {2}], index=["a", "a"]), "2 sets have the name 'a'"),
        ({"a": (1, 2)}.items(), "not dict_items"),
        ([["a", np.nan]], "missing values"),
        (["ab", "bc"], "not 'ab'"),
    ],
)
def test_a_doubtful_family_is_refused(call, sets, message):
    with pytest.raises(resdom.InputError, match=re.escape(message)):
        call(sets)


@pytest.mark.parametrize(
    ("sets", "size"),
    [
        ([{0, 1}, {1, 0}], 1),
        ([[0], [1]], 2),
        ([[0, 1], [1]], 1),
        ([[0, 1], [1, 2]], 1),
        (np.array([["a", "b"], ["b", "c"]]), 1),
        (pd.Series({"x": ["a"], "y": ["b"]}), 2),
    ],
)
def test_a_family_with_one_reading(sets, size):
    assert resdom.hitting_set(sets).size == size


@pytest.mark.parametrize(
    "arguments", [{"weight": {"A": 9, "a": 1, "b": 2}}, {"include": ["A"]}, {"exclude": ["A"]}]
)
def test_a_misspelt_name_is_an_error(arguments):
    with pytest.raises(resdom.InputError, match="'A' is not among"):
        resdom.hitting_set([{"a", "b"}], **arguments)
    with pytest.raises(resdom.InputError, match="'A' is not among"):
        resdom.set_cover({"a": [1], "b": [1]}, **arguments)
