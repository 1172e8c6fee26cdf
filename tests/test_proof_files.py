"""What a proof's files hold, and when there are none. These tests need no checker."""

import errno
import multiprocessing
import os
import pickle
import re
import resource
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import proof_cases
import resdom
from opb import Formula
from seeds import each_seed

PATH = nx.path_graph("abc")
GRID = nx.grid_2d_graph(6, 6)
PAIR = ["answer.opb", "answer.pbp"]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(binary, *args, **more):
    command = [binary, *args]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=False, **more)


def files():
    return sorted(os.listdir())


def subsets(n):
    return [set(chosen) for size in range(n + 1) for chosen in combinations(range(1, n + 1), size)]


def comment_on(variable, label):
    """Return the comments in answer.opb that mention both."""
    comments = Formula("answer.opb").comments
    return [line for line in comments if re.search(rf"\b{variable}\b", line) and label in line]


def test_the_reader_of_these_tests():
    Path("f.opb").write_text(
        "* x2 or a fine; x1 + x2 + x3 is odd\nmin: 3 x1 -2 ~x3 +5 p2 ;\n"
        "@a 1 x2 1 p2 >= 1 ;\n1 x1 1 x2 1 x3 -2 q = 1;\n>= 0 ;\n"
    )
    formula = Formula("f.opb")
    values = [formula.least(selected, 3) for selected in subsets(3)]
    assert values == [None, 6, -2, 5, None, None, None, 3]


@each_seed(50, 1000)
def test_the_formula_has_the_solutions_and_weights_of_the_instance(binary, seed):
    case = proof_cases.draw(seed, most=7)
    Path("case.gr").write_text(case.text())
    arguments = ["case.gr", *case.query(), "--proof", "answer"]
    where = f"seed {seed}: in {Path.cwd()}, resdom {' '.join(arguments)}"
    solved = run(binary, *arguments)
    assert solved.returncode in (0, 20), f"{where}\n{solved.stderr}"
    formula, n = Formula("answer.opb"), len(case.G)
    assert formula.vertices() <= set(case.G), where
    sign = {"min": 1, "max": -1, "any": 0}[case.objective]
    for selected in subsets(n):
        value = case.value(selected)
        expected = None if value is None else sign * value
        assert formula.least(selected, n) == expected, f"{where}\nat {selected}"


def test_a_node_is_the_variable_of_its_position():
    G = nx.Graph([("z", "m"), ("a", "m")])
    resdom.solve(G, "dominating-set", weight={"z": 2, "m": 4, "a": 8}, proof="answer")
    formula = Formula("answer.opb")
    assert [formula.least(s, 3) for s in subsets(3)] == [None, None, 4, None, 6, 10, 12, 14]
    assert all(comment_on(f"x{v}", repr(node)) for v, node in enumerate(G.nodes, 1))


def test_elements_and_sets_are_numbered_as_they_appear():
    resdom.hitting_set([["q", "p"], {"s", "r", "p"}], proof="answer")
    assert all(comment_on(f"x{v}", repr(name)) for v, name in enumerate("qprs", 1))
    resdom.set_cover({"late": [1], "early": [1, 2]}, proof="answer")
    assert comment_on("x1", "'late'") and comment_on("x2", "'early'")


def test_cells_are_numbered_row_by_row(binary):
    board = "##.\n#..\n"
    for solve in (
        lambda: resdom.lights_out(board, proof="answer"),
        lambda: run(binary, "lights-out", "--proof", "answer", input=board),
    ):
        solve()
        assert Formula("answer.opb").least({1}, 6) == 1
        assert comment_on("x4", "row 2, column 1")
        os.remove("answer.opb")


def test_the_comments_give_a_files_labels(binary):
    Path("towns.csv").write_text('source,target\nOslo,"New; York"\n"New; York",Zürich\n', "utf-8")
    run(binary, "towns.csv", "--problem", "dominating-set", "--proof", "answer")
    assert all(comment_on(f"x{v}", name) for v, name in enumerate(["Oslo", "New; Y", "Zürich"], 1))


class Verbatim(str):
    __repr__ = str.__str__


@pytest.mark.parametrize("label", ["\n1 x1 >= 1 ;", "\r1 x1 >= 1 ;", "; 1 x1 >= 1 ;", "\ud800\0"])
@pytest.mark.parametrize("kind", [str, Verbatim])
def test_a_label_stays_inside_its_comment(kind, label):
    resdom.solve(PATH, "dominating-set", proof="plain")
    resdom.solve(nx.path_graph(["a", kind(label), "c"]), "dominating-set", proof="answer")
    assert Formula("answer.opb").rows == Formula("plain.opb").rows


@pytest.mark.parametrize(
    ("weight", "factor"), [(6, None), (2.0, None), (0.25, "4"), (Fraction(2, 3), "3"), (1e30, "1/")]
)
def test_a_comment_states_the_factor_of_scaled_weights(binary, weight, factor):
    resdom.write(PATH, "path.gr", "dominating-set", weight=weight)
    for solve in (
        lambda: resdom.solve(PATH, "dominating-set", weight=weight, proof="answer"),
        lambda: run(binary, "path.gr", "--proof", "answer"),
    ):
        solve()
        formula = Formula("answer.opb")
        stated = re.search(r"the weight times ([\d/]+)", "\n".join(formula.comments))
        assert stated[1].startswith(factor) if factor else not stated
        assert formula.least({2}, 3) == Fraction(str(weight)) * Fraction(stated[1] if stated else 1)
        os.remove("answer.opb")


@pytest.mark.parametrize(
    ("G", "problem"),
    [
        (nx.random_regular_graph(3, 60, seed=1), "dominating-set"),
        (nx.disjoint_union_all([GRID, nx.petersen_graph(), GRID]), "total-dominating-set"),
        (nx.gnp_random_graph(60, 0.15, seed=1), "independent-set"),
        (nx.grid_2d_graph(9, 9), "lights-out"),
    ],
)
def test_the_files_do_not_depend_on_the_threads(binary, G, problem):
    resdom.write(G, "graph.gr", problem)
    written = []
    for threads in "1", "2":
        assert run(binary, "graph.gr", "--threads", threads, "--proof", "answer").returncode == 0
        written.append([Path(name).read_bytes() for name in PAIR])
    assert written[0] == written[1]


def solve_in_two_folders():
    for folder in "first", "second":
        os.mkdir(folder)
        os.chdir(folder)
        resdom.solve(PATH, "dominating-set", proof=Path("answer"))
        os.chdir("..")
    resdom.solve(PATH, "dominating-set", proof="absent/answer")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_worker_writes_in_its_callers_folder():
    resdom.solve(PATH, "dominating-set")  # so that a forked child needs a worker
    with multiprocessing.get_context("fork").Pool(1) as pool:
        with pytest.raises(resdom.WriteError) as caught:
            pool.apply_async(solve_in_two_folders).get(60)
        assert caught.value.errno == errno.ENOENT
    assert sorted(os.listdir("first")) == sorted(os.listdir("second")) == PAIR


def test_a_write_error_is_also_the_systems():
    error = pickle.loads(pickle.dumps(resdom.WriteError(errno.ENOSPC, "full")))
    assert isinstance(error, resdom.ResdomError) and isinstance(error, OSError)
    assert (type(error), error.errno) == (resdom.WriteError, errno.ENOSPC)


@pytest.mark.parametrize("prefix", ["absent/answer", "path.gr/answer"])
def test_an_unwritable_path(binary, prefix):
    resdom.write(PATH, "path.gr", "dominating-set")
    for arguments in ["path.gr"], ["lights-out", "--grid", "3x3"]:
        failed = run(binary, *arguments, "--proof", prefix)
        assert (failed.returncode, failed.stdout) == (2, "")
        assert re.match(f"resdom: cannot write the proof: .*{prefix}", failed.stderr)
    with pytest.raises(resdom.WriteError, match=f"cannot write the proof: .*{prefix}"):
        resdom.solve(PATH, "dominating-set", proof=prefix)
    with pytest.raises(resdom.WriteError):
        resdom.lights_out("#", proof=prefix)
    assert files() == ["path.gr"]


@pytest.mark.parametrize("name", PAIR)
def test_a_full_disk_leaves_the_older_proof(binary, name):
    resdom.write(GRID, "grid.gr", "dominating-set")
    assert run(binary, "grid.gr", "--proof", "answer").returncode == 0
    room, older = os.path.getsize(name) - 1, [Path(name).read_bytes() for name in PAIR]

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    failed = run(binary, "grid.gr", "--proof", "answer", preexec_fn=limit)
    assert (failed.returncode, failed.stdout) == (2, "")
    assert re.match("resdom: cannot write the proof: .*answer.*too large", failed.stderr)
    assert files() == [*PAIR, "grid.gr"]
    assert [Path(name).read_bytes() for name in PAIR] == older


@pytest.mark.parametrize("name", PAIR)
def test_a_file_from_elsewhere_is_never_replaced(binary, name):
    theirs = "pseudo-Boolean proof version 3.0\nf 1;\n"
    Path(name).write_text(theirs)
    refused = run(binary, "--proof", "answer", input="p ds 1 0\n")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert f"{name}: the file exists" in refused.stderr
    with pytest.raises(resdom.WriteError, match="the file exists"):
        resdom.solve(PATH, "dominating-set", proof="answer")
    assert (files(), Path(name).read_text()) == ([name], theirs)


def test_runs_at_once_leave_the_files_of_one(binary):
    def solve(n, prefix):
        return run(binary, "--proof", prefix, input=f"p ds {n} 0\n").returncode

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(solve, range(1, 25), ["answer"] * 24)) == {0}
    assert files() == PAIR
    solve(len(Formula("answer.opb").vertices()), "alone")
    assert Path("answer.pbp").read_text() == Path("alone.pbp").read_text()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        *((f"{name} path.gr", "certifies only bounds") for name in ("count", "sizes", "roles")),
        *((f"{name} path.gr", "certifies only bounds") for name in ("list", "sample")),
        ("path.gr --problem connected-dominating-set", "connect"),
        ("lights-out --grid 3x3 --states 3", "states"),
        ("two.g6 --problem dominating-set", "holds several graphs"),
    ],
)
def test_the_command_refuses(binary, arguments, reason):
    resdom.write(PATH, "path.gr", "dominating-set")
    Path("two.g6").write_text("Bw\nBw\n")
    refused = run(binary, *arguments.split(), "--proof", "answer")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert reason in refused.stderr
    assert files() == ["path.gr", "two.g6"]


def test_the_command_spares_its_input_under_any_name(binary):
    text = "p ds 1 0\n"
    Path("answer.opb").write_text(text)
    Path("link.gr").symlink_to("answer.opb")
    with open("answer.opb") as stdin:
        for arguments in ["answer.opb"], ["link.gr"], []:
            refused = run(binary, *arguments, "--proof", "answer", stdin=stdin)
            assert refused.returncode == 2
            assert "would overwrite the input" in refused.stderr
    assert Path("answer.opb").read_text() == text


@pytest.mark.parametrize(
    "name", ["sizes", "count", "count_by_size", "solutions", "sample", "roles"]
)
def test_only_solving_has_a_proof(name):
    with pytest.raises(resdom.InputError, match="certifies only bounds"):
        getattr(resdom, name)(PATH, "dominating-set", proof="answer")
    assert files() == []


def test_a_proof_is_of_one_whole_instance():
    with pytest.raises(resdom.InputError, match="one graph's proof"):
        resdom.solve_many([PATH], "dominating-set", proof="answer")
    with ThreadPoolExecutor(1) as pool:
        with pytest.raises(resdom.InputError, match="only its own part"):
            resdom.solve(PATH, "dominating-set", executor=pool, proof="answer")
        with pytest.raises(resdom.InputError, match="only its own part"):
            resdom.hitting_set([{1}], executor=pool, proof="answer")
    assert files() == []


def test_connectivity_and_more_states_are_refused():
    with pytest.raises(resdom.InputError, match="connect"):
        resdom.solve(PATH, "connected-dominating-set", proof="answer")
    with pytest.raises(resdom.InputError, match="states"):
        resdom.lights_out([[1, 2]], states=3, proof="answer")
    assert files() == []


@pytest.mark.parametrize("weights", [(1 / 3, 1000 / 7, 1e-3 / 9), (10**30 + 1, 10**30, 1)])
def test_weights_that_lose_their_proportions_are_refused(weights):
    weight = dict(zip(PATH, weights, strict=True))
    assert resdom.solve(PATH, "dominating-set", weight=weight).status == "optimal"
    with pytest.raises(resdom.InputError, match="other weights than these"):
        resdom.solve(PATH, "dominating-set", weight=weight, proof="answer")
    assert files() == []


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        (True, "start of two file names"),
        (b"answer", "start of two file names"),
        ("", "empty"),
        ("out/", "a folder"),
        (Path(), "a folder"),
        ("a\0b", "NUL"),
    ],
)
def test_a_bad_prefix(proof, reason):
    with pytest.raises(resdom.InputError, match=reason):
        resdom.solve(PATH, "dominating-set", proof=proof)
    with pytest.raises(resdom.InputError, match=reason):
        resdom.lights_out("#", proof=proof)
