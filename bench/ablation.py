"""Shows what each technique adds, by switching it off on a fixed set of cases."""

import argparse
import statistics
import time
from collections.abc import Iterator

import suite
from families import Instance, grid_graph, hubs, partial_tree, sensors, sparse_random
from peers import ours

SWITCHES = [
    *("tables", "bounded-tables", "cdcl", "cut", "branch", "mis", "local", "lns", "anneal"),
    "schedule.facts",
    "rows.substitute",
    "rows.strengthen",
]


def cases() -> Iterator[suite.Case]:
    """Yield cases of many kinds, most of which take between 0.05 s and 1 s."""
    for name, graph, sigma, rho, query in [
        ("domination, 15-tree", partial_tree(15, 2000, 0.25), "all", "1..", "min"),
        ("domination, grid", grid_graph(15, 15), "all", "1..", "min"),
        ("domination, cubic", sparse_random(110, 3), "all", "1..", "min"),
        ("domination, sensors", sensors(700, 11), "all", "1..", "min"),
        ("total domination, sensors", sensors(500, 10), "1..", "1..", "min"),
        ("total domination, hubs", hubs(500, 3), "1..", "1..", "min"),
        ("independent domination, hubs", hubs(300, 3), "0", "1..", "min"),
        ("independent domination, sparse hubs", hubs(5000, 1), "0", "1..", "min"),
        ("independent domination, sensors", sensors(1500, 8), "0", "1..", "min"),
        ("perfect domination, 10-tree", partial_tree(10, 2000, 0.2), "all", "1", "min"),
        ("perfect domination, cubic", sparse_random(80, 3), "all", "1", "min"),
        ("2-domination, hubs", hubs(400, 3), "all", "2..", "min"),
        ("2-domination, sensors", sensors(350, 8), "all", "2..", "min"),
        ("3-domination, sensors", sensors(250, 8), "all", "3..", "min"),
        ("[1,2]-set, sensors", sensors(500, 7), "all", "1..2", "min"),
        ("independent set, degree 5", sparse_random(130, 5), "0", "all", "max"),
        ("independent set, degree 50", sparse_random(180, 50), "0", "all", "max"),
        ("2-packing, hubs", hubs(2500, 2), "0", "0..1", "max"),
        ("induced matching, sensors", sensors(1000, 11), "1", "all", "max"),
        ("induced matching, hubs", hubs(1500, 2), "1", "all", "max"),
        ("induced degree 2, hubs", hubs(300, 3), "0..2", "all", "max"),
    ]:
        yield suite.Case("ablation", name, Instance(*graph, sigma, rho), query)


def seconds(case: suite.Case, limit: float, params: dict[str, bool]) -> float:
    """Return the time to a proof on one thread, or the limit."""
    start = time.perf_counter()
    proved = ours.answer(case, 1, limit, params).proved
    return min(limit, time.perf_counter() - start) if proved else limit


def main() -> None:
    """Print a row of a table for each switch."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("switches", nargs="*", default=SWITCHES, help="names of parameters")
    parser.add_argument("--limit", type=float, default=3.0, help="seconds for each run")
    options = parser.parse_args()
    every = list(cases())
    usual = [min(seconds(case, options.limit, {}) for _ in range(2)) for case in every]
    print(f"{len(every)} cases, of which {usual.count(options.limit)} reach the limit")
    print("| off | time | proofs lost | the case that suffers most |\n|---|---|---|---|")
    for switch in options.switches:
        times = [seconds(case, options.limit, {switch: False}) for case in every]
        ratios = [off / on for off, on in zip(times, usual, strict=True)]
        lost = sum(on < off == options.limit for off, on in zip(times, usual, strict=True))
        mean, worst = statistics.geometric_mean(ratios), max(ratios)
        name = every[ratios.index(worst)].name
        print(f"| `{switch}` | ×{mean:.2f} | {lost} | {name}: ×{worst:.1f} |", flush=True)


if __name__ == "__main__":
    main()
