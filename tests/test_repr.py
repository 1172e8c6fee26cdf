"""How results show themselves."""

import pickle
from xml.etree import ElementTree

import networkx as nx
import pytest

import resdom


def parsed(result):
    return ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")


def fields(result):
    return {name.text: "".join(value.itertext()) for name, value in parsed(result)[0]}


def test_a_solution():
    result = resdom.solve(
        nx.path_graph("fedcba"), "perfect-code", weight=dict.fromkeys("acdef", 1) | {"b": 2}
    )
    assert repr(result) == "<Result optimal: size=2, weight=3, bound=3>"
    assert fields(result).items() >= {("size", "2"), ("weight", "3"), ("nodes", "{'b', 'e'}")}


def test_no_solution():
    result = resdom.solve(nx.path_graph("ab"), "lights-out", shift={"a": 1})
    assert repr(result) == "<Result infeasible>"
    assert list(fields(result)) == ["status", "certificate", "method"]
    assert fields(result)["certificate"] == "mod 2, the equations of {'a', 'b'}"


def test_labels_stay_text():
    labels = ["<script>alert(1)</script>", "a&b", "$x$", 3]
    result = resdom.solve(nx.empty_graph(labels), "dominating-set")
    assert all(repr(label) in fields(result)["nodes"] for label in labels)
    assert {tag.tag for tag in parsed(result).iter()} == {"div", "table", "tr", "th", "td", "code"}


def test_large_solutions_are_cut_short():
    result = resdom.solve(nx.empty_graph(f"{k:04}" * 100 for k in range(3000)), "dominating-set")
    assert fields(result)["nodes"].endswith("…, … and 2,980 more}")
    assert len(result._repr_html_()) < 2000
    board = parsed(resdom.lights_out(["#" * 100] * 40))
    assert (len(board[1]), len(board[1][0])) == (30, 30)
    assert "40×100" in board[2].text


def test_a_board():
    result = resdom.lights_out([[1, 1, 0]], states=4)
    assert repr(result) == "<BoardResult optimal: size=3, bound=3>"
    cells = parsed(result)[1][0]
    assert [cell.text for cell in cells] == ["3", None, None]
    assert cells[0].get("style") == cells[1].get("style") != cells[2].get("style")
    assert "proof" in resdom.lights_out("#.")._repr_html_()


@pytest.mark.parametrize(
    "board",
    [
        [[1, 0, 2], [0, 1, 1]],
        "#.2\n-xX",
        "\ufeffc 2x3 board #1\r\n 1 0\t2 \r\n\r\nC 7\r011",
    ],
)
def test_a_board_result_keeps_the_board(board):
    result = resdom.lights_out(board, states=3)
    assert (result.board, result.states) == ([[1, 0, 2], [0, 1, 1]], 3)


def test_results_pickle():
    for result in resdom.solve(nx.path_graph(4), "lights-out"), resdom.lights_out("#.#"):
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, copy._repr_html_()) == (result, result._repr_html_())


@pytest.mark.parametrize("progress", [True, False, None])
def test_a_quick_board_shows_a_bar_only_when_asked(progress, capsys):
    assert resdom.lights_out(["#####"] * 5, progress=progress).size == 15
    assert bool(capsys.readouterr().err) == bool(progress)
