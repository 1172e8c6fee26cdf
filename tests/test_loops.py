"""A self-loop is an edge that a vertex cover must hold."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import resdom
from opb import Formula

pytestmark = pytest.mark.filterwarnings("error")

LOOPED = nx.Graph([(1, 1), (2, 3)])
COVER = "vertex-cover"


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph])
def test_every_question(kind):
    G = kind(LOOPED)
    with ThreadPoolExecutor(1) as pool:
        assert resdom.solve(G, COVER, executor=pool, pieces=8).size == 2
    assert resdom.count_by_size(G, COVER) == {2: 2, 3: 1}
    assert resdom.roles(G, COVER)[1] == "always"
    assert not resdom.is_solution(G, [2], COVER)
    assert resdom.solve(G, COVER, exclude=[1]).conflict == {1}


def test_a_proof_states_the_loop(tmp_path):
    resdom.solve(LOOPED, COVER, proof=tmp_path / "p")
    formula = Formula(tmp_path / "p.opb")
    assert (formula.least({2}, 3), formula.least({1, 2}, 3)) == (None, 2)


WRITERS = {
    **dict.fromkeys(["gr", "col", "csv", "tsv", "edges"], resdom.write),
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "gexf": nx.write_gexf,
    "net": nx.write_pajek,
    "s6": nx.write_sparse6,
}


@pytest.mark.parametrize("end", WRITERS)
def test_a_file_keeps_its_loops(binary, tmp_path, end):
    path = tmp_path / f"g.{end}"
    WRITERS[end](LOOPED, path)
    assert resdom.solve(resdom.read(path), COVER).size == 2
    done = subprocess.run(
        [binary, "sizes", "--problem", COVER, path], capture_output=True, check=True
    )
    assert (done.stdout, done.stderr) == (b"2\n3\n", b"")


def test_verify_names_the_loop(binary, tmp_path):
    (tmp_path / "g.gr").write_text("p td 3 2\n1 1\n2 3\n")
    command = [binary, "verify", tmp_path / "g.gr", "-"]
    done = subprocess.run(command, input="1\n2\n", capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == (
        "invalid: vertex 1 is not selected, and has a self-loop\n",
        "",
    )
