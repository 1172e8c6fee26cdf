"""Under `ulimit -v` and `ulimit -d`, a call answers or raises LimitError, and Python lives."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import networkx as nx
import pytest

import resdom

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="others do not enforce these")

ROOT = Path(__file__).parent.parent
PRELUDE = """
import resource, networkx as nx, resdom

def limit(kind, kibibytes):
    resource.setrlimit(kind, (kibibytes << 10, resource.getrlimit(kind)[1]))

def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except resdom.LimitError as error:
        return "ulimit" if "ulimit" in str(error) else "budget"

def small():
    return outcome(resdom.count, nx.cycle_graph(6), "dominating-set")
"""


def words_printed(source):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(source)]
    finished = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert (finished.returncode, finished.stderr) == (0, "")
    return finished.stdout.split()


@pytest.mark.parametrize(
    ("kind", "limits"),
    [
        ("RLIMIT_AS", [*range(300_000, 2_000_000, 50_000), 8_000_000]),
        ("RLIMIT_DATA", [*range(60_000, 200_000, 10_000), 1_000_000]),
    ],
)
def test_every_limit_from_too_little_to_plenty(kind, limits):
    outcomes = words_printed(f"""
        for size in {limits}:
            limit(resource.{kind}, size)
            print(small())
    """)
    assert (outcomes[0], outcomes[-1]) == ("ulimit", "39")
    assert set(outcomes) == {"ulimit", "39"}


def test_a_limit_that_comes_after_the_engine_has_run():
    """No budget counts the reading of a request, and this one takes more than the limit."""
    outcomes = words_printed("""
        from resdom._transport import engine
        from resdom._transport.message import Message

        print(small())
        header = {"operation": "count", "problem": "dominating-set"}
        vast = Message(header, {"successors": b"", "successors_sizes": bytes(60 << 20)})
        limit(resource.RLIMIT_DATA, 500_000)
        print(outcome(engine.run, vast, []), small())
    """)
    assert outcomes == ["39", "ulimit", "39"]


@pytest.mark.parametrize(("goroutine", "expected"), [(0, "ulimit"), (7, "lost")])
def test_only_a_fault_in_the_collector_is_blamed_on_the_limit(tmp_path, goroutine, expected):
    report = f"SIGSEGV: segmentation violation\nPC=0x1 m=2 addr=0x0\n\ngoroutine {goroutine} gp=0x2"
    worker = tmp_path / "worker"
    worker.write_text(f"#!/bin/sh\necho '{report}' >&2\nexit 2\n")
    worker.chmod(0o755)
    outcomes = words_printed(f"""
        from resdom._transport import worker

        worker._command = lambda: {str(worker)!r}
        limit(resource.RLIMIT_DATA, 1_000_000)
        try:
            print(small())
        except worker.WorkerLostError:
            print("lost")
    """)
    assert outcomes == [expected]


def test_tables_too_large_for_the_limit_are_refused_before_they_are_made():
    outcomes = words_printed("""
        limit(resource.RLIMIT_AS, 1_600_000)
        G = nx.gnp_random_graph(150, 0.5, seed=1)
        try:
            resdom.count(G, "dominating-set", method="treewidth", memory_limit="1T")
        except resdom.LimitError as error:
            print(error.width > 0, error.limit < 1 << 30, small())
    """)
    assert outcomes == ["True", "True", "39"]


def test_each_of_many_graphs_gets_the_error():
    outcomes = words_printed("""
        limit(resource.RLIMIT_AS, 500_000)
        for result in resdom.solve_many([nx.path_graph(3)] * 2, "lights-out"):
            print(type(result).__name__, result.limit >> 10)
    """)
    assert outcomes == ["LimitError", "500000"] * 2


@pytest.mark.parametrize(("limit", "advice"), [("1M", "raise memory_limit="), ("999T", "can get")])
def test_the_advice_tells_a_lowered_limit_from_a_low_one(limit, advice):
    G = nx.gnp_random_graph(150, 0.5, seed=1)
    with pytest.raises(resdom.LimitError, match=advice):
        resdom.count(G, "dominating-set", method="treewidth", memory_limit=limit)


@pytest.mark.long
def test_the_command_built_with_cgo_explains_a_limit_that_it_cannot_start_under(tmp_path):
    command, environment = tmp_path / "resdom", os.environ | {"CGO_ENABLED": "1"}
    subprocess.run(["go", "build", "-o", command, "./pace"], cwd=ROOT, env=environment, check=True)

    def under(limit):
        script = f'ulimit {limit}; exec "$0" --version'
        done = subprocess.run(["sh", "-c", script, command], capture_output=True, text=True)
        explained = done.returncode == 3 and f"ulimit {limit};" in done.stderr
        assert done.returncode == 0 or explained
        return done.returncode

    assert [under(f"-v {size}") for size in (500_000, 1_600_000)] == [3, 0]
    assert [under(f"-d {size}") for size in (60_000, 400_000)] == [3, 0]
    for size in 700_000, 1_000_000, 1_200_000, 1_250_000:
        under(f"-v {size}")
