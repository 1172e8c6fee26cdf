"""Instance files with constraints and open ranges, through the command, against brute force."""

import json
import random
import shutil
import subprocess
from fractions import Fraction
from itertools import combinations, product

import pytest

COUNTS = {
    "..1": lambda k: k <= 1,
    "..0,2": lambda k: k <= 0 or k == 2,
    "..0,1..": lambda k: True,
    "..0,odd": lambda k: k <= 0 or k % 2 == 1,
    "1..": lambda k: k >= 1,
    "all": lambda k: k >= 0,
}
WHOLE_SUMS = {"odd": lambda s: s % 2 == 1, "..-1,0 mod 3": lambda s: s <= -1 or s % 3 == 0}
SUMS = {
    "all": lambda s: True,
    "..0.3": lambda s: s <= Fraction(3, 10),
    "-1..1/3,2..": lambda s: -1 <= s <= Fraction(1, 3) or s >= 2,
    "0": lambda s: s == 0,
    "1e30..": lambda s: s >= 10**30,
    "..4": lambda s: s <= 4,
}


def random_case(seed):
    """Return an instance file, and its solutions."""
    rng = random.Random(seed)
    vertices = range(1, rng.randint(2, 7) + 1)
    edges = [pair for pair in combinations(vertices, 2) if rng.random() < 0.4]
    sigma, rho = rng.choices(list(COUNTS), k=2)
    shifts = {v: rng.choice([0, 0, 0, -1, 1]) for v in vertices}
    lines = [f"p tw {len(vertices)} {len(edges)}", *(f"{u} {v}" for u, v in edges)]
    lines += [f"c resdom sigma {sigma}", f"c resdom rho {rho}"]
    lines += [f"c resdom shift {v} {shift}" for v, shift in shifts.items()]
    constraints = []
    for _ in range(rng.randint(0, 2)):
        whole = rng.random() < 0.4
        numbers = ["1", "2", "-3", "0"] + ([] if whole else ["0.1", "0.2", "-1/3", "1e-12"])
        sets = SUMS | WHOLE_SUMS if whole else SUMS
        terms = [(rng.choice(numbers), v) for v in rng.choices(vertices, k=rng.randint(0, 6))]
        allowed = rng.choice(list(sets))
        constraints.append((terms, sets[allowed]))
        written = " ".join(f"{number}*{v}" for number, v in terms)
        lines.append(f"c resdom constraint {written} : {allowed}")

    def holds(chosen):
        counts = dict(shifts)
        for u, v in edges:
            counts[u] += v in chosen
            counts[v] += u in chosen
        kept = all(COUNTS[sigma if v in chosen else rho](counts[v]) for v in vertices)
        return kept and all(
            allows(sum(Fraction(number) for number, v in terms if v in chosen))
            for terms, allows in constraints
        )

    choices = product([False, True], repeat=len(vertices))
    selections = ([v for v in vertices if taken[v - 1]] for taken in choices)
    return "\n".join(lines), sorted(filter(holds, selections))


@pytest.mark.parametrize("seed", range(20))
def test_every_question_agrees_with_brute_force(binary, seed, tmp_path):
    text, solutions = random_case(seed)

    def ask(*args):
        command = [binary, "--json", *args]
        done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=30)
        assert done.returncode in (0, 20), done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    sizes = sorted({len(solution) for solution in solutions})
    assert sorted(line["vertices"] for line in ask("list")) == solutions
    assert int(ask("count")[0]["count"]) == len(solutions)
    assert ask("sizes")[0]["sizes"] == sizes
    assert ask("--size", "..2")[0]["size"] == min((k for k in sizes if k <= 2), default=None)
    if "1e-12" in text:  # too fine for a proof
        return
    proof = tmp_path / "proof"
    assert ask("--objective", "max", "--proof", proof)[0]["size"] == max(sizes, default=None)
    if shutil.which("veripb"):
        checked = subprocess.check_output(["veripb", f"{proof}.opb", f"{proof}.pbp"], text=True)
        assert "s VERIFIED" in checked
