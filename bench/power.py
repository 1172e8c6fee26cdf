"""Races power domination against HiGHS, which is given the same kind of forts as lazy rows."""

import argparse
import json
import resource
import subprocess
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

import highspy
from families import Instance
from public import read_graph

Graph = list[list[int]]


def read(path: Path) -> Graph:
    """Return the neighbours in a PACE graph file."""
    return Instance(*read_graph(path), "all", "all").neighbours()


def closed(graph: Graph, vertices: Iterable[int]) -> list[int]:
    """Return some vertices and their neighbours, in the order of the vertices."""
    return list(dict.fromkeys(u for v in vertices for u in (v, *graph[v])))


def spread(graph: Graph, unobserved: set[int], changed: Iterable[int]) -> None:
    """Pass observation on from around some vertices. What stays unobserved is a fort."""
    pending = closed(graph, changed)
    while pending:
        v = pending.pop()
        left = [u for u in graph[v] if u in unobserved]
        if v not in unobserved and len(left) == 1:
            unobserved.remove(left[0])
            pending += closed(graph, left)


def nearest(graph: Graph, start: int, unobserved: set[int], most: int) -> list[int]:
    """Return the unobserved vertices nearest to one, stepping over one observed at a time."""
    queue, seen, found = [start], {start}, []
    for v in queue:
        if v in unobserved:
            found.append(v)
        if len(found) == most:
            break
        fresh = [u for u in graph[v] if u not in seen and (u in unobserved or v in unobserved)]
        seen.update(fresh)
        queue += fresh
    return found


def small_fort(graph: Graph, start: int, unobserved: set[int]) -> list[int]:
    """Return a fort near a vertex whose closed neighbourhood holds no other fort's."""
    most, fort = 1, set[int]()
    while not fort:
        most *= 2
        ball = nearest(graph, start, unobserved, most)
        fort = set(ball)
        spread(graph, fort, ball)
    for v in reversed(closed(graph, (u for u in ball if u in fort))):
        observed = fort.intersection(closed(graph, [v]))
        rest = fort - observed
        spread(graph, rest, observed)
        fort = rest or fort
    return [v for v in ball if v in fort]


def missed_forts(graph: Graph, selected: list[int]) -> Iterator[list[int]]:
    """Yield many forts that a selection does not observe, or none if it observes everything."""
    observed = closed(graph, selected)
    unobserved = set(range(len(graph))).difference(observed)
    spread(graph, unobserved, observed)
    for v in range(len(graph)):
        while v in unobserved:
            fort = small_fort(graph, v, unobserved)
            yield fort
            unobserved.remove(fort[0])
            spread(graph, unobserved, fort[:1])


def by_highs(graph: Graph, limit: float) -> tuple[int | None, float]:
    """Return the optimum, or None at the limit, and the CPU seconds spent within HiGHS alone."""
    n, solver = len(graph), highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    solver.addCols(n, [1] * n, [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(n, range(n), [highspy.HighsVarType.kInteger] * n)
    selected: list[int] = []
    seconds = 0.0
    while forts := list(missed_forts(graph, selected)):
        for fort in forts:
            members = closed(graph, fort)
            solver.addRow(1, highspy.kHighsInf, len(members), members, [1] * len(members))
        solver.setOptionValue("time_limit", max(0.0, limit - seconds))
        began = time.process_time()
        solver.run()
        seconds += time.process_time() - began
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None, seconds
        selected = [v for v, value in enumerate(solver.getSolution().col_value) if value > 0.5]
    return len(selected), seconds


def by_resdom(binary: str, path: Path, limit: float) -> tuple[int | None, float]:
    """Return the optimum, or None at the limit, and the CPU seconds of the whole command."""
    flags = ["--problem", "power-dominating-set", "--threads", "1", "--time-limit", str(limit)]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([binary, path, "--json", *flags], stdout=subprocess.PIPE, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return json.loads(done.stdout)["size"] if done.returncode == 0 else None, seconds


def main() -> None:
    """Print each graph's optimum and times. Finding the forts costs HiGHS nothing."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path, help="PACE files, .gr or .gr.xz")
    parser.add_argument("--binary", default="resdom")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run")
    arguments = parser.parse_args()
    for path in arguments.graphs:
        ours, our_seconds = by_resdom(arguments.binary, path, arguments.limit)
        theirs, their_seconds = by_highs(read(path), arguments.limit)
        if None not in (ours, theirs) and ours != theirs:
            raise SystemExit(f"{path}: resdom finds {ours}, and HiGHS {theirs}")
        print(
            f"{path.name}: resdom {ours} in {our_seconds:.2f} s, "
            f"HiGHS {theirs} in {their_seconds:.2f} s",
            flush=True,
        )


if __name__ == "__main__":
    main()
