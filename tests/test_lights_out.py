"""Boards in Python, against playing every combination of presses."""

import pickle
import random
from itertools import product

import networkx as nx
import numpy as np
import pytest

import resdom


def reach(board, wrap):
    """Return the cells that each button changes."""
    height, width = len(board), len(board[0])
    cells = {(r, c) for r, c in product(range(height), range(width)) if board[r][c] is not None}
    changed = {}
    for r, c in cells:
        near = {(r, c), (r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)}
        changed[r, c] = cells & ({(y % height, x % width) for y, x in near} if wrap else near)
    return changed


def clears(board, presses, states, changed):
    return all(
        (board[r][c] + sum(presses[cell] for cell in near)) % states == 0
        for (r, c), near in changed.items()
    )


@pytest.mark.parametrize("wrap", [False, True])
@pytest.mark.parametrize(
    ("states", "height", "width"),
    [(2, 1, 1), (2, 2, 5), (2, 3, 3), (3, 2, 2), (3, 2, 3), (4, 2, 3), (4, 5, 1), (6, 2, 2)],
)
def test_boards_agree_with_playing(states, height, width, wrap):
    rng = random.Random(states * height * width)
    for cells in [range(states), [None, *range(states)]] * 6:
        board = [[rng.choice(cells) for _ in range(width)] for _ in range(height)]
        changed = reach(board, wrap)
        sizes = [
            sum(counts)
            for counts in product(range(states), repeat=len(changed))
            if clears(board, dict(zip(changed, counts, strict=True)), states, changed)
        ]
        result = resdom.lights_out(board, states, wrap)
        assert result.board == board
        if sizes:
            assert (result.status, result.proof) == ("optimal", None)
            assert result.size == result.bound == sum(map(sum, result.presses)) == min(sizes)
            assert clears(
                board, {(r, c): result.presses[r][c] for r, c in changed}, states, changed
            )
        else:
            assert (result.status, result.presses, result.size) == ("infeasible", None, None)
            proof = result.proof
            assert all(sum(proof[r][c] for r, c in near) % states == 0 for near in changed.values())
            assert sum(proof[r][c] * board[r][c] for r, c in changed) % states != 0


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("states", "order"), [(2, 7), (3, 5), (4, 5), (6, 4), (11, 3), (3, 0)])
def test_graphs_agree_with_playing(states, order, directed):
    rng = random.Random(states)
    for _ in range(8):
        G = nx.relabel_nodes(nx.gnp_random_graph(order, 0.6, rng, directed), lambda v: f"n{-v}")
        lit = {v: rng.randrange(states) for v in G}

        def solves(presses, G=G, lit=lit):
            lamps = dict(lit)
            for v, count in presses.items():
                for w in (v, *G[v]):
                    lamps[w] += count
            return not any(lamp % states for lamp in lamps.values())

        everything = product(range(states), repeat=order)
        sizes = [sum(each) for each in everything if solves(dict(zip(G, each, strict=True)))]
        result = resdom.lights_out(G, lit=lit, states=states)
        assert result.lit == lit
        assert pickle.loads(pickle.dumps(result)) == result
        if sizes:
            assert result.status == "optimal"
            assert result.size == result.bound == sum(result.presses.values()) == min(sizes)
            assert solves(result.presses)
        else:
            assert (result.status, result.presses) == ("infeasible", None)
            assert all(sum(result.proof[w] for w in (v, *G[v])) % states == 0 for v in G)
            assert sum(result.proof[v] * lit[v] for v in G) % states != 0


@pytest.mark.parametrize(
    "lit", [{"a": 1, "b": True}, {"a": 1.0, "b": np.int8(1), "c": 0}, {"a", "b"}, "state"]
)
def test_every_form_of_lit(lit):
    G = nx.path_graph("abc")
    nx.set_node_attributes(G, {"a": 1, "b": 1}, "state")
    assert resdom.lights_out(G, 3, lit=lit).presses == {"a": 2, "b": 0, "c": 0}


def test_a_graph_in_other_forms():
    assert resdom.lights_out(nx.path_graph(3), 3).presses == {0: 0, 1: 2, 2: 0}
    assert resdom.lights_out([(0, 1), (1, 2)], lit={0: 1, 1: 1}).presses == {0: 1, 1: 0, 2: 0}
    with pytest.warns(resdom.SelfLoopWarning):
        assert resdom.lights_out(nx.Graph([(0, 0)]), 3).presses == {0: 2}


def test_holes_and_graphs_as_html():
    holed = resdom.lights_out("1_2", 3)
    assert (holed.board, holed.presses) == ([[1, None, 2]], [[2, 0, 1]])
    assert ">2</td>" in holed._repr_html_()
    page = resdom.lights_out(nx.path_graph(["a", "<b>", "c"]), 3)._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page


LIT = [[1, 1, 0], [1, 0, 0], [0, 0, 0]]


@pytest.mark.parametrize(
    "board",
    [
        "\n  # # .\n  # . .\n  . . .\n",
        "\ufeff110\r\n100\r\n000",
        ["xx-\n", "x--\n", "---\n"],
        tuple(map(tuple, LIT)),
        np.array(LIT, dtype=bool),
        np.array(LIT, dtype=float),
        list(np.array(LIT)),
        [list(row) for row in np.array(LIT)],
    ],
)
def test_every_form_of_board(board):
    result = resdom.lights_out(board)
    assert result.presses == [[1, 0, 0], [0, 0, 0], [0, 0, 0]]
    assert (result.board, result.states) == (LIT, 2)
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"board": None}, "board must be text or a list of rows"),
        ({"board": []}, "at least one row"),
        ({"board": [[]]}, "at least one row"),
        ({"board": ""}, "there is no board"),
        ({"board": [1, 0]}, r"board\[0\] must be a list of numbers, not int"),
        ({"board": [[1, 0], [1]]}, r"board\[1\] has length 1"),
        ({"board": [[1, 2]]}, r"board\[0\]\[1\] is 2, not a whole number from 0 to 1"),
        ({"board": [[0.5]]}, "is 0.5"),
        ({"board": [[-1]]}, "is -1"),
        ({"board": np.ones((2, 2, 2))}, r"board\[0\]\[0\] is \["),
        ({"board": "##\n#o"}, "board:2: column 2"),
        ({"board": "1", "states": 11}, "as text has 2 to 10 states"),
        ({"board": [[1]], "states": 256}, "states must be an integer from 2 to 255"),
        ({"board": [[1]], "wrap": "no"}, "wrap must be"),
        ({"board": [[1, None], [None]]}, r"board\[1\] has length 1"),
        ({"board": [[255]], "states": 255}, "is 255, not a whole number from 0 to 254"),
        ({"board": "##", "lit": {0: 1}}, "a board holds its own"),
        ({"board": nx.path_graph(2), "wrap": True}, "does not apply to a graph"),
        ({"board": nx.path_graph(2), "lit": {2: 1}}, "lit: 2 is not a node"),
        ({"board": nx.path_graph(2), "lit": {1: 2}}, "the state of 1 is 2, not a whole number"),
        ({"board": nx.path_graph(2), "lit": {1: None}}, "the state of 1 is None"),
        ({"board": nx.path_graph(2), "lit": "state"}, "no node has the attribute 'state'"),
        ({"board": nx.path_graph(3), "lit": [2, 0, 2], "states": 3}, "names a node twice"),
    ],
)
def test_bad_boards(arguments, message):
    with pytest.raises(resdom.InputError, match=message):
        resdom.lights_out(**arguments)


def test_limits():
    board = np.ones((30, 30))
    result = resdom.lights_out(board, 3, time_limit=0)
    assert (result.status, result.presses, result.proof) == ("unknown", None, None)
    with pytest.raises(resdom.LimitError, match="days") as refused:
        resdom.lights_out(board, 6, wrap=True, params={"presses.patience": 1e7})
    assert refused.value.need is refused.value.limit is None
    with pytest.raises(resdom.LimitError, match="memory limit"):
        resdom.lights_out(board, memory_limit=1000)


@pytest.mark.long
def test_the_linear_method_refuses_a_board_with_far_too_many_solutions():
    with pytest.raises(resdom.LimitError):  # it has 2^80
        resdom.lights_out(["#" * 123] * 123, method="linear")
