"""resdom.read and resdom.write."""

import gzip
import io
import lzma
import os
import random
import resource
import subprocess
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import resdom
from resdom import read, write
from resdom._transport import worker

pytestmark = pytest.mark.filterwarnings("error")

AWKWARD = ["c", "p", "New York", 'a "b", c', "#1", "=A1", "'+x", " pad ", "Zürich", "source", "7"]


def same(G, H):
    return set(G) == set(H) and nx.utils.edges_equal(G.edges, H.edges)


def sample(labels):
    G = nx.gnp_random_graph(len(labels) - 1, 0.3, seed=1)
    G.add_node(len(labels) - 1)
    return nx.relabel_nodes(G, dict(enumerate(labels)))


@pytest.mark.parametrize("name", ["g.gr", "g.col.gz", "g.csv.xz", "g.tsv", "g.edges"])
@pytest.mark.parametrize("labels", [AWKWARD, range(9), range(9, 0, -1), range(-4, 90, 9), []])
def test_round_trip(tmp_path, name, labels):
    G = sample(labels) if labels else nx.Graph()
    write(G, tmp_path / name)
    assert same(read(tmp_path / name), G)


@pytest.mark.parametrize("name", ["g.gr", "g.dimacs"])
@pytest.mark.parametrize(
    "labels", [[3, 1, 2, 4], ["1", "2", "3", "4"], [(0, "a"), 1, "1", 2.5], ["", "a\nb", "c", "\0"]]
)
def test_problem_round_trip(tmp_path, binary, name, labels):
    a, b, c, d = labels
    G, path = nx.path_graph(labels), tmp_path / name
    stated = {"sigma": "all", "rho": "1..", "include": {a}, "exclude": {b}}
    stated["relations"] = [([c, d], [{c}, {c, d}])]
    write(G, path, weight={a: -2.0, c: 6, d: 1}, shift={d: 1}, **stated)
    for _ in range(2):
        H = read(path)
        assert same(G, H)
        assert H.graph == stated | {"weight": "weight", "shift": "shift"}
        assert dict(H.nodes(data="weight")) == {a: -2, b: 1, c: 6, d: 1}
        assert resdom.solve(H, **H.graph).nodes == {a, c}
        write(H, path)
    assert b"c weight 4\n" in subprocess.check_output([binary, path])


@pytest.mark.parametrize("n", [0, 1, 36, 62, 63, 200])
def test_graph6_agrees_with_networkx(tmp_path, n):
    G, path = nx.gnp_random_graph(n, 0.2, seed=n), tmp_path / "g.g6"
    assert same(read(io.BytesIO(nx.to_graph6_bytes(G))), G)
    write(G, path)
    assert path.read_bytes() == nx.to_graph6_bytes(G, header=False)
    assert same(read(path), G)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_networkx_edge_lists(pack, encoding):
    for G in nx.karate_club_graph(), nx.les_miserables_graph():
        text = "\r\n".join(nx.generate_edgelist(G))
        assert same(read(io.BytesIO(pack(text.encode(encoding)))), G)


def test_refusals_name_the_keyword():
    with pytest.raises(resdom.InputError, match=r'<file>:1: .* encoding="windows-1252"'):
        read(io.BytesIO(b"a,\xe9"))
    with pytest.raises(resdom.InputError, match="header=True"):
        read(io.BytesIO(b"x;y\na;b\n"))
    assert list(
        read(io.BytesIO(b"x|y\na|\xa3"), header=True, separator="|", encoding="cp1250")
    ) == [
        "a",
        "Ł",
    ]
    assert list(read(io.BytesIO(b"1 1")).edges) == [(1, 1)]


def test_bad_files(tmp_path):
    with pytest.raises(FileNotFoundError):
        read(tmp_path / "absent.gr")
    with pytest.raises(resdom.InputError, match="binary mode"):
        read(io.StringIO("a b"))
    with pytest.raises(resdom.LimitError):
        read(io.BytesIO(b"p tw 5000000 0"), memory_limit="1G")
    with pytest.raises(resdom.InputError, match="not a Python literal"):
        read(io.BytesIO(b"p tw 1 0\nc resdom labels python\nc resdom label 1 exit()"))


def test_losses_are_announced(tmp_path):
    G = nx.grid_2d_graph(1, 2)
    with pytest.warns(UserWarning, match="read as str"):
        write(G, tmp_path / "g.csv")
    assert list(read(tmp_path / "g.csv")) == ["(0, 0)", "(0, 1)"]
    with pytest.warns(UserWarning, match="graph6 numbers"):
        write(G, tmp_path / "g.g6")
    with pytest.warns(UserWarning, match=r"the problem in G\.graph"):
        write(nx.Graph([("=1", "-1")], problem="all-off"), tmp_path / "g.csv")
    assert (tmp_path / "g.csv").read_text() == 'source,target\n"\'=1",-1\n'


@pytest.mark.parametrize(
    ("G", "name", "arguments", "message"),
    [
        (nx.path_graph(2), "g.gml", {"format": "gml"}, "can only be read"),
        (nx.path_graph(2), "g.gr", {"weight": 10**400}, "at most 400 characters"),
        (nx.path_graph(2), "g.gr", {"sigma": []}, "sigma is empty"),
        (nx.path_graph(2), "g.gr", {"problem": "lightsout"}, "did you mean"),
        (nx.path_graph(2), "g.csv", {"problem": "all-off"}, "only the graph"),
        (nx.Graph([(1, "1")]), "g.csv", {}, "same as text"),
        (nx.Graph([(0, 0)]), "g.g6", {}, "cannot hold a self-loop"),
        (nx.Graph([(1, 2)], weight=3), "g.csv", {}, "not the weight in G.graph"),
        *(
            (nx.path_graph(2), f"g.{end}", {}, "does not write")
            for end in (
                "graphml",
                "GML",
                "gexf.gz",
                "json",
                "mtx",
                "s6",
                "xlsx",
                "gr.zst",
                "tar.gz",
            )
        ),
    ],
)
def test_refused_writes_leave_no_file(tmp_path, G, name, arguments, message):
    with pytest.raises(resdom.InputError, match=message):
        write(G, tmp_path / name, **arguments)
    assert not (tmp_path / name).exists()


WEIGHTS = [
    lambda rng: rng.randint(-9, 9),
    lambda rng: rng.randint(-(10**30), 10**30),
    lambda rng: Fraction(rng.randint(-50, 50), rng.randint(1, 12)),
    lambda rng: rng.uniform(-1, 1) * 10.0 ** rng.randint(-300, 300),
    lambda rng: rng.choice([0.1, 0.25, 1e20, 5e-324]),
]


@pytest.mark.parametrize("name", ["g.gr", "g.col", "g.csv", "g.tsv", "g.edges.gz", "g.g6"])
def test_all_that_is_written_comes_back(tmp_path, name):
    for seed in range(40):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(rng.randint(0, 9), 0.3, seed, directed=seed % 2)
        if name != "g.g6" and seed % 3:
            labels = rng.sample(AWKWARD if seed % 3 == 1 else range(-20, 20), len(G))
            G = nx.relabel_nodes(G, dict(enumerate(labels)))
        kinds = rng.sample(WEIGHTS, rng.randint(1, 2))
        weight = {v: rng.choice(kinds)(rng) for v in G} if name in ("g.gr", "g.col") else None
        write(G, tmp_path / name, weight=weight)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*directed=False")
            H = read(tmp_path / name)
        assert H.is_directed() == G.is_directed()
        assert H.adj == G.adj
        for node, value in (weight or {}).items():
            back = H.nodes[node].get("weight", 1)
            assert (back, type(back)) == (value, type(value))


def test_a_decimal_comes_back_as_an_equal_fraction(tmp_path):
    write([(1, 2)], tmp_path / "g.gr", weight={1: Decimal("0.1"), 2: 1})
    assert dict(read(tmp_path / "g.gr").nodes(data="weight")) == {1: Fraction(1, 10), 2: 1}


def test_a_weight_past_the_range_of_floats_does_not_vanish():
    G = read(io.BytesIO(b"p ds 2 1\nc resdom weight 1 1e-999\nc resdom weight 2 1e999\n1 2\n"))
    assert resdom.solve(G, **G.graph).weight == Decimal("1e-999")


# Each of these once was, or could be, read as something other than a label.
MISREADABLE = [
    "a:",
    "NA",
    "nan",
    "2",
    "2.0",
    "007",
    "->",
    "--",
    "x|y",
    "//",
    "graph",
    "e",
    "1 2",
    "*",
]


@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.txt", "g.edges", "g.gr"])
def test_no_label_changes_the_reading(tmp_path, name):
    warnings.simplefilter("ignore")
    for label in MISREADABLE:
        for G in nx.star_graph([label, "u", "w"]), nx.path_graph(["u", label]):
            write(G, tmp_path / name)
            assert same(read(tmp_path / name), G), label
    write(nx.path_graph(MISREADABLE), tmp_path / name)
    assert same(read(tmp_path / name), nx.path_graph(MISREADABLE))


def test_a_name_of_no_format_replaces_only_pace(tmp_path):
    path = tmp_path / "graph.dat"
    for n in 2, 3:
        write(nx.path_graph(n), path)
    assert len(read(path)) == 3
    nx.write_gml(nx.path_graph(4), path)
    with pytest.raises(resdom.InputError, match="would be lost"):
        write(nx.path_graph(2), path)
    assert len(nx.read_gml(path)) == 4
    write(nx.path_graph(2), path, format="pace")
    assert len(read(path)) == 2


def test_a_failed_write_keeps_the_old_file(tmp_path):
    write(nx.path_graph(5), tmp_path / "g.csv")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, limits[1]))
    worker._end_idle()  # A worker keeps the limit that it started with.
    try:
        for name in "g.csv", "new.csv":
            with pytest.raises(OSError, match=f"too large: .*{name}"):
                write(nx.path_graph(5000), tmp_path / name)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        worker._end_idle()
    assert os.listdir(tmp_path) == ["g.csv"]
    assert len(read(tmp_path / "g.csv")) == 5
    with pytest.raises(FileNotFoundError):
        write(nx.path_graph(2), tmp_path / "absent" / "g.gr")


def test_an_open_pipe_is_written_to_by_its_name():
    reader, writer = os.pipe()
    with open(reader, "rb") as piped:
        write([(1, 2)], f"/dev/fd/{writer}")
        os.close(writer)
        assert piped.read() == b"p tw 2 1\n1 2\n"


def test_a_released_csv_with_doubtful_labels_opens_by_its_format():
    released = b"source,target\nNA,2\n2,2.0\n"  # such labels were once written without quotes
    with pytest.raises(resdom.InputError, match='format="edges"'):
        read(io.BytesIO(released))
    assert list(read(io.BytesIO(released), format="edges").edges) == [("NA", "2"), ("2", "2.0")]
