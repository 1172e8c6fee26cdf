"""`resdom td` under the rules of PACE 2017's heuristic track."""

import signal
import subprocess
import time
from subprocess import PIPE

import networkx as nx
import pytest

from stalls import despite_stalls

PATIENCE = 30  # seconds from the signal to the challenge's SIGKILL
WIDE = nx.random_regular_graph(4, 300, seed=1)
SMALL = nx.random_regular_graph(4, 30, seed=1)


def text_of(G):
    return f"p tw {len(G)} {G.size()}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in G.edges)


def td(binary, G, *args):
    command = [binary, "td", *args]
    return subprocess.check_output(command, input=text_of(G), text=True, timeout=PATIENCE)


def checked_width(G, output):
    """The width of a .td file, which must be a decomposition of G in PACE's format."""
    header, *rows = (line.split() for line in output.splitlines() if not line.startswith("c"))
    bags = {int(row[1]): {int(v) - 1 for v in row[2:]} for row in rows if row[0] == "b"}
    edges = [(int(a), int(b)) for a, b in rows[len(bags) :]]
    largest = max(map(len, bags.values()))
    assert header == ["s", "td", str(len(bags)), str(largest), str(len(G))]
    assert all(1 <= a < b <= len(bags) for a, b in edges)
    tree = nx.MultiGraph(edges)
    tree.add_nodes_from(bags)
    assert nx.is_tree(tree)
    holders = {v: {i for i, bag in bags.items() if v in bag} for v in G}
    assert all(nx.is_connected(tree.subgraph(held)) for held in holders.values())
    assert all(holders[u] & holders[v] for u, v in G.edges)
    return largest - 1


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
@pytest.mark.parametrize("delay", [0, 0.3])
@despite_stalls
def test_a_signal_prints_the_best_so_far(binary, number, delay):
    command = [binary, "td", "--heuristic", "--verbose"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True) as process:
        try:
            process.stdin.write(text_of(WIDE))
            process.stdin.close()
            assert "read 300 vertices" in process.stderr.readline()
            time.sleep(delay)
            assert process.poll() is None
            process.send_signal(number)
            assert process.wait(PATIENCE) == 0  # the answer fits in the pipe
            assert checked_width(WIDE, process.stdout.read()) < 100
        finally:
            process.kill()


@despite_stalls
def test_the_time_limit_prints_the_best_so_far(binary):
    assert checked_width(WIDE, td(binary, WIDE, "--heuristic", "--time-limit", "0.3")) < 100


@pytest.mark.parametrize(
    ("G", "width"),
    [
        (nx.empty_graph(3), 0),
        (nx.path_graph(9), 1),
        (nx.disjoint_union(nx.cycle_graph(7), nx.complete_graph(6)), 5),
    ],
)
def test_a_width_known_to_be_least_needs_no_signal(binary, G, width):
    assert checked_width(G, td(binary, G, "--heuristic")) == width


def test_the_seed_may_be_given_as_the_challenge_does(binary):
    seed = str(2**32 - 1)
    output = td(binary, SMALL, "-s", seed, "--threads", "1")
    assert checked_width(SMALL, output) < 15
    assert output == td(binary, SMALL, "--seed", seed, "--threads", "2")
    assert output != td(binary, SMALL)
