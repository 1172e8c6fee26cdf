"""resdom.read's keywords and other programs' formats, and resdom.read_many."""

import gzip
import io
import json
from itertools import islice

import networkx as nx
import pytest

import resdom
from resdom import read, read_many

pytestmark = pytest.mark.filterwarnings("error")

ARC = b"p tw 2 1\nc resdom directed\n2 1\n"


def test_direction():
    with pytest.warns(UserWarning, match="directed=False") as caught:
        G = read(io.BytesIO(ARC))
    assert caught[0].filename == __file__
    assert (type(G), list(G.edges)) == (nx.DiGraph, [(2, 1)])
    assert list(read(io.BytesIO(ARC), directed=True).edges) == [(2, 1)]
    assert type(read(io.BytesIO(ARC), directed=False)) is nx.Graph
    assert list(read(io.BytesIO(b"b a\nc a\n"), directed=True).edges) == [("b", "a"), ("c", "a")]


@pytest.mark.parametrize("columns", [("head", "tail"), [3, 2], "head,tail", ("head", 2)])
def test_columns(columns):
    text = b"line,tail,head\n7,a,b\n8,b,c\n"
    G = read(io.BytesIO(text), columns=columns, directed=True)
    assert set(G.edges) == {("b", "a"), ("c", "b")}


def write_node_link(G, file):
    file.write(json.dumps(nx.node_link_data(G, edges="links")).encode())


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf, write_node_link])
def test_attributes_and_weights(write):
    G, file = nx.path_graph("abc"), io.BytesIO()
    G.add_node("alone", cost=2.0)
    G.nodes["b"].update(cost=2.5, colour="red")
    write(G, file)
    H = read(io.BytesIO(file.getvalue()))
    assert set(H) == set(G)
    assert H.nodes["b"].items() >= G.nodes["b"].items()
    assert ("cost" in H.nodes["a"], H.graph) == (False, {})
    with pytest.raises(resdom.InputError, match='vertex a lacks the attribute "cost"'):
        read(io.BytesIO(file.getvalue()), weight="cost")
    nx.set_node_attributes(G, {"a": 1.0, "c": 1.0}, "cost")
    write(G, file := io.BytesIO())
    H = read(io.BytesIO(file.getvalue()), weight="cost")
    assert resdom.solve(H, "dominating-set", **H.graph).weight == 4
    with pytest.raises(resdom.InputError, match='"cost"'):
        read(io.BytesIO(file.getvalue()), weight="price")


@pytest.mark.parametrize("function", [read, read_many])
@pytest.mark.parametrize(
    "arguments",
    [
        {"columns": (0, 1)},
        {"columns": ("a", "a")},
        {"columns": {"a", "b"}},
        {"columns": 2},
        {"directed": "yes"},
        {"weight": 3},
        {"weight": ""},
        {"format": "png"},
    ],
)
def test_a_bad_keyword_is_refused_by_the_call(function, arguments):
    with pytest.raises(resdom.InputError, match=next(iter(arguments)).removesuffix("s")):
        function(io.BytesIO(b"1 2\n"), **arguments)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_many_graphs_come_in_order(tmp_path, encode, pack):
    graphs, path = nx.graph_atlas_g()[1:], tmp_path / "atlas"
    path.write_bytes(pack(b"".join(encode(G, header=False) for G in graphs)))
    assert [G.adj for G in read_many(path)] == [G.adj for G in graphs]
    with pytest.raises(resdom.InputError, match="read_many"):
        read(path)


def test_many_directed_graphs_give_one_warning():
    with pytest.warns(UserWarning, match="directed") as caught:
        graphs = list(read_many(io.BytesIO(b"&AO\n" * 3000)))
    assert len(caught) == 1
    assert [list(G.edges) for G in graphs] == [[(0, 1)]] * 3000


def test_any_other_file_is_one_graph():
    (G,) = read_many(io.BytesIO(b"p ds 2 1\nc resdom relation 1 2 : 10\n1 2\n"))
    assert G.graph == {"problem": "dominating-set", "relations": [([1, 2], [{1}])]}


class Endless:
    """A pipe that never ends."""

    given = 0

    def read(self, size):
        self.given += 3000
        return b"Bw\n" * 1000


def test_an_endless_file_is_read_only_a_little_ahead():
    file = Endless()
    assert {G.number_of_edges() for G in islice(read_many(file), 5000)} == {3}
    assert file.given < 1 << 21


def test_graphs_before_a_damaged_one_still_come():
    graphs = read_many(io.BytesIO(b"Bw\nBW\nB\n"))
    assert [G.number_of_edges() for G in islice(graphs, 2)] == [3, 2]
    with pytest.raises(resdom.InputError, match="<file>:3"):
        next(graphs)


def test_a_failing_file_raises_its_own_error():
    class Broken:
        def read(self, size):
            raise OSError("the disk is gone")

    with pytest.raises(OSError, match="the disk is gone"):
        read(Broken())
