"""Shows what techniques add, by switching each off alone on cases of the benchmark."""

import argparse
import statistics
import time
from dataclasses import dataclass

import field
from case import Case
from peers import ours

NOISE = 0.03  # seconds that are added to every time, so that the quickest runs do not decide


@dataclass(frozen=True)
class Outcome:
    """The time of a run, and the weight and the bound of one that the limit has stopped."""

    seconds: float
    proved: bool
    weight: int | None
    bound: int | None


def run(case: Case, options: argparse.Namespace, off: str | None = None) -> Outcome:
    """Solve a case, perhaps with one technique switched off."""
    start = time.perf_counter()
    answer = ours.answer(case, options.threads, options.limit, {off: False} if off else None)
    seconds = min(options.limit, time.perf_counter() - start)
    return Outcome(seconds, answer.proved, answer.weight, answer.bound)


def print_row(switch: str, pairs: dict[str, tuple[Outcome, Outcome]]) -> None:
    """Print what one switch does to the cases that are proved with it, and to the others."""
    timed = {name: pair for name, pair in pairs.items() if pair[0].proved}
    ratios = {
        name: (off.seconds + NOISE) / (on.seconds + NOISE) for name, (on, off) in timed.items()
    }
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        mean = statistics.geometric_mean(ratios.values())
        lost = sum(not off.proved for _, off in timed.values())
        print(f"{switch}: mean ×{mean:.2f}, {lost} lost, {worst} ×{ratios[worst]:.1f}")
    for name, (on, off) in pairs.items():
        if not on.proved:
            print(f"{switch}: {name} has {on.weight} and the bound {on.bound}", end="; ")
            print(f"without it, {off.weight} and {off.bound}")


def main() -> None:
    """Run each case with all switches together, since a machine's speed drifts."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("switches", nargs="+", help="as `resdom parameters` names them")
    parser.add_argument("--limit", type=float, default=3.0, help="seconds for each run")
    parser.add_argument("--threads", type=int, default=1)
    field.add_selection(parser)
    options = parser.parse_args()
    pairs: dict[str, dict[str, tuple[Outcome, Outcome]]] = {s: {} for s in options.switches}
    for entry in field.select(options):
        case = entry.build()
        usual = run(case, options)
        for switch in options.switches:
            pairs[switch][case.name] = usual, run(case, options, switch)
    for switch, by_case in pairs.items():
        print_row(switch, by_case)


if __name__ == "__main__":
    main()
