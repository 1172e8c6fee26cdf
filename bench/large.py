"""The command by itself: large grids, a second thread, and ten times the vertices."""

import argparse

from families import grid, ribbon
from measure import measure

TABLES = ("--method", "treewidth")


def grids(binary: str) -> None:
    """Print the answer, the time and the memory of one run on each."""
    for name, instance, arguments, key in [
        ("fewest presses, 39×39 Lights Out", grid(39, "even", "odd"), "solve", "size"),
        ("fewest presses, 1000×1000 Lights Out", grid(1000, "even", "odd"), "solve", "size"),
        (
            "minimum dominating sets, 16×16",
            grid(16, "all", "1.."),
            "count --objective min",
            "count",
        ),
    ]:
        run = measure(binary, instance, *arguments.split(), repeats=1)
        print(f"{name}: {run.answer[key]}  {run.seconds:.2f} s  {run.megabytes:.0f} MB")


def threads(binary: str) -> None:
    """Print the time of each on one thread and on two."""
    for name, instance, arguments in [
        ("mod 2, width 24", ribbon(24, 120, 2), TABLES),
        ("mod 3, width 13", ribbon(13, 120, 3), TABLES),
        ("dominating sets of the 14×14 grid", grid(14, "all", "1.."), ["count"]),
        ("Lights Out on 65×65", grid(65, "even", "odd"), []),
    ]:
        one, two = (measure(binary, instance, *arguments, "--threads", n).seconds for n in "12")
        print(f"{name}: {one:.2f} s and {two:.2f} s, {one / two:.2f} times")


def lengths(binary: str) -> None:
    """Print what ten times the vertices cost, at a fixed width."""
    for modulus, width, length in [(2, 4, 10_000), (2, 12, 2000), (2, 16, 500), (3, 8, 500)]:
        short, long = (
            measure(binary, ribbon(width, checks, modulus), *TABLES)
            for checks in (length, 10 * length)
        )
        print(
            f"mod {modulus}, width {width}: {long.seconds / short.seconds:.1f} times the time, "
            f"{long.megabytes / short.megabytes:.1f} times the memory"
        )


def main() -> None:
    """Run all three."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", default="resdom")
    binary = parser.parse_args().binary
    for part in grids, threads, lengths:
        part(binary)


if __name__ == "__main__":
    main()
