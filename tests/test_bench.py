"""The benchmarks' models and checks, which must be right for their figures to mean anything."""

import itertools
import json
import shlex
import subprocess
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest

BENCH = Path(__file__).parent.parent / "bench"


@pytest.fixture(autouse=True)
def bench_on_path(monkeypatch):
    monkeypatch.syspath_prepend(BENCH)


def tiny_cases(solver):
    """Yield each task that the solver takes, on two graphs of seven vertices."""
    import families
    import suite
    from case import Case, Side

    tasks = {entry.task: entry.group for entry in suite.entries() if solver.takes(entry)}
    ring = 7, [(v, (v + 1) % 7) for v in range(7)]
    kite = 7, [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6)]
    for (task, group), (seed, graph) in itertools.product(tasks.items(), enumerate([ring, kite])):
        if task == "hitting-set":
            instance = families.Instance(7, [], "all", "all", weights=[3, 1, 4, 1, 5, 9, 2] * seed)
            yield Case(group, task, instance, "min", task, families.random_sets(7, 9, 3, seed))
        elif task == "budgeted-covering":
            instance = families.Instance(7, [], "all", "all", weights=[0] * 7)
            budget = Side(dict(enumerate([3, 1, 4, 1, 5, 9, 2])), 0, 4)
            sets = families.random_sets(7, 9, 2, seed)
            yield Case(group, task, instance, "min", task, sets, list(range(1, 10)), [budget])
        elif task == "distance":
            instance = families.Instance(7, [], "all", "all")
            hamming = [[0, 2, 4, 6], [1, 2, 5, 6], [3, 4, 5, 6]]
            yield Case(group, task, instance, "min", task, hamming, observables=[[0, 1]] * seed)
        elif task != "decoding":
            yield suite.pose(group, task, task, graph, seed)


def brute_force(case):
    import verify

    subsets = (list(c) for size in range(8) for c in itertools.combinations(range(7), size))
    values = [value for s in subsets if (value := verify.value(case, s)) is not None]
    if case.query == "count":
        return len(values)
    return {"min": min, "max": max}[case.query](values, default=None)


@pytest.mark.parametrize(
    "name",
    ["resdom", "HiGHS", "SCIP", "CP-SAT-1", "CP-SAT-8", "KaMIS", "cliquer", "toulbar2", "Ganak"],
)
def test_the_models_agree_with_brute_force(name, monkeypatch):
    from campaign import judge
    from solvers import SOLVERS
    from trial import Runner

    solver = SOLVERS[name]
    if not solver.version():
        pytest.skip(f"{name} is not installed")
    monkeypatch.setattr("trial.QUICK_SECONDS", 0)
    with closing(Runner(solver)) as runner:
        for case in tiny_cases(solver):
            assert judge(case, runner.run(case, 60)) == ("proved", brute_force(case)), case


@pytest.mark.parametrize("name", ["resdom", "Tesseract"])
def test_the_decoders_explain_their_shots(name):
    import codes
    import verify
    from campaign import judge
    from solvers import SOLVERS
    from trial import Runner

    solver = SOLVERS[name]
    if not solver.version():
        pytest.skip(f"{name} is not installed")
    case = codes.decoding("surface", 3, 0.01, 10, "seed")
    with closing(Runner(solver)) as runner:
        trial = runner.run(case, 60)
    assert judge(case, trial, solver.exact)[0] == ("proved" if solver.exact else "unproved")
    assert verify.value(case, trial.answer.selected[1:]) is None


def test_a_bicycle_code_has_its_published_parameters():
    import codes
    import verify
    from peers import ours

    case = codes.bicycle("72-12-6", "")
    assert (case.instance.n, len(case.observables)) == (72, 12)
    assert verify.value(case, ours.answer(case, 1, 60).selected) == 6
    assert verify.value(case, case.stabilizers[0]) is None


def test_public_files_are_read_and_sampled(tmp_path):
    import public

    files = {
        "dimacs/triangle.clq": "c a comment\np edge 4 3\ne 1 2\ne 2 3\ne 3 1\n",
        "orlib/scp1.txt": " 2 3\n 5 6\n 7\n 2\n 1 3\n 1 2\n",
        "pace2025/exact_001.hgr": "p hs 3 1\n1 3\n",
        **{f"pace2019/vc-exact_{k}.gr": "p td 2 2\n1 2\n2 1\n" for k in range(6)},
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    hitting, *covers, clique, orlib = public.entries(tmp_path, sample=2)
    assert hitting.build().sets == [[0, 2]]
    assert [entry.raced for entry in covers] == [False, True, False, False, True, False]
    assert covers[0].build().instance.edges == [(0, 1)]
    assert clique.build().instance.edges == [(0, 1), (0, 2), (1, 2)]
    assert (orlib.build().instance.weights, orlib.build().sets) == ([5, 6, 7], [[0, 2], [1]])


def test_the_cases_follow_their_rule():
    import suite
    from case import PROBLEMS

    entries = list(suite.entries())
    assert len({entry.name for entry in entries}) == len(entries) == 168
    assert len(PROBLEMS) == 13
    assert {entry.task for entry in entries} >= {*PROBLEMS, "hitting-set", "mod-2", "mod-6"}
    graphs = Counter(e.name.partition("/")[2] for e in entries if e.family in suite.GRAPHS)
    assert (len(graphs), set(graphs.values())) == (21, {5, 6})
    # A change to a generator would silently change the cases behind the published figures.
    assert [entry.build().digest() for entry in entries[:21:3]] == [
        "edd34640f5c5",
        "ff0db0cea51f",
        "786abb4c1190",
        "a1ae2ef2afc9",
        "326eedaf46eb",
        "b9272cc708de",
        "7c8adbba8d02",
    ]


def test_a_written_case_has_the_same_answer(binary, tmp_path):
    import export
    from solvers import SOLVERS

    kinds = "mod-3", "clique", "hitting-set", "maximal-covering", "count-independent-set"
    for case in tiny_cases(SOLVERS["resdom"]):
        if case.name in kinds:
            _, *arguments = shlex.split(export.write(case, tmp_path / "case.gr"))
            answer = json.loads(subprocess.check_output([binary, *arguments, "--json"]))
            found = answer["count"] if case.query == "count" else answer["weight"]
            assert int(found) == brute_force(case), case


def runs_of(case, query="min", **outcomes):
    """Return runs from (seconds, value), where no seconds mean that nothing was proved."""
    from results import Run

    return [
        Run(case, "group", query, "", [*outcomes], 4, solver, "1", status, seconds or 4, value)
        for solver, (seconds, value) in outcomes.items()
        for status in ["proved" if seconds else "open"]
    ]


def test_the_report_keeps_time_outs_apart_and_lists_every_loss():
    import report
    import score

    runs = [
        *runs_of("won", resdom=(0.1, 5), HiGHS=(3.2, 5), KaMIS=(None, 6)),
        *runs_of("slow", resdom=(2, 5), HiGHS=(3, 5), KaMIS=(1, 5)),
        *runs_of("slowest", resdom=(2, 5), HiGHS=(1, 5), KaMIS=(0.125, 5)),
        *runs_of("alone", resdom=(1, 5), HiGHS=(None, 5)),
        *runs_of("unproved", resdom=(None, 5), HiGHS=(2, 5)),
        *runs_of("worse", "max", resdom=(None, 9), HiGHS=(None, 10), KaMIS=(None, 8)),
        *runs_of("empty", resdom=(None, None), HiGHS=(None, 10)),
        *runs_of("better", resdom=(None, 9), HiGHS=(None, 10)),
        *runs_of("unopposed", resdom=(1, 9)),
    ]
    cases = score.contests(runs)
    shifted = (3.3 / 0.2 * 1.1 / 2.1 * 0.225 / 2.1) ** (1 / 3)
    assert score.tally(cases) == score.Tally(
        3, 1, 1, 3, 1, pytest.approx(1), pytest.approx(shifted)
    )
    losses = vars(score.losses(cases))
    assert {kind: [(a.case, b.solver) for a, b in pairs] for kind, pairs in losses.items()} == {
        "unproved": [("unproved", "HiGHS")],
        "worse": [("empty", "HiGHS"), ("worse", "HiGHS")],
        "slower": [("slowest", "KaMIS"), ("slow", "KaMIS")],
    }
    lines = report.markdown(runs).splitlines()
    assert "| group | 8 | 4 | 4 | 2 of 4 | 4 |" in lines
    assert "| KaMIS | 4 | 1 | 0 | 1 | 2 | 0 | 0.177 | 0.237 |" in lines
    assert "| worse | 9 | HiGHS | 10 | 10.0% |" in lines
    assert "| group | 9 | 5 | unproved, worse, empty, better |" in lines


def test_wrong_answers_are_reported():
    import score
    from campaign import judge
    from case import named
    from peers import Answer
    from trial import Trial

    case = named("group", "path", "dominating-set", (3, [(0, 1), (1, 2)]))
    for selected in [0], [1, 1], [1, 3]:
        assert judge(case, Trial(1, Answer(True, selected))) == ("invalid", None)
    runs = [
        *runs_of("least", right=(None, 1), large=(1, 2), none=(1, None)),
        *runs_of("most", "max", right=(1, 2), small=(1, 1)),
        *runs_of("count", "count", one=(1, 1), two=(1, 2)),
    ]
    assert score.faults(runs) == [
        "least: large claims 2, but right has 1",
        "least: none claims no solution, but right has 1",
        "least: none claims no solution, but large has 2",
        "most: small claims 1, but right has 2",
        "count: one claims 1, but two has 2",
        "count: two claims 2, but one has 1",
    ]


def test_a_claim_that_a_solution_beats_is_no_finish():
    import score

    (contest,) = score.contests(runs_of("least", "min", resdom=(2, 1), hasty=(1, 2), slow=(3, 1)))
    assert contest.fastest.solver == "slow"


def test_a_run_resumes_and_names_an_absent_peer(tmp_path):
    import results

    path = tmp_path / "results.jsonl"

    def field(*more):
        command = [sys.executable, BENCH / "field.py", "--results", path, "--case", "clique/*-50"]
        return subprocess.run([*command, *more], env={"PATH": ""}, capture_output=True, text=True)

    assert "not installed**: cliquer." in field("--solver=resdom", "--solver=cliquer").stdout
    ours, absent = results.load(path)
    assert field("--solver=resdom").returncode == 0
    assert results.load(path) == [ours, absent]
    assert "has a limit of 4 s" in field("--limit=9").stderr
    field("--solver=resdom", "--again")
    assert [(run.solver, run.value) for run in results.load(path)] == [
        ("cliquer", None),
        ("resdom", ours.value),
    ]


def test_the_sequences_start_as_published(binary):
    import sequences

    # OEIS A075464 and A133793
    assert [term.value for term in sequences.presses(binary, 4)] == [4, 4]
    assert [term.value for term in sequences.presses(binary, 5)] == [15, 15]
    assert [term.value for term in sequences.total_dominating_sets(binary, 2)] == [9, 9]
