"""What splitting one instance gains on two Dask workers, and costs in work and memory."""

import argparse
import time
from dataclasses import replace
from typing import Any

import networkx as nx
from distributed import Client, LocalCluster
from families import Instance
from measure import measure

import resdom
from resdom._answer import ask
from resdom._cluster.split import split

WORKERS = 2
PIECES = (1, 2, 16, 256)
CASES = [(36, "treewidth"), (56, "auto")]
DENSITY = 0.25


def dense(n: int, density: float, seed: int = 1) -> Instance:
    """Return domination on a random graph, whose large tables all share vertices."""
    return Instance(n, list(nx.gnp_random_graph(n, density, seed).edges), "all", "1..")


def arguments(instance: Instance, method: str) -> dict[str, Any]:
    """Return an instance as the package takes it."""
    G = nx.empty_graph(instance.n)
    G.add_edges_from(instance.edges)
    return {"G": G, "sigma": instance.sigma, "rho": instance.rho, "method": method}


def speed_up(client: Client, instance: Instance, method: str) -> None:
    """Print the time of one thread here, and of the cluster."""
    given = arguments(instance, method)

    def timed(**options: Any) -> tuple[float, int]:
        start = time.perf_counter()
        answer = resdom.count(**given, **options, threads=1, progress=False)
        return time.perf_counter() - start, answer

    alone, expected = timed()
    print(f"  one thread             {alone:6.2f} s")
    for pieces in PIECES[1:3]:
        seconds, answer = timed(executor=client, pieces=pieces)
        if answer != expected:
            raise SystemExit(f"{pieces} pieces give {answer}, and the whole gives {expected}")
        print(
            f"  {WORKERS} workers, {pieces:3} pieces  {seconds:6.2f} s  {alone / seconds:.2f} times"
        )


def cost(binary: str, instance: Instance, method: str) -> None:
    """Print the pieces' total time and peak memory, each in a process of its own on one thread."""
    request, _, _ = ask("count", **arguments(instance, method))
    flags = ["count", "--threads", "1", "--method", method]
    for pieces in PIECES:
        runs = []
        for part in split(request, pieces)[1]:
            included, excluded = (list(part.integers(way)) for way in ("include", "exclude"))
            piece = replace(instance, included=included, excluded=excluded)
            runs.append(measure(binary, piece, *flags, repeats=1))
        seconds, megabytes = [run.seconds for run in runs], [run.megabytes for run in runs]
        print(
            f"  {len(runs):3} pieces  total {sum(seconds):6.2f} s  longest {max(seconds):5.2f} s  "
            f"memory of a task {min(megabytes):.0f} to {max(megabytes):.0f} MB"
        )


def main() -> None:
    """Count the dominating sets of small dense graphs, by tables and by search."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", default=str(resdom.command_path()))
    binary = parser.parse_args().binary
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=WORKERS, **options) as cluster, Client(cluster) as client:
        client.run(resdom.solve, nx.path_graph(3), "lights-out")  # load the engine before timing
        for n, method in CASES:
            print(f"G({n}, {DENSITY}), by the method {method}")
            instance = dense(n, DENSITY)
            speed_up(client, instance, method)
            cost(binary, instance, method)


if __name__ == "__main__":
    main()
