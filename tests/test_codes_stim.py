"""resdom.codes with the real stim and sinter."""

import math
import subprocess
import sys

import numpy as np
import pytest
import sinter
import stim

import resdom
from resdom import codes

NESTED = stim.DetectorErrorModel("""
    error(0.1) D0 L0
    repeat 2 {
        error(0.2) D0 D1 ^ D1 D2 L1 ^ L1
        repeat 2 {
            error(0.01) D0 D1
            shift_detectors(0, 1) 1
        }
    }
    error(0.7) D0 L2
    detector(1, 2) D2
""")


def memory(task, distance, noise=0.004):
    return stim.Circuit.generated(
        task,
        distance=distance,
        rounds=distance,
        after_clifford_depolarization=noise,
        before_measure_flip_probability=noise,
    )


def matrices(model):
    """Return a model's checks, observables and weights, by stim's own flattening."""
    errors = [line for line in model.flattened() if line.type == "error"]
    H = np.zeros((model.num_detectors, len(errors)), int)
    L = np.zeros((model.num_observables, len(errors)), int)
    for column, error in enumerate(errors):
        for target in error.targets_copy():
            if not target.is_separator():
                (H if target.is_relative_detector_id() else L)[target.val, column] ^= 1
    chances = [error.args_copy()[0] for error in errors]
    return H, L, [math.log((1 - p) / p) for p in chances]


class LookAlike:
    """Has what is documented of stim's models, and no text."""

    def __init__(self, model):
        self.num_detectors, self.num_observables = model.num_detectors, model.num_observables
        self.flattened = model.flattened


@pytest.mark.parametrize(
    "model",
    [
        NESTED,
        memory("repetition_code:memory", 9).detector_error_model(),
        memory("surface_code:rotated_memory_z", 3).detector_error_model(decompose_errors=True),
        memory("color_code:memory_xyz", 3).detector_error_model(),
    ],
)
@pytest.mark.parametrize("wrap", [lambda model: model, LookAlike])
def test_a_model_is_its_flattened_matrix(model, wrap):
    H, L, weights = matrices(model)
    shots = model.compile_sampler(seed=1).sample(30)[0]
    slowly = codes.decode_many(H, shots, weight=weights, params={"parity-lp": False})
    for shot, result, other in zip(
        shots, codes.decode_many(wrap(model), shots), slowly, strict=True
    ):
        columns = list(result.nodes)
        assert (H[:, columns].sum(axis=1) % 2 == shot).all()
        assert result.observables == set(np.flatnonzero(L[:, columns].sum(axis=1) % 2))
        assert result.status == "optimal"
        assert result.weight == pytest.approx(other.weight, rel=1e-11)
    assert codes.distance(wrap(model)).size == codes.distance(H, observables=L).size


@pytest.mark.parametrize("task", ["surface_code:rotated_memory_x", "repetition_code:memory"])
def test_a_circuit_has_the_distance_that_stim_finds(task):
    circuit = memory(task, 7)
    result = codes.distance(circuit.detector_error_model())
    assert result.weight == len(circuit.shortest_graphlike_error()) == 7
    assert result.observables == {0}


def test_a_colour_code_needs_its_hyperedges():
    circuit = memory("color_code:memory_xyz", 5)
    found = circuit.search_for_undetectable_logical_errors(
        dont_explore_detection_event_sets_with_size_above=6,
        dont_explore_edges_with_degree_above=99,
        dont_explore_edges_increasing_symptom_degree=False,
    )
    assert codes.distance(circuit.detector_error_model()).weight == len(found)


def test_errors_that_never_or_always_happen():
    model = stim.DetectorErrorModel("error(0) D0 L0\nerror(0.1) D0\nerror(1) D1\nerror(0.1) D1")
    assert codes.decode(model, [1, 0]).nodes == {1, 2, 3}
    assert codes.decode(model, [1, 0], weight=[1, 9, 1, 1]).nodes == {1}
    assert codes.distance(model).status == "infeasible"


def test_what_is_no_usable_model():
    with pytest.raises(resdom.InputError, match="detector_error_model"):
        codes.distance(memory("repetition_code:memory", 3))
    with pytest.raises(resdom.InputError, match="past the limit"):
        codes.distance(stim.DetectorErrorModel("repeat 1000000000000 {\nerror(0.1) D0\n}"))
    with pytest.raises(resdom.InputError, match="modulus 2"):
        codes.decode(NESTED, [0] * 7, modulus=3)


def test_the_sinter_decoder_packs_bits_as_stim_does():
    model = stim.DetectorErrorModel("\n".join(f"error(0.3) D{i} L{10 - i}" for i in range(11)))
    shots, flips, _ = model.compile_sampler(seed=2).sample(3000, bit_packed=True)
    decoder = codes.SinterDecoder().compile_decoder_for_dem(dem=model)
    for rows in slice(0), slice(1), slice(None):
        predicted = decoder.decode_shots_bit_packed(bit_packed_detection_event_data=shots[rows])
        assert np.array_equal(predicted, flips[rows])


def test_the_sinter_decoder_goes_on_after_an_impossible_shot():
    model = stim.DetectorErrorModel("error(0.1) D0 D1 L0")
    decode = codes.SinterDecoder().compile_decoder_for_dem(dem=model).decode_shots_bit_packed
    with pytest.raises(resdom.InputError, match="no correction"):
        decode(bit_packed_detection_event_data=np.array([[1]], np.uint8))
    assert decode(bit_packed_detection_event_data=np.array([[3]], np.uint8)).tolist() == [[1]]


def test_sinter_collects_with_it():
    task = sinter.Task(circuit=memory("surface_code:rotated_memory_x", 3), decoder="resdom")
    (stats,) = sinter.collect(
        num_workers=1,
        tasks=[task],
        custom_decoders={"resdom": codes.SinterDecoder()},
        max_shots=2000,
    )
    assert stats.shots == 2000
    assert stats.errors < 40  # about 6 are expected, and over 100 without decoding


def test_numpy_is_imported_only_for_codes_and_stim_never():
    program = (
        "import sys, resdom; assert 'numpy' not in sys.modules; resdom.codes.distance([[1, 1]]); "
        "assert not {'stim', 'sinter', 'scipy'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_near_ties_of_likelihoods_seldom_need_a_second_solve():
    model = memory("color_code:memory_xyz", 5, 0.005).detector_error_model()
    shots = model.compile_sampler(seed=1).sample(300)[0]
    again = [r for r in codes.decode_many(model, shots) if r.stats.proved_by != ["parity-lp"]]
    assert len(again) <= 3
