"""The command as a process: exit codes, signals, pipes and terminals."""

import json
import os
import pty
import re
import signal
import subprocess
import time
from pathlib import Path
from subprocess import PIPE

import networkx as nx
import pytest

from stalls import despite_stalls

RING = Path(__file__).parent.parent / "examples" / "ring.gr"
PATIENCE = 30  # seconds after which a run counts as hung


def run(binary, *args, **streams):
    streams = {"stdout": PIPE, "stderr": PIPE} | streams
    return subprocess.run([binary, *args], text=True, timeout=PATIENCE, **streams)


def band(n, width):
    """A graph in which each vertex is joined to the next one and the width-th next."""
    edges = [f"{u} {u + step}" for u in range(1, n) for step in (1, width) if u + step <= n]
    return "\n".join([f"p tw {n} {len(edges)}", *edges])


@pytest.fixture
def start(binary):
    """Starts the command on pipes, and ends it with the test."""
    processes = []

    def start(*args):
        process = subprocess.Popen([binary, *args], stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True)
        processes.append(process)
        return process

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.mark.parametrize(
    ("args", "stdin", "code", "stdout"),
    [
        ([], RING.read_text(), 0, "c status optimal\nc weight 2\n2\n3\n6\n"),
        (["--size", "3", RING], "", 20, "c status infeasible\nc conflict 2 5\n"),
        (["--problem", "lights-out"], "p tw 2 1\n1 3\n", 2, ""),
        (["--memory-limit", "1M"], "p ds 40000000 0\n", 3, ""),
    ],
)
def test_exit_codes(binary, args, stdin, code, stdout):
    done = run(binary, *args, input=stdin)
    assert (done.returncode, done.stdout) == (code, stdout)
    assert bool(done.stderr) == (code in (2, 3))


def test_verify_accepts_the_answer_and_rejects_another(binary):
    assert run(binary, "verify", RING, "-", input=run(binary, RING).stdout).returncode == 0
    assert run(binary, "verify", RING, "-", input="1\n1\n").returncode == 1


def test_too_wide_a_graph_is_refused_with_its_width(binary):
    args = ["--problem", "lights-out", "--method", "treewidth", "--memory-limit", "64M"]
    done = run(binary, *args, input=band(3600, 60))
    assert (done.returncode, done.stdout) == (3, "")
    assert "width" in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_while_reading(start, number):
    process = start()
    process.stdin.write("c more than a pipe holds, so the command is reading\n" * 50_000)
    process.stdin.flush()
    process.send_signal(number)
    assert process.wait(PATIENCE) == 3
    assert process.stdout.read() == ""
    assert f"stopped by {number.name} while reading" in process.stderr.read()


def test_signal_while_solving(start):
    process = start("--problem", "lights-out", "--method", "treewidth", "--verbose")
    process.stdin.write(band(200_000, 14))
    process.stdin.close()
    assert "read 200000 vertices" in process.stderr.readline()
    process.terminate()
    assert process.wait(PATIENCE) == 3
    assert process.stdout.read() == ""
    assert "stopped by SIGTERM before" in process.stderr.read()


WIDE = nx.relabel_nodes(nx.random_regular_graph(8, 600, seed=1), lambda v: v + 1)
WIDE_TEXT = "p ds 600 2400\n" + "".join(f"{u} {v}\n" for u, v in WIDE.edges)


def assert_feasible(process):
    status, bound, size, *vertices = process.stdout.read().splitlines()
    assert process.wait(PATIENCE) == 0
    assert status == "c status feasible"
    assert int(bound.removeprefix("c bound ")) < int(size) == len(set(vertices)) < 200
    assert nx.is_dominating_set(WIDE, map(int, vertices))


def start_wide(start, *args):
    process = start("--verbose", *args)
    process.stdin.write(WIDE_TEXT)
    process.stdin.close()
    assert "read 600 vertices" in process.stderr.readline()
    return process


@pytest.mark.parametrize("delay", [0, 0.02, 0.5])
@despite_stalls
def test_the_heuristic_entry_answers_sigterm(start, delay):
    process = start_wide(start, "--heuristic")
    time.sleep(delay)
    process.terminate()
    assert_feasible(process)


def test_the_heuristic_entry_does_not_wait_for_its_input_after_sigterm(start):
    process = start("--heuristic")
    process.stdin.write("c more than a pipe holds, so the command is reading\n" * 50_000)
    process.stdin.flush()
    process.terminate()
    assert process.wait(PATIENCE) == 3
    assert "stopped by SIGTERM while reading" in process.stderr.read()


@despite_stalls
def test_the_exact_entry_gives_only_bounds_when_stopped(start):
    process = start_wide(start)
    process.terminate()
    assert process.wait(PATIENCE) == 3
    assert process.stdout.read() == ""
    assert re.search(r"found has size \d+; no solution has size below \d+", process.stderr.read())


def test_time_limit_covers_reading(start):
    process = start("--time-limit", "0.05")
    assert process.wait(PATIENCE) == 3
    assert "time limit of 0.05 s" in process.stderr.read()


def test_closed_pipe_ends_quietly(binary):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as closed:
        done = run(binary, "problems", stdout=closed)
    assert done.returncode in (-signal.SIGPIPE, 141)
    assert done.stderr == ""


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_full_disk_is_an_error(binary):
    with open("/dev/full", "w") as full:
        done = run(binary, "problems", stdout=full)
    assert done.returncode == 2
    assert "cannot write" in done.stderr


def test_terminal_gets_a_hint(binary):
    controller, terminal = pty.openpty()
    with open(controller, "rb"), open(terminal, "rb") as stdin:
        done = run(binary, stdin=stdin)
    assert done.returncode == 2
    assert "no input" in done.stderr


SQUARE = "p ds 4 4\n1 2\n2 3\n3 4\n4 1\n"


@pytest.mark.parametrize(
    ("args", "stdin", "code", "stdout"),
    [
        ("count", SQUARE, 0, "11\n"),
        ("count --objective min", SQUARE, 0, "6\n"),
        ("count --size 3", SQUARE, 0, "4\n"),
        ("count --size 1", SQUARE, 0, "0\n"),
        ("count --by-size", SQUARE, 0, "2 6\n3 4\n4 1\n"),
        ("count --by-size --size 1", SQUARE, 0, ""),
        ("count --method linear", SQUARE, 2, ""),
        ("list --objective max", SQUARE, 0, "1 2 3 4\n"),
        ("list --size 4 --json", SQUARE, 0, '{"size":4,"weight":4,"vertices":[1,2,3,4]}\n'),
        ("list", "p ds 0 0\n", 0, "\n"),
        ("list --size 1", SQUARE, 20, "c status infeasible\n"),
        ("list --limit 0", SQUARE, 0, ""),
        ("list --limit -1", SQUARE, 2, ""),
        ("sample --size 4", SQUARE, 0, "1 2 3 4\n"),
        ("sample --size 4 --limit 2", SQUARE, 0, "1 2 3 4\n" * 2),
        ("sample --size 1 --json", SQUARE, 20, ""),
    ],
)
def test_count_list_and_sample(binary, args, stdin, code, stdout):
    finished = run(binary, *args.split(), input=stdin)
    assert (finished.returncode, finished.stdout) == (code, stdout)


def test_a_list_has_each_solution_once_up_to_its_limit(binary):
    lines = run(binary, "list", input=SQUARE).stdout.splitlines()
    assert len(set(lines)) == len(lines) == 11
    limited = run(binary, "list", "--limit", "3", input=SQUARE)
    assert (limited.returncode, limited.stdout.splitlines()) == (0, lines[:3])


def test_json_counts_are_strings(binary):
    finished = run(binary, "count", "--json", "--problem", "2-packing", input="p tw 70 0\n")
    assert json.loads(finished.stdout)["count"] == str(2**70)


def start_endless_list(start, *args):
    process = start("list", "--problem", "dominating-set", *args)
    process.stdin.write(band(200, 3))
    process.stdin.close()
    assert process.stdout.readline().strip()
    return process


def test_a_closed_pipe_ends_a_list_quietly(start):
    process = start_endless_list(start)
    process.stdout.close()
    assert process.wait(PATIENCE) in (141, -signal.SIGPIPE)
    assert process.stderr.read() == ""


@pytest.mark.parametrize("cause", ["SIGTERM", "the time limit"])
@despite_stalls
def test_a_list_cut_short_says_so(start, cause):
    process = start_endless_list(start, "--time-limit", "20" if cause == "SIGTERM" else "1")
    if cause == "SIGTERM":
        process.terminate()
    assert all(line.endswith("\n") for line in process.stdout)
    assert process.wait(PATIENCE) == 3
    assert f"stopped by {cause}" in process.stderr.read()


def test_a_closed_pipe_is_noticed_between_solutions(start):
    process = start("list", "--problem", "lights-out", "--method", "treewidth")
    process.stdout.close()
    process.stdin.write(band(100_000, 20))
    process.stdin.close()
    assert process.wait(PATIENCE) == 141
    assert process.stderr.read() == ""


def test_progress_bar_is_shown_and_erased(binary, tmp_path):
    G, path = nx.random_regular_graph(6, 1000, seed=1), tmp_path / "wide.edges"
    nx.write_edgelist(G, path)
    controller, terminal = pty.openpty()
    args = [binary, "--problem", "dominating-set", "--heuristic", "--threads", "1", path]
    env = os.environ | {"TERM": "xterm"}
    with (
        open(controller, "rb", buffering=0) as screen,
        subprocess.Popen([*args, "--time-limit", "20"], stdout=PIPE, stderr=terminal, env=env) as p,
    ):
        os.close(terminal)
        shown = b""
        while b"bound" not in shown:
            shown += screen.read(1000)
        p.terminate()
        assert p.communicate(timeout=PATIENCE)[0].startswith(b"c status feasible")
        while not re.search(rb"\r +\r$", shown):
            shown += screen.read(1000)
    assert re.search(rb"\r\[#* *\] +\d+%  [\d.]+s  best \d+, bound \d+", shown)
    assert b"\n" not in shown
