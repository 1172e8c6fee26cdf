"""Runs resdom beside other solvers, with equal threads and limits, and verifies every answer."""

import argparse
import statistics
from collections import defaultdict
from pathlib import Path

import plot
import suite
import trial

MODULES = {
    "resdom": "ours",
    "CP-SAT": "cpsat",
    "HiGHS": "highs",
    "toulbar2": "toulbar2",
    "toulbar2 BTD": "toulbar2_btd",
    "CryptoMiniSat": "cryptominisat",
    "Ganak": "ganak",
    "networkx": "nx_heuristic",
}
OPTIMISERS = ["CP-SAT", "HiGHS", "toulbar2", "toulbar2 BTD"]
PEERS = {
    "residue": OPTIMISERS,
    "classic": OPTIMISERS,
    "wide": OPTIMISERS,
    "everyday": ["CP-SAT", "HiGHS"],
    "parity": ["CryptoMiniSat", "CP-SAT"],
    "count": ["Ganak"],
    "quality": ["networkx", "CP-SAT", "HiGHS"],
}


def describe(case: suite.Case, run: trial.Trial) -> str:
    """Return the time, marked if it is the limit, or for quality the size that was reached."""
    if run.crashed:
        return "crashed"
    if case.group == "quality":
        return f"size {run.value(case)}"
    return f"{run.seconds:.4f} s" if run.answer.proved else f">{run.seconds:g} s"


def summarise(group: str, points: list[plot.Point]) -> None:
    """Print the group's geometric mean, and the cases that a peer wins."""
    ratio = statistics.geometric_mean(point.peer / point.ours for point in points)
    late = sum(point.timed_out for point in points)
    print(f"{group}: {ratio:.1f} times the best peer; {len(points)} cases, no peer finished {late}")
    for point in points:
        if point.peer < point.ours:
            print(f"  a peer wins {point.name}: {point.peer:.4f} s against {point.ours:.4f} s")


def main() -> None:
    """Print a line for each case and a summary. Fail if any answer is wrong."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="use these .gr files instead")
    parser.add_argument("--limit", type=float, default=5.0, help="seconds for each run")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--group", choices=PEERS, action="append", help="run only this group")
    parser.add_argument("--plot", type=Path, help="write a picture to this file")
    options = parser.parse_args()
    groups: dict[str, list[plot.Point]] = defaultdict(list)
    wrong = []
    for case in suite.from_folder(options.folder) if options.folder else suite.generated():
        if options.group and case.group not in options.group:
            continue
        runs = {
            name: trial.run(MODULES[name], case, options.threads, options.limit)
            for name in ["resdom", *PEERS[case.group]]
        }
        results = "; ".join(f"{name} {describe(case, run)}" for name, run in runs.items())
        print(f"{case.group}: {case.name}: {results}", flush=True)
        wrong += [f"{case.name}: {fault}" for fault in trial.faults(case, runs)]
        if case.group != "quality":
            best = min(runs[name].seconds for name in PEERS[case.group])
            point = plot.Point(case.name, runs["resdom"].seconds, best, best >= options.limit)
            groups[case.group].append(point)
    for group, points in groups.items():
        summarise(group, points)
    if options.plot:
        plot.save(groups, options.limit, options.plot)
    if wrong:
        raise SystemExit("\n".join(wrong))


if __name__ == "__main__":
    main()
