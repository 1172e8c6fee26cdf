"""Reading and writing `.td` files from Python."""

import io
import subprocess
from pathlib import Path

import networkx as nx
import pytest

import resdom

RELEASED = Path(__file__).parent / "released"
PATH = nx.path_graph("abc")
GRAPHS = {
    "tuples": nx.grid_2d_graph(3, 4),
    "shuffled numbers": nx.cycle_graph([7, 3, 9, 1, 5]),
    "directed, with a loop": nx.DiGraph([("a", "b"), ("b", "c"), ("c", "c")]),
    "apart": nx.empty_graph(3),
    "empty": nx.Graph(),
}


@pytest.mark.filterwarnings("ignore::resdom.SelfLoopWarning")
@pytest.mark.parametrize("name", ["tree.td", "tree.td.gz", "tree.td.xz"])
@pytest.mark.parametrize("G", GRAPHS.values(), ids=GRAPHS)
def test_the_command_and_python_read_what_python_writes(binary, tmp_path, G, name):
    width, tree = resdom.tree_decomposition(G)
    resdom.write(G, tmp_path / "graph.gr")
    resdom.write_decomposition(G, tree, tmp_path / name)
    command = [binary, "td", "--check", name, "graph.gr"]
    assert f"valid: width {width}" in subprocess.check_output(command, cwd=tmp_path, text=True)
    read_width, read = resdom.read_decomposition(G, tmp_path / name)
    assert read_width == width
    assert nx.is_tree(read)
    assert {bag for bag in tree if not any(bag < other for other in tree)} <= set(read) <= set(tree)


@pytest.mark.parametrize(("graph", "tree"), [("named.csv", "named.td"), ("stated.gr", "stated.td")])
def test_python_reads_what_a_release_wrote(graph, tree):
    G = resdom.read(RELEASED / graph)
    width, read = resdom.read_decomposition(G, RELEASED / tree)
    result = resdom.solve(G, "lights-out", decomposition=read)
    assert (result.stats.width, result.size) == (width, resdom.solve(G, "lights-out").size)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"", "empty"),
        (b"s td 1 2 2\nb 1 1 2\n", "2 vertices, but this graph has 3"),
        (b"s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n", "no decomposition of the graph.*'b'.*'c'"),
        (b"p tw 3 2\n1 2\n2 3\n", "expected the header"),
    ],
)
def test_a_bad_file_names_its_cause(text, cause):
    with pytest.raises(resdom.InputError, match=cause):
        resdom.read_decomposition(PATH, io.BytesIO(text))


def test_no_file_is_lost(tmp_path):
    tree = resdom.tree_decomposition(PATH)
    resdom.write(PATH, tmp_path / "graph.gr")
    with pytest.raises(resdom.InputError, match="would be lost"):
        resdom.write_decomposition(PATH, tree, tmp_path / "graph.gr")
    assert list(resdom.read(tmp_path / "graph.gr")) == list(PATH)
    for _ in range(2):
        resdom.write_decomposition(PATH, tree, tmp_path / "tree")
    with pytest.raises(resdom.InputError, match="no decomposition"):
        resdom.write_decomposition(PATH, nx.empty_graph([frozenset("ab")]), tmp_path / "tree")
    assert resdom.read_decomposition(PATH, tmp_path / "tree")[0] == 1
    with pytest.raises(FileNotFoundError):
        resdom.write_decomposition(PATH, tree, tmp_path / "missing" / "tree.td")


def test_a_path_in_place_of_a_decomposition_names_the_reader():
    with pytest.raises(resdom.InputError, match="read_decomposition"):
        resdom.solve(PATH, "lights-out", decomposition="tree.td")
