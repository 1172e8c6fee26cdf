"""resdom.codes on matrices: its answers against brute force, and its arguments."""

import itertools
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import resdom
from bicycles import bicycle, gross
from resdom import codes
from seeds import each_seed

REPETITION = [[1, 1, 0], [0, 1, 1]]


def vectors(n):
    return np.array(list(itertools.product((0, 1), repeat=n)), int).reshape(2**n, n)


def indicator(result, n):
    return np.isin(np.arange(n), list(result.nodes)).astype(int)


@each_seed(40, 600)
def test_decoding_against_brute_force(seed):
    random = np.random.default_rng(seed)
    modulus, n = [2, 2, 3, 4, 5, 6][seed % 6], random.integers(11)
    H = random.integers(modulus, size=(random.integers(7), n))
    weight = [None, random.integers(-2, 9, n), random.random(n)][seed // 6 % 3]
    every = vectors(n)
    costs = every @ (np.ones(n) if weight is None else weight)
    syndromes = np.array([H @ random.choice(every), random.integers(9, size=len(H))]) % modulus
    many = codes.decode_many(H, syndromes, modulus=modulus, weight=weight)
    for syndrome, result in zip(syndromes, many, strict=True):
        assert result.nodes == codes.decode(H, syndrome, modulus=modulus, weight=weight).nodes
        fits = (every @ H.T % modulus == syndrome).all(axis=1)
        if fits.any():
            assert result.status == "optimal"
            assert (H @ indicator(result, n) % modulus == syndrome).all()
            assert result.weight == pytest.approx(costs[fits].min(), abs=1e-12)
            assert result.bound == pytest.approx(result.weight, abs=1e-11)
            continue
        assert result.status == "infeasible"
        assert result.certificate or modulus > 2
        if result.certificate:
            times = np.array([result.certificate.multipliers.get(i, 0) for i in range(len(H))])
            assert not (times @ H % modulus).any()
            assert times @ syndrome % modulus


@each_seed(30, 600)
def test_distance_against_brute_force(seed):
    random = np.random.default_rng(seed)
    n = random.integers(1, 11)
    H, every = random.integers(2, size=(random.integers(7), n)), vectors(n)
    words = every[~(every @ H.T % 2).any(axis=1)]
    L = random.integers(2, size=(2, n)) if seed % 2 else None
    S = random.choice(words, 2) if seed % 3 else None
    trivial = {tuple(x) for x in (words[:1] if S is None else vectors(2) @ S % 2)}
    counted = [x for x in words if tuple(x) not in trivial and (L is None or (L @ x % 2).any())]
    result = codes.distance(H, observables=L, stabilizers=S)
    assert result.weight == result.bound == min(map(sum, counted), default=None)
    if counted:
        x = indicator(result, n)
        assert any((x == word).all() for word in counted)
        assert result.observables == (None if L is None else set(np.flatnonzero(L @ x % 2)))


@pytest.mark.parametrize(
    "form",
    [
        list,
        np.array,
        pd.DataFrame,
        lambda rows: np.array(rows, bool),
        lambda rows: np.asfortranarray(rows, float),
        scipy.sparse.csc_matrix,
        scipy.sparse.coo_array,
        scipy.sparse.dia_array,
        scipy.sparse.lil_matrix,
    ],
)
def test_each_kind_of_matrix(form):
    shots = form([[1, 0], [1, 1]])
    found = codes.decode_many(form(REPETITION), shots, observables=form([[1, 0, 0]]))
    assert [(r.nodes, r.observables) for r in found] == [({0}, {0}), ({1}, set())]
    assert codes.decode(REPETITION, form([[0], [1]])).nodes == {2}
    assert codes.distance(form(REPETITION)).nodes == {0, 1, 2}


def test_a_sparse_matrix_is_left_as_it_was():
    H = scipy.sparse.csr_array(([1, 0, 1], [2, 1, 0], [0, 3]), shape=(1, 3))
    assert codes.distance(H).nodes == {1}
    assert H.indices.tolist() == [2, 1, 0]


@pytest.mark.parametrize(
    ("weight", "total"),
    [
        ([5, 2, 2], 4),
        ({0: 5, 1: 2, 2: 2}, 4),
        (pd.Series([2, 2, 5], index=[2, 1, 0]), 4),
        (iter([0.5, 0.25, 0.125]), 0.375),
        ([1, Fraction(1, 3), Fraction(1, 2)], Fraction(5, 6)),
        ([10**30 + 2, 10**30, 1], 10**30 + 1),
        (-1, -2),
    ],
)
def test_each_kind_of_weight(weight, total):
    result = codes.decode(REPETITION, [1, 0], weight=weight)
    assert (result.status, result.nodes, result.weight) == ("optimal", {1, 2}, total)
    assert type(result.weight) is type(total)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: codes.decode(REPETITION, [1, 0, 0]), "3 entries, but H has 2 rows"),
        (lambda: codes.decode(REPETITION, [[1, 0], [0, 1]]), "decode_many takes several"),
        (lambda: codes.decode(REPETITION, [2, 0]), "holds 2 at place 0"),
        (lambda: codes.decode(REPETITION, "10"), "must be an array"),
        (lambda: codes.decode([[1, 3]], [1], modulus=3), "row 0 and column 1.*from 0 to 2"),
        (lambda: codes.decode([[1, -1]], [1]), "holds -1"),
        (lambda: codes.decode([[1, 0.5]], [1]), "holds 0.5"),
        (lambda: codes.decode([[1, np.nan]], [1]), "holds nan"),
        (lambda: codes.decode([[1, None]], [1]), "must be an array"),
        (lambda: codes.decode([[1], [1, 0]], [1, 1]), "differ in length"),
        (lambda: codes.decode([1, 1], [1]), "rows and columns"),
        (lambda: codes.decode(REPETITION, [1, 0], modulus=1), "modulus must be"),
        (lambda: codes.decode(REPETITION, [1, 0], modulus=3, observables=[1, 0, 0]), "modulus 2"),
        (lambda: codes.decode(REPETITION, [1, 0], weight=[1, 2]), "2 entries, but H has 3"),
        (lambda: codes.decode(REPETITION, [1, 0], weight=[1, np.inf, 1]), "column 1 is inf"),
        (lambda: codes.decode(REPETITION, [1, 0], weight={0: 1}), "column 1 is None"),
        (lambda: codes.decode(REPETITION, [1, 0], weight="w"), "must be a sequence"),
        (lambda: codes.decode(REPETITION, [1, 0], params={"nothing": 1}), "nothing"),
        (lambda: codes.decode_many(REPETITION, [1, 0]), "rows and columns"),
        (lambda: codes.decode_many(np.eye(9), [[1, 0]]), "bit-packed"),
        (lambda: codes.decode_many(REPETITION, [], proof="p"), "call decode for each"),
        (lambda: codes.decode_many(REPETITION, [], params={"cluster": 7}), "cluster"),
        (lambda: list(codes.decode_many(REPETITION, iter([[0, 0], [0, 7]]))), "row 1 and column 1"),
        (lambda: codes.distance(REPETITION, observables=[[1], [0], [0]]), "transpose it"),
        (lambda: codes.distance(REPETITION, stabilizers=[1, 1, 0]), "stabilizer 0 fails check 1"),
        (lambda: codes.distance(scipy.sparse.coo_array((2**40, 3))), "past the limit"),
        (lambda: codes.distance(np.ma.masked_equal(REPETITION, 0)), "masked"),
        (lambda: codes.distance(REPETITION, pieces=2), "needs an executor"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(resdom.InputError, match=message):
        call()


def test_an_endless_iterator_that_reuses_its_row():
    def shots():
        row = np.zeros(2, int)
        while True:
            row[0] ^= 1
            yield row

    found = itertools.islice(codes.decode_many(REPETITION, shots()), 40)
    assert [result.nodes for result in found] == [{0}, set()] * 20


def test_a_long_batch_keeps_its_order_and_shows_progress(capsys):
    shots = np.random.default_rng(0).integers(2, size=(5000, 2))
    lightest = {(0, 0): set(), (1, 0): {0}, (1, 1): {1}, (0, 1): {2}}
    found = codes.decode_many(REPETITION, shots, progress=True)
    assert [result.nodes for result in found] == [lightest[tuple(shot)] for shot in shots]
    assert "5000/5000" in capsys.readouterr().err


def test_a_stopped_distance_has_both_bounds_and_a_witness():
    checks, stabilizers = bicycle(
        30, 6, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]
    )  # [[360,12,≤24]]
    result = codes.distance(checks, stabilizers=stabilizers, time_limit=0.5)
    assert result.status == "feasible"
    assert 0 < result.bound < 24 <= result.weight
    assert not (checks @ indicator(result, 360) % 2).any()


def test_a_result_survives_pickling_and_shows_its_observables():
    result = codes.decode(REPETITION, [1, 0], observables=[1, 0, 0])
    assert pickle.loads(pickle.dumps(result)) == result
    assert isinstance(result, resdom.Result)
    assert "observables" in result._repr_html_()


@pytest.mark.parametrize(
    "pool",
    [
        ThreadPoolExecutor,
        pytest.param(
            lambda workers: ProcessPoolExecutor(workers, get_context("spawn")),
            marks=pytest.mark.long,
        ),
    ],
)
def test_on_an_executor(pool):
    checks, stabilizers = gross(12)
    shots = (np.random.default_rng(1).random((50, 144)) < 0.03) @ checks.T % 2
    with pool(2) as executor:
        result = codes.distance(checks, stabilizers=stabilizers, executor=executor, pieces=5)
        spread = list(codes.decode_many(checks, shots, executor=executor))
        assert codes.distance(np.eye(3), executor=executor).status == "infeasible"
    assert (result.status, result.size, result.bound) == ("optimal", 12, 12)
    assert [r.nodes for r in spread] == [r.nodes for r in codes.decode_many(checks, shots)]
