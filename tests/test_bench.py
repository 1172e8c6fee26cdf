"""The benchmarks' models and checks, which must be right for their figures to mean anything."""

import itertools
import random
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def bench_on_path(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "bench")


def small_cases():
    import families
    import suite

    yield suite.Case(
        "residue", "no solution", families.Instance(7, [], "1 mod 2", "1 mod 2"), "min"
    )
    for seed in range(4):
        rng = random.Random(seed)
        graph = 7, [pair for pair in itertools.combinations(range(7), 2) if rng.random() < 0.4]
        for problem in suite.PROBLEMS:
            yield suite.named("classic", problem, "random", graph)
        for modulus in 2, 3, 4:
            instance = families.planted(*graph, modulus, seed % modulus, 1, seed)
            yield suite.Case("residue", "planted", instance, "min")
        weights = [rng.randint(1, 9) for _ in range(7)]
        shifts = [rng.randrange(3) for _ in range(7)]
        for sigma, rho, query, more in [
            ("all", "1..2", "min", {"weights": weights}),
            ("1", "1", "min", {}),
            ("0..1", "all", "max", {"weights": weights, "size": 3}),
            ("all", "3..", "min", {"shifts": shifts}),
            ("0", "1..", "min", {"directed": True}),
        ]:
            instance = families.Instance(*graph, sigma, rho, **more)
            yield suite.Case("everyday", "variant", instance, query)


@pytest.mark.parametrize("module", ["ours", "cpsat"])
def test_the_models_agree_with_brute_force(module, monkeypatch):
    from sets import is_solution

    monkeypatch.setenv("RESDOM_PEER", "0")  # so that it is restored after the import sets it
    solver = pytest.importorskip(f"peers.{module}")
    subsets = [list(c) for size in range(8) for c in itertools.combinations(range(7), size)]
    for case in small_cases():
        weight = case.instance.weight
        values = [sum(map(weight, s)) for s in subsets if is_solution(case.instance, s)]
        answer = solver.answer(case, 1, 60)
        assert answer.proved
        if values:
            assert is_solution(case.instance, answer.selected)
            assert sum(map(weight, answer.selected)) == {"min": min, "max": max}[case.query](values)
        else:
            assert answer.selected is None


def test_wrong_answers_are_reported():
    import suite
    from peers import Answer
    from trial import Trial, faults

    case = suite.named("classic", "dominating-set", "path", (3, [(0, 1), (1, 2)]))
    claims = {"right": [1], "invalid": [0], "too large": [0, 2], "infeasible": None}
    trials = {name: Trial(1, Answer(True, selected)) for name, selected in claims.items()}
    assert faults(case, trials) == [
        "invalid gave an invalid selection",
        "too large claims 2, but right has 1",
        "infeasible claims None, but right has 1",
        "infeasible claims None, but too large has 2",
    ]


def test_the_sequences_start_as_published(binary):
    import sequences

    # OEIS A075464 and A133793
    assert [sequences.presses(binary, side) for side in (4, 5)] == [(4, 4), (15, 15)]
    assert sequences.total_dominating_sets(binary, 2) == (9, 9)
