"""Files that networkx and igraph write come back whole: nodes, labels, edges and direction."""

import bz2
import json
import random
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import dataclass

import igraph
import networkx as nx
import pytest
import scipy.io

import resdom

SEEDS = range(40)
ASCII_WORDS = ["alder", "Birch", "graph", "c", "p", "e", "node", "x_1", "7", "-3"]
WORDS = [*ASCII_WORDS, "Zürich", "東京", "🙂"]
PHRASES = [*WORDS, "New York", "O'Hare", "a,b", "a;b", "R&D", "&amp;", "<b>", "50%", "{x}", "1.5"]
QUOTED = [*PHRASES, 'say "hi" now', '5"', "a:b", "back\\slash", "#1", "[x]", "a -- b", "007"]
ANY_TEXT = [*QUOTED, '"x"', " padded ", "two\nlines", "end\\", "tab\tbed"]


@dataclass(frozen=True)
class Writer:
    """How a library writes a format, and what such a file can hold."""

    write: Callable
    suffix: str
    labels: list[str] | None = None  # without labels, the nodes are numbered in order
    first: int = 0  # the first of those numbers
    directed: bool = True  # whether it holds arcs
    states_direction: bool = True
    isolated: bool = True
    tuples: bool = False
    weights: bool = False  # whether it holds a numeric attribute of the nodes
    empty: bool = True  # whether it shows its format with no edge


def as_json(data, **options):
    return lambda G, path: path.write_text(json.dumps(data(G, **options)))


def by_igraph(format, **options):
    def write(G, path):
        number = {node: v for v, node in enumerate(G)}
        g = igraph.Graph(len(G), [(number[u], number[v]) for u, v in G.edges], G.is_directed())
        g.vs["name"] = list(map(str, G))
        g.vs["cost"] = [cost for _, cost in G.nodes(data="cost")]
        g.write(str(path), format=format, **options)

    return write


def write_matrix_market(G, path):
    symmetry = "general" if G.is_directed() else "symmetric"
    with path.open("wb") as file:
        scipy.io.mmwrite(file, nx.to_scipy_sparse_array(G), symmetry=symmetry)


WHOLE = {"labels": ANY_TEXT, "weights": True}
PAIRS = {"states_direction": False, "isolated": False, "empty": False}
WRITERS = {
    "networkx gml": Writer(nx.write_gml, ".gml", **WHOLE),
    "networkx graphml": Writer(nx.write_graphml, ".graphml", **WHOLE),
    "networkx gexf": Writer(nx.write_gexf, ".gexf", **WHOLE),
    "networkx links": Writer(
        as_json(nx.node_link_data, edges="links"), ".json", tuples=True, **WHOLE
    ),
    "networkx edges": Writer(
        as_json(nx.node_link_data, edges="edges"), ".json", tuples=True, **WHOLE
    ),
    "networkx adjacency": Writer(as_json(nx.adjacency_data), ".json", tuples=True, **WHOLE),
    "networkx cytoscape": Writer(as_json(nx.cytoscape_data), ".cyjs", tuples=True, **WHOLE),
    "networkx pajek": Writer(nx.write_pajek, ".net", QUOTED),
    # pydot writes the keyword "node" and a quote as they are, and takes a colon for a port.
    "networkx dot": Writer(
        nx.nx_pydot.write_dot,
        ".dot",
        [text for text in PHRASES if text not in ("node", "graph", "<b>")],
        weights=True,
    ),
    "networkx graph6": Writer(nx.write_graph6, ".g6", directed=False),
    "networkx sparse6": Writer(nx.write_sparse6, ".s6", directed=False),
    "networkx edgelist": Writer(nx.write_edgelist, ".edgelist", WORDS, **PAIRS),
    "networkx bare edgelist": Writer(
        lambda G, path: nx.write_edgelist(G, path, data=False), ".edgelist", WORDS, **PAIRS
    ),
    "networkx weighted edgelist": Writer(nx.write_weighted_edgelist, ".edgelist", WORDS, **PAIRS),
    "networkx adjlist": Writer(nx.write_adjlist, ".adjlist", WORDS, states_direction=False),
    "networkx multiline adjlist": Writer(
        nx.write_multiline_adjlist, ".adjlist", WORDS, states_direction=False
    ),
    "scipy matrix market": Writer(
        write_matrix_market, ".mtx", first=1, states_direction=False, empty=False
    ),
    "igraph gml": Writer(by_igraph("gml"), ".gml", **WHOLE),
    "igraph graphml": Writer(by_igraph("graphml"), ".graphml", **WHOLE),
    "igraph graphmlz": Writer(by_igraph("graphmlz"), ".graphmlz", **WHOLE),
    "igraph dot": Writer(by_igraph("dot"), ".dot", **WHOLE),
    "igraph pajek": Writer(
        by_igraph("pajek"), ".net", [text for text in ANY_TEXT if "\n" not in text]
    ),
    "igraph edgelist": Writer(by_igraph("edgelist"), ".edges", **PAIRS),
    "igraph ncol": Writer(by_igraph("ncol", weights=None), ".ncol", ASCII_WORDS, **PAIRS),
    "igraph lgl": Writer(
        by_igraph("lgl", weights=None), ".lgl", ASCII_WORDS, directed=False, empty=False
    ),
    "igraph adjacency": Writer(
        by_igraph("adjacency"), ".adjacency", first=1, states_direction=False, empty=False
    ),
}


def random_graph(rng, writer):
    """Return a graph that the writer's files can hold."""
    order = rng.randint(0 if writer.empty else 4, 10)
    directed = writer.directed and rng.random() < 0.5
    G = nx.gnp_random_graph(order, rng.choice([0.1, 0.3, 0.8]), rng.randrange(1 << 30), directed)
    if not writer.empty:
        nx.add_cycle(G, rng.sample(range(order), 3))
    nodes = list(range(writer.first, writer.first + order))
    kind = rng.choice(["text", "text", "integers", "tuples" if writer.tuples else "text"])
    if writer.labels and kind == "integers":
        nodes = rng.sample(range(-5, 100), order)
    elif writer.labels and kind == "tuples":
        mixed = [(), (1,), (0, 1), ((0, 1), "a'\"b"), ("é", 2.5), 1, "1 ", 0.5, 2**70, "a", (2, 1)]
        nodes = rng.sample(mixed, order)
    elif writer.labels:
        nodes = rng.sample(writer.labels, order)
    G = nx.relabel_nodes(G, dict(enumerate(nodes)))
    if not writer.isolated:
        G.remove_nodes_from(list(nx.isolates(G)) if writer.labels else [])
    if all(node in ("7", "-3") for node in G):  # labels that are all integers are read as ints
        G = nx.relabel_nodes(G, int)
    if writer.weights:
        nx.set_node_attributes(G, {node: rng.choice([-2, 0, 3, 0.25, 1e-7]) for node in G}, "cost")
    if rng.random() < 0.5 and writer.labels:
        nx.set_edge_attributes(G, 2.5, "weight")
    return G


def read_quietly(path, writer, **options):
    """Read with no format given. Only bare pairs may be refused as ambiguous, naming the remedy."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return resdom.read(path, **options)
        except resdom.InputError as error:
            if writer.isolated or 'format="edges"' not in str(error):
                raise
        return resdom.read(path, format="edges", **options)


def check_same(G, H, writer):
    kept = set(G) if writer.isolated else set(G) - set(nx.isolates(G))
    assert (set(H), H.is_directed()) == (kept, G.is_directed())
    assert {node: set(H[node]) for node in H} == {node: set(G[node]) for node in kept}
    if writer.weights:
        assert dict(H.nodes(data="cost")) == dict(G.nodes(data="cost"))
    assert not H.graph


@pytest.mark.filterwarnings("ignore:.* attribute .* is not processed")
@pytest.mark.parametrize("name", WRITERS)
def test_a_file_comes_back_whole(name, tmp_path):
    writer = WRITERS[name]
    path = tmp_path / f"graph{writer.suffix}"
    for seed in SEEDS:
        G = random_graph(random.Random(f"{name} {seed}"), writer)
        writer.write(G, path)
        options = {"directed": True} if G.is_directed() and not writer.states_direction else {}
        try:
            check_same(G, read_quietly(path, writer, **options), writer)
            if G.is_directed():
                check_same(G.to_undirected(), read_quietly(path, writer, directed=False), writer)
        except (AssertionError, resdom.ResdomError) as error:
            error.add_note(f"seed {seed} wrote:\n{path.read_bytes()!r}")
            raise


@pytest.mark.parametrize("name", [name for name in WRITERS if WRITERS[name].weights])
def test_the_content_shows_the_format_under_any_packing(name, tmp_path):
    writer = WRITERS[name]
    G = nx.path_graph(["a", "New York", "é"], nx.DiGraph)
    nx.set_node_attributes(G, 2, "cost")
    path = tmp_path / "graph.csv"
    writer.write(G, path)
    paths = [path]
    if not name.endswith("graphmlz"):
        paths += [tmp_path / "one", tmp_path / "two"]
        paths[1].write_bytes(bz2.compress(path.read_bytes()))
        with zipfile.ZipFile(paths[2], "w", zipfile.ZIP_BZIP2) as archive:
            archive.write(path, "folder/graph")
    for packed in paths:
        with pytest.warns(UserWarning, match="directed=False"):
            check_same(G, resdom.read(packed), writer)


def test_python_unpacks_what_is_written(tmp_path):
    for name in "g.gr", "g.gr.bz2", "g.gr.zip":
        resdom.write(nx.petersen_graph(), tmp_path / name)
    with zipfile.ZipFile(tmp_path / "g.gr.zip") as archive:
        unzipped = archive.read(*archive.namelist())
    plain = (tmp_path / "g.gr").read_bytes()
    assert bz2.decompress((tmp_path / "g.gr.bz2").read_bytes()) == unzipped == plain
