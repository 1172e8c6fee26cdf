"""Distances and decoding: what each technique adds, and resdom beside Tesseract."""

import argparse
import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import stim

from resdom import codes

# Bivariate bicycle codes of Bravyi and others (2024): the torus, and two polynomials' exponents.
BICYCLES = {
    "[[90,8,10]]": (15, 3, [(9, 0), (0, 1), (0, 2)], [(0, 0), (2, 0), (7, 0)]),
    "[[144,12,12]]": (12, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    "[[288,12,18]]": (12, 12, [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]),
    "[[360,12,24]]": (30, 6, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]),
}
SURFACE, COLOUR = "surface_code:rotated_memory_x", "color_code:memory_xyz"
SHOTS = [
    (SURFACE, 3, 0.005, 2000),
    (SURFACE, 7, 0.001, 200),
    (SURFACE, 7, 0.004, 100),
    (SURFACE, 11, 0.001, 100),
    (COLOUR, 5, 0.002, 500),
    (COLOUR, 7, 0.001, 200),
]
ABLATIONS = {
    "projection": "surface circuit, d = 11",
    "cycles": "surface circuit, d = 11",
    "cluster": "[[144,12,12]]",
    "cluster.symmetry": "[[288,12,18]]",
    "cluster.stabilizers": "[[288,12,18]]",
    "cluster.lookup": "colour circuit, d = 9",
    "weight-class": "[[288,12,18]]",
    "prange": "[[360,12,24]]",
    "zimmermann": "random [100,50]",
}


def bicycle(height: int, width: int, *polynomials: list[tuple[int, int]]) -> dict[str, Any]:
    """Return the arguments for one side of a code's distance."""

    def shift(x: int, y: int) -> Any:
        return np.kron(np.roll(np.eye(height), x, 1), np.roll(np.eye(width), y, 1))

    A, B = (sum(shift(*term) for term in terms) for terms in polynomials)
    return {"H": np.hstack([A, B]), "stabilizers": np.hstack([B.T, A.T])}


def memory(task: str, distance: int, noise: float) -> stim.Circuit:
    return stim.Circuit.generated(
        task,
        distance=distance,
        rounds=distance,
        after_clifford_depolarization=noise,
        before_measure_flip_probability=noise,
        after_reset_flip_probability=noise,
        before_round_data_depolarization=noise,
    )


def questions() -> dict[str, dict[str, Any]]:
    found = {name: bicycle(*shape) for name, shape in BICYCLES.items()}
    found["surface circuit, d = 11"] = {"H": memory(SURFACE, 11, 0.001).detector_error_model()}
    found["colour circuit, d = 9"] = {"H": memory(COLOUR, 9, 0.001).detector_error_model()}
    for length in 100, 120:
        checks = np.random.default_rng(1).integers(2, size=(length // 2, length))
        found[f"random [{length},{length // 2}]"] = {"H": checks}
    return found


def timed(call: Callable[..., Any], *arguments: Any, **keywords: Any) -> tuple[Any, float]:
    began = time.perf_counter()
    return call(*arguments, **keywords), time.perf_counter() - began


def distances(limit: float) -> None:
    asked, seconds = questions(), {}
    for name, arguments in asked.items():
        result, seconds[name] = timed(codes.distance, **arguments, time_limit=limit)
        print(f"{name}: {result.bound} to {result.weight} in {seconds[name]:.3f} s")
    for switch, name in ABLATIONS.items():
        result, slower = timed(codes.distance, **asked[name], time_limit=limit, params={switch: 0})
        ratio = slower / seconds[name]
        print(f"without {switch}, {name}: {result.bound} to {result.weight}, {ratio:.1f} times")


def ours(model: stim.DetectorErrorModel, shots: Any, **keywords: Any) -> list[Any]:
    return list(codes.decode_many(model, shots, threads=1, **keywords))


def theirs(model: stim.DetectorErrorModel, shots: Any) -> list[Any]:
    from tesseract_decoder import tesseract

    decoder = tesseract.TesseractConfig(dem=model).compile_decoder()
    return [decoder.decode(shot) for shot in shots]


def decoding() -> None:
    ratios = []
    for task, distance, noise, count in SHOTS:
        circuit = memory(task, distance, noise)
        model = circuit.detector_error_model()
        shots = circuit.compile_detector_sampler(seed=1).sample(count)
        results, own = timed(ours, model, shots)
        _, other = timed(theirs, model, shots)
        _, general = timed(ours, model, shots[:10], params={"parity-lp": False})
        ratios.append(other / own)
        optimal = sum(result.status == "optimal" for result in results)
        print(
            f"{task} d = {distance}, p = {noise}: {optimal} of {count} optimal, "
            f"{1000 * own / count:.2f} ms a shot, Tesseract {1000 * other / count:.2f}, "
            f"without parity-lp {100 * general:.1f}"
        )
    print(f"{statistics.geometric_mean(ratios):.0f} times as fast as Tesseract")


def main() -> None:
    """Run one half, or both."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("half", nargs="?", choices=["distances", "decoding"])
    parser.add_argument("--limit", type=float, default=20, help="seconds for one distance")
    options = parser.parse_args()
    if options.half != "decoding":
        distances(options.limit)
    if options.half != "distances":
        decoding()


if __name__ == "__main__":
    main()
