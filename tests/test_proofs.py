"""VeriPB accepts our proofs, and they say what we answered.

`pytest -m "" tests/test_proofs.py` adds the long sample. RESDOM_PROOF_SEEDS=FIRST:END moves it.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
from fractions import Fraction
from pathlib import Path
from subprocess import PIPE

import networkx as nx
import numpy as np
import pytest
import stim

import proof_cases
import resdom
from bicycles import gross
from seeds import each_seed
from stalls import despite_stalls

pytestmark = pytest.mark.skipif(
    not shutil.which("veripb"), reason="veripb is not on PATH; make proofs installs it"
)

QUICK = range(30)
LONG = range(*map(int, os.environ.get("RESDOM_PROOF_SEEDS", "30:2600").split(":")))
PATIENCE = 120  # seconds after which a run counts as hung
NO_ENGINE = "no engine that is switched on can finish"

GRID = nx.grid_2d_graph(6, 6)  # ten vertices dominate it
HARD = nx.random_regular_graph(5, 400, seed=1)


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, check=False)


def verdict(prefix):
    """Return what VeriPB has verified, or its complaint behind the word REJECTED."""
    checked = run("veripb", f"{prefix}.opb", f"{prefix}.pbp")
    verified = re.search(r"^s VERIFIED (.*)$", checked.stdout, re.MULTILINE)
    if checked.returncode == 0 and verified:
        return verified[1]
    return f"REJECTED {checked.stdout[-1000:]}{checked.stderr[:2000]}"


def bounds(bound, weight, objective="min"):
    """Return the verdict for a bound and the best weight, which may be None."""
    sign = -1 if objective == "max" else 1
    return f"BOUNDS {sign * bound} <= obj <= {'INF' if weight is None else sign * weight}"


def check_case(binary, case, path, prefix):
    proving = run(
        binary, path, "--json", *case.query(), *case.way(), "--verbose", "--proof", prefix
    )
    if case.prover and NO_ENGINE in proving.stderr:
        pytest.skip(f"{case.prover} alone cannot finish")
    assert proving.returncode in (0, 20), proving.stderr
    assert "could not be justified" not in proving.stderr
    answer = json.loads(proving.stdout)
    plain = json.loads(run(binary, path, "--json", *case.query()).stdout)
    assert answer["status"] == plain["status"]
    if answer["status"] == "infeasible":
        assert verdict(prefix) == "UNSATISFIABLE"
    elif case.objective == "any":
        assert case.value(set(answer["vertices"])) is not None
        assert verdict(prefix) == "SATISFIABLE"
    else:
        assert answer["weight"] == plain["weight"] == case.value(set(answer["vertices"]))
        assert verdict(prefix) == bounds(answer["weight"], answer["weight"], case.objective)


@pytest.mark.parametrize(
    "seed", [*QUICK, *(pytest.param(s, marks=pytest.mark.long) for s in LONG if s not in QUICK)]
)
def test_a_random_instance(binary, seed, tmp_path):
    case = proof_cases.draw(seed)
    path, prefix = tmp_path / "case.gr", tmp_path / "case"
    path.write_text(case.text())
    try:
        check_case(binary, case, path, prefix)
    except Exception as error:
        line = shlex.join(map(str, [binary, path, *case.query(), *case.way(), "--proof", prefix]))
        error.add_note(f"seed {seed}:\n{line}\nveripb {prefix}.opb {prefix}.pbp")
        raise
    shutil.rmtree(tmp_path)


@each_seed(4, 400)
def test_a_larger_instance_however_far_it_gets(binary, seed, tmp_path):
    case = proof_cases.draw_large(seed)
    path, prefix = tmp_path / "case.gr", tmp_path / "case"
    path.write_text(case.text())
    flags = [*case.query(), *case.way(), "--time-limit", "0.2", "--verbose", "--proof", prefix]
    proving = run(binary, path, *flags)
    if case.prover and re.search(f"{NO_ENGINE}|the tables need", proving.stderr):
        pytest.skip(f"{case.prover} alone cannot finish")
    assert proving.returncode in (0, 3, 20), proving.stderr
    assert "could not be justified" not in proving.stderr
    assert not verdict(prefix).startswith("REJECTED"), shlex.join(map(str, [path, *flags]))
    shutil.rmtree(tmp_path)


@pytest.fixture
def prefix(tmp_path):
    return tmp_path / "answer"


@pytest.mark.long
def test_the_queens_need_five(prefix):
    def attack(a, b):
        rows, columns = abs(a[0] - b[0]), abs(a[1] - b[1])
        return a != b and (rows == columns or not rows or not columns)

    cells = list(nx.grid_2d_graph(8, 8))
    queens = nx.Graph((a, b) for a in cells for b in cells if attack(a, b))
    assert resdom.solve(queens, "dominating-set", proof=prefix).size == 5
    assert verdict(prefix) == bounds(5, 5)


@pytest.mark.parametrize(
    ("flags", "presses"),
    [("5x5", 15), ("19x19", 141), ("3x3 --wrap", 3), ("5x5 --method treewidth", 15)],
)
def test_a_board(binary, prefix, flags, presses):
    solved = run(binary, "lights-out", "--proof", prefix, "--grid", *flags.split())
    assert f"c presses {presses}\n" in solved.stdout
    assert verdict(prefix) == bounds(presses, presses)


def test_lights_out_on_a_narrow_graph(prefix):
    ladder = nx.circular_ladder_graph(150)
    size = resdom.solve(ladder, "lights-out").size
    assert resdom.solve(ladder, "lights-out", method="treewidth", proof=prefix).size == size
    assert verdict(prefix) == bounds(size, size)


def test_the_other_functions(prefix):
    assert resdom.lights_out([".#.", "###", ".#."], proof=prefix).size == 1
    assert verdict(prefix) == bounds(1, 1)
    assert resdom.lights_out("#.", proof=prefix).proof == [[1, 1]]
    assert verdict(prefix) == "UNSATISFIABLE"
    assert resdom.hitting_set([{1, 2}, {2, 3}], weight={1: 1, 2: 5, 3: 1}, proof=prefix).weight == 2
    assert verdict(prefix) == bounds(2, 2)
    shifts = {"early": [6, 7, 8], "late": [9, 10], "day": [7, 8, 9]}
    assert resdom.set_cover(shifts, weight=3, proof=str(prefix)).weight == 6
    assert verdict(prefix) == bounds(6, 6)
    assert resdom.set_cover(shifts, universe=range(6, 12), proof=prefix).conflict == {11}
    assert verdict(prefix) == "UNSATISFIABLE"


@pytest.mark.parametrize(("weight", "factor"), [(6, 1), (0.15, 20), (Fraction(2, 3), 3)])
def test_the_bounds_are_the_weight_times_the_stated_factor(prefix, weight, factor):
    result = resdom.solve(GRID, "dominating-set", weight=weight, proof=prefix)
    scaled = round(10 * weight * factor)
    assert result.weight == 10 * weight
    assert verdict(prefix) == bounds(scaled, scaled)


def test_a_file_of_several_graphs_may_hold_one(binary, prefix, tmp_path):
    nx.write_graph6(nx.petersen_graph(), tmp_path / "one.g6")
    run(binary, tmp_path / "one.g6", "--problem", "dominating-set", "--proof", prefix)
    assert verdict(prefix) == bounds(3, 3)


@pytest.fixture
def learnt(prefix):
    """The prefix of a proof by clause learning that the grid needs ten."""
    engines = proof_cases.PROVERS + proof_cases.OTHER_EXACT
    only = {name: name == "cdcl" for name in engines}
    resdom.solve(GRID, "dominating-set", params=only, proof=prefix)
    assert verdict(prefix) == bounds(10, 10)
    return prefix


def tamper(path, pattern, replacement, count=1):
    before = Path(path).read_text()
    after = re.sub(pattern, replacement, before, count=count, flags=re.MULTILINE)
    assert after != before
    Path(path).write_text(after)


@pytest.mark.parametrize(
    ("suffix", "pattern", "replacement", "count"),
    [
        pytest.param("pbp", r"^((?:@\S+ +)?rup .*?>= *)\d+", r"\g<1>999999", 1, id="a step"),
        pytest.param("pbp", r"^(?:@\S+ +)?(?:rup|pol) .*\n", "", 0, id="no steps"),
        pytest.param("pbp", r"^conclusion (?s:.*)", "", 1, id="cut short"),
        pytest.param("opb", r"^([^*].*>= *\+?)1( *;)", r"\g<1>0\2", 0, id="another problem"),
    ],
)
def test_a_tampered_proof_is_rejected(learnt, suffix, pattern, replacement, count):
    tamper(f"{learnt}.{suffix}", pattern, replacement, count)
    assert verdict(learnt).startswith("REJECTED")


@pytest.mark.parametrize(("lower", "upper"), [(11, 10), (11, 11), (10, 9), (9, 9)])
def test_a_tampered_bound_is_rejected(learnt, lower, upper):
    stated = r"^conclusion BOUNDS 10( *: *\S+)? 10\b"
    tamper(f"{learnt}.pbp", stated, rf"conclusion BOUNDS {lower}\1 {upper}")
    assert verdict(learnt).startswith("REJECTED")


@pytest.mark.parametrize("seconds", [0, 0.2])
@pytest.mark.parametrize(
    ("problem", "objective"), [("dominating-set", "min"), ("independent-set", "max")]
)
def test_the_time_limit_leaves_a_proof_of_the_bounds(prefix, problem, objective, seconds):
    result = resdom.solve(HARD, problem, time_limit=seconds, proof=prefix)
    assert result.status in ("feasible", "unknown")
    assert verdict(prefix) == bounds(result.bound, result.weight, objective)


def test_a_stopped_search_for_any_solution_concludes_nothing(prefix):
    query = {"objective": "any", "size": 74}  # too few to find, and too many to refute
    result = resdom.solve(HARD, "dominating-set", **query, time_limit=0.1, proof=prefix)
    assert result.status == "unknown"
    assert verdict(prefix) == "NO CONCLUSION"


@pytest.fixture
def hard(tmp_path):
    resdom.write(HARD, tmp_path / "hard.gr", "dominating-set")
    return tmp_path / "hard.gr"


@despite_stalls
def test_a_run_that_prints_nothing_still_proves_its_bounds(binary, hard, prefix):
    stopped = run(binary, hard, "--time-limit", "0.3", "--proof", prefix)
    assert (stopped.returncode, stopped.stdout) == (3, "")
    assert f"{prefix}.pbp proves only the bounds" in stopped.stderr
    best = re.search(r"found has size (\d+)", stopped.stderr)
    bound = re.search(r"no solution has size below (\d+)", stopped.stderr)
    assert bound
    assert verdict(prefix) == bounds(int(bound[1]), best and int(best[1]))


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
@despite_stalls
def test_a_signal_leaves_a_proof_of_the_bounds(binary, hard, prefix, stop):
    command = [binary, hard, "--heuristic", "--json", "--verbose", "--proof", prefix]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE, text=True) as process:
        try:
            assert "read 400 vertices" in process.stderr.readline()
            time.sleep(0.3)
            process.send_signal(stop)
            answer = json.loads(process.communicate(timeout=PATIENCE)[0])
        finally:
            process.kill()
    assert (process.returncode, answer["status"]) == (0, "feasible")
    assert verdict(prefix) == bounds(answer["bound"], answer["weight"])


def check_code(result, prefix):
    if result.status == "infeasible":
        assert verdict(prefix) == "UNSATISFIABLE"
    else:
        assert verdict(prefix) == bounds(result.weight, result.weight)


@each_seed(12, 400)
def test_a_random_code(seed, tmp_path):
    random, prefix = np.random.default_rng(seed), tmp_path / "code"
    n, modulus = random.integers(1, 25), [2, 2, 3, 4][seed % 4]
    H = random.integers(modulus, size=(random.integers(1, n + 2), n)) * (random.random(n) < 0.9)
    H *= random.random(H.shape) < 0.5
    weight = [None, 3, random.integers(6, size=n) * 2, random.integers(-1, 9, n)][seed // 4 % 4]
    syndrome = (H @ (random.random(n) < 0.2) + (seed % 5 == 0)) % modulus
    decoded = resdom.codes.decode(H, syndrome, modulus=modulus, weight=weight, proof=prefix)
    check_code(decoded, prefix)
    L = [None, random.integers(2, size=(1, n)), random.integers(2, size=(3, n))][seed // 2 % 3]
    check_code(resdom.codes.distance(H % 2, observables=L, weight=weight, proof=prefix), prefix)


@each_seed(8, 300)
def test_the_cluster_search_alone(seed, tmp_path):
    random, prefix = np.random.default_rng(seed), tmp_path / "code"
    H = random.permuted(np.arange(18)[:, None] < np.full(36, 3), axis=0).astype(int)
    weight = [None, 3, random.integers(5, size=36) * 2][seed % 3]
    alone = dict.fromkeys(["cdcl", "cut", "states", "halves", "eliminate"], False)
    L = [None, random.integers(2, size=(3, 36))][seed // 3 % 2]
    result = resdom.codes.distance(H, observables=L, weight=weight, proof=prefix, params=alone)
    assert result.stats.proved_by == ["cluster-proof"] or result.weight == 0
    check_code(result, prefix)
    syndrome = H[:, :2].sum(axis=1) % 2
    check_code(resdom.codes.decode(H, syndrome, weight=2, proof=prefix, params=alone), prefix)


@pytest.mark.parametrize(
    ("height", "distance"), [(6, 6), pytest.param(12, 12, marks=pytest.mark.long)]
)
def test_the_distance_of_a_bicycle_code(height, distance, tmp_path):
    checks, stabilizers = gross(height)
    result = resdom.codes.distance(checks, stabilizers=stabilizers, proof=tmp_path / "code")
    assert result.stats.proved_by == ["cluster-proof"]
    assert verdict(tmp_path / "code") == bounds(distance, distance)


def test_a_syndrome_that_nothing_explains(tmp_path):
    checks, _ = gross(12)
    result = resdom.codes.decode(checks, np.arange(72) == 0, proof=tmp_path / "code")
    assert result.certificate
    assert verdict(tmp_path / "code") == "UNSATISFIABLE"


def test_the_decoding_of_an_error_model(tmp_path):
    model = stim.Circuit.generated(
        "surface_code:rotated_memory_x", distance=3, rounds=3, after_clifford_depolarization=0.01
    ).detector_error_model()
    shot = max(model.compile_sampler(seed=1).sample(20)[0], key=sum)
    result = resdom.codes.decode(model, shot, proof=tmp_path / "shot")
    assert result.weight == pytest.approx(resdom.codes.decode(model, shot).weight, abs=1e-7)
    assert verdict(tmp_path / "shot") == bounds(*[round(result.weight * 1e9)] * 2)
