"""Shows what each technique adds, by switching it off on a fixed set of cases."""

import argparse
import statistics
import time
from collections.abc import Iterator

from case import Case
from families import (
    Instance,
    grid_graph,
    hubs,
    hypercube,
    partial_tree,
    planted,
    ribbon,
    rooks,
    sensors,
    sparse_random,
)
from peers import ours

SWITCHES = [
    *("tables", "bounded-tables", "transfer", "cdcl", "cut", "branch", "mis", "local", "anneal"),
    *("hadamard", "trellis", "information-sets", "rows.substitute"),
]
NOISE = 0.03  # seconds that are added to every time, so that the quickest runs do not decide


def cases() -> Iterator[Case]:
    """Yield cases of many kinds, most of which take between 0.05 s and 1 s."""
    for name, graph, sigma, rho, query in [
        ("domination, 15-tree", partial_tree(15, 2000, 0.25), "all", "1..", "min"),
        ("domination, grid", grid_graph(13, 13), "all", "1..", "min"),
        ("domination, cubic", sparse_random(110, 3), "all", "1..", "min"),
        ("domination, sensors", sensors(700, 11), "all", "1..", "min"),
        ("total domination, sensors", sensors(450, 12), "1..", "1..", "min"),
        ("total domination, hubs", hubs(500, 3), "1..", "1..", "min"),
        ("independent domination, hubs", hubs(300, 3), "0", "1..", "min"),
        ("independent domination, sparse hubs", hubs(5000, 1), "0", "1..", "min"),
        ("independent domination, 25-tree", partial_tree(25, 4000, 0.07), "0", "1..", "min"),
        ("independent domination, sensors", sensors(1500, 8), "0", "1..", "min"),
        ("perfect domination, 10-tree", partial_tree(10, 2000, 0.2), "all", "1", "min"),
        ("perfect domination, cubic", sparse_random(80, 3), "all", "1", "min"),
        ("2-domination, hubs", hubs(400, 3), "all", "2..", "min"),
        ("2-domination, sensors", sensors(350, 8), "all", "2..", "min"),
        ("2-domination, grid", grid_graph(14, 14), "all", "2..", "min"),
        ("3-domination, sensors", sensors(250, 8), "all", "3..", "min"),
        ("[1,2]-set, sensors", sensors(500, 7), "all", "1..2", "min"),
        ("independent set, degree 5", sparse_random(130, 5), "0", "all", "max"),
        ("independent set, degree 50", sparse_random(180, 50), "0", "all", "max"),
        ("2-packing, hubs", hubs(2500, 2), "0", "0..1", "max"),
        ("induced matching, sensors", sensors(500, 10), "1", "all", "max"),
        ("induced matching, hubs", hubs(1500, 2), "1", "all", "max"),
        ("induced degree 2, hubs", hubs(220, 3), "0..2", "all", "max"),
    ]:
        yield Case("ablation", name, Instance(*graph, sigma, rho), query)
    for name, instance in [
        ("Lights Out, rooks", planted(*rooks(15), 2, 0, 1)),
        ("Lights Out, 61×61", planted(*grid_graph(61, 61), 2, 0, 1)),
        ("mod 2, hubs", planted(*hubs(2000, 2), 2, 1, 1)),
        ("mod 3, hubs", planted(*hubs(2000, 2), 3, 1, 1)),
        ("mod 3, ribbon", ribbon(10, 100, 3)),
    ]:
        yield Case("ablation", name, instance, "min")


def seconds(case: Case, limit: float, params: dict[str, bool]) -> float:
    """Return the time to a proof on one thread, or the limit."""
    start = time.perf_counter()
    proved = ours.answer(case, 1, limit, params).proved
    return min(limit, time.perf_counter() - start) if proved else limit


def hard_cases() -> Iterator[tuple[str, Case]]:
    """Yield engines that only find solutions, each with a case that nothing proves."""
    for switch, name, instance, query in [
        ("local", "domination, degree 5", Instance(*sparse_random(3000, 5), "all", "1.."), "min"),
        ("codewords", "mod 2, hubs", planted(*hubs(6000, 2), 2, 1, 1), "min"),
        ("codewords", "Lights Out, 9-cube", planted(*hypercube(9), 2, 0, 1), "min"),
    ]:
        yield switch, Case("ablation", name, instance, query)


def print_times(switches: list[str], limit: float) -> None:
    """Print a row for each switch. A case's runs are made together, since the speed drifts."""
    ratios: dict[str, dict[str, float]] = {switch: {} for switch in switches}
    lost = dict.fromkeys(switches, 0)
    for case in cases():
        times = {switch: seconds(case, limit, {switch: False}) for switch in switches}
        usual = statistics.median(seconds(case, limit, {}) for _ in range(3))
        for switch, off in times.items():
            ratios[switch][case.name] = (off + NOISE) / (usual + NOISE)
            lost[switch] += usual < off == limit
    print("| off | time | proofs lost | the case that suffers most |\n|---|---|---|---|")
    for switch, by_case in ratios.items():
        worst, name = max((ratio, name) for name, ratio in by_case.items())
        mean = statistics.geometric_mean(by_case.values())
        print(f"| `{switch}` | ×{mean:.2f} | {lost[switch]} | {name}: ×{worst:.1f} |")


def print_sizes(limit: float) -> None:
    """Print a row for each hard case."""
    print("| off | case | size with it | size without |\n|---|---|---|---|")
    for switch, case in hard_cases():
        on, off = (ours.answer(case, 1, limit, {switch: runs}).selected for runs in (True, False))
        print(f"| `{switch}` | {case.name}, {case.query} | {len(on or [])} | {len(off or [])} |")


def main() -> None:
    """Print the two tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("switches", nargs="*", default=SWITCHES, help="names of parameters")
    parser.add_argument("--limit", type=float, default=3.0, help="seconds for each run")
    options = parser.parse_args()
    print_times(options.switches, options.limit)
    print()
    print_sizes(options.limit)


if __name__ == "__main__":
    main()
