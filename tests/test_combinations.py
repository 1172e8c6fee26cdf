"""Every question, on every name with random options, against the definitions."""

import io
import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

import resdom
from definitions import NAMES, UNCOUNTED, random_case, subsets
from seeds import each_seed

each_name = pytest.mark.parametrize("name", NAMES)


def cases(name, seed, many=4):
    rng = random.Random(f"{name} {seed}")
    return [(random_case(rng, name), rng) for _ in range(many)]


def without(arguments, *names):
    return {name: value for name, value in arguments.items() if name not in names}


def check_best(result, case):
    assert result.status == ("optimal" if case.weights else "infeasible")
    assert result.weight == case.optimum
    assert not case.weights or frozenset(result.nodes) in case.optima


@each_name
@each_seed(2, 40)
def test_solving_and_checking(name, seed):
    for case, rng in cases(name, seed):
        G, arguments = case.G, case.arguments
        check_best(resdom.solve(G, **arguments), case)
        for result in resdom.solve_many([G, G], **arguments):
            check_best(result, case)
        for nodes in [*rng.sample(subsets(G), 6), *list(case.weights)[:3]]:
            holds = resdom.is_solution(G, nodes, **without(arguments, "objective"))
            assert holds == (frozenset(nodes) in case.weights)


@each_name
@each_seed(1, 40)
def test_counting_and_listing(name, seed):
    for case, _ in cases(name, seed):
        G, best, every = case.G, case.arguments, without(case.arguments, "objective")
        for arguments, expected in (best, case.optima), (every, set(case.weights)):
            listed = list(map(frozenset, resdom.solutions(G, **arguments)))
            assert Counter(listed) == Counter(expected)
            if name in UNCOUNTED:
                continue
            assert resdom.count(G, **arguments) == len(expected)
            assert resdom.count_by_size(G, **arguments) == Counter(map(len, expected))
            drawn = resdom.sample(G, k=5, **arguments)
            assert len(drawn) == 5 * bool(expected)
            assert set(map(frozenset, drawn)) <= expected
        if "size" not in every:
            assert resdom.sizes(G, **every) == sorted(set(map(len, case.weights)))


@each_name
@each_seed(1, 40)
def test_ranks_roles_and_frequencies(name, seed):
    for case, _ in cases(name, seed):
        G, arguments, optima = case.G, case.arguments, case.optima
        ranked = list(map(frozenset, resdom.solutions(G, ranked=True, **arguments)))
        assert Counter(ranked) == Counter(list(case.weights))
        weights = list(map(case.weights.get, ranked))
        assert weights == sorted(weights, reverse=case.maximised)
        shares = {v: Fraction(sum(v in S for S in optima), len(optima)) for v in G if optima}
        assert name in UNCOUNTED or resdom.frequencies(G, **arguments) == shares
        roles = {
            v: {0: "never", 1: "always"}.get(share, "sometimes") for v, share in shares.items()
        }
        assert resdom.roles(G, **arguments) == roles


@pytest.mark.parametrize("name", UNCOUNTED)
@pytest.mark.parametrize(
    "question", [resdom.count, resdom.count_by_size, resdom.sample, resdom.frequencies]
)
def test_what_cannot_be_counted_is_refused(name, question):
    with pytest.raises(resdom.InputError, match="list them instead"):
        question([(0, 1), (1, 2)], name)


def check_steered(result, case, gap, start):
    sign = -1 if case.maximised else 1
    assert result.weight == case.weights[frozenset(result.nodes)]
    assert sign * result.bound <= sign * case.optimum <= sign * result.weight
    assert sign * result.weight <= sign * case.weights[start]
    assert abs(result.weight - result.bound) <= Fraction(gap) * abs(result.weight)
    assert result.status == "feasible" or result.weight == result.bound


@each_name
@each_seed(1, 40)
def test_steering_and_pieces(name, seed):
    with ThreadPoolExecutor(2) as executor:
        for case, rng in cases(name, seed):
            G, arguments = case.G, case.arguments
            spread = {"executor": executor, "pieces": rng.choice([2, 3, 4])}
            check_best(resdom.solve(G, **arguments, **spread), case)
            assert name in UNCOUNTED or resdom.count(G, **arguments, **spread) == len(case.optima)
            for other in rng.sample(subsets(G), 2):
                if frozenset(other) not in case.weights:
                    with pytest.raises(resdom.InputError, match="start is no solution"):
                        resdom.solve(G, **arguments, start=other)
            if not case.weights:
                continue
            gap, start = rng.choice([0, 0.25, 0.5, 1]), rng.choice(list(case.weights))
            for where in {}, spread:
                result = resdom.solve(G, **arguments, **where, gap=gap, start=start)
                check_steered(result, case, gap, start)


@each_name
@each_seed(1, 40)
def test_what_is_blamed_cannot_hold(name, seed):
    with ThreadPoolExecutor(2) as executor:
        for case, _ in cases(name, seed, 8):
            if case.weights:
                continue
            for spread in {}, {"executor": executor}:
                blamed = resdom.solve(case.G, **case.arguments, **spread).blamed or {}
                stated = case.arguments.get("constraints", [])
                kept = [c for i, c in enumerate(stated) if i in blamed or not blamed]
                assert not list(resdom.solutions(case.G, **case.arguments | {"constraints": kept}))


@each_name
@each_seed(1, 40)
def test_a_file_holds_the_problem_or_refuses_it(name, seed):
    for case, _ in cases(name, seed):
        arguments, file = without(case.arguments, "objective", "size"), io.BytesIO()
        if "length" in arguments:
            with pytest.raises(resdom.InputError, match="no file can hold"):
                resdom.write(case.G, file, **arguments)
            continue
        resdom.write(case.G, file, **arguments)
        H = resdom.read(io.BytesIO(file.getvalue()), directed=case.G.is_directed())
        rest = without(case.arguments, *arguments)
        assert set(map(frozenset, resdom.solutions(H, **H.graph, **rest))) == case.optima
