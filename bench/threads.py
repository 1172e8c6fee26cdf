"""What a second thread gains on large tables."""

import argparse

from families import grid, ribbon
from measure import measure

CASES = [
    ("mod 2, width 24", ribbon(24, 120, 2), ["--method", "treewidth"]),
    ("mod 3, width 13", ribbon(13, 120, 3), ["--method", "treewidth"]),
    ("dominating sets of the 14×14 grid", grid(14, "all", "1.."), ["count"]),
    ("Lights Out on 65×65", grid(65, "even", "odd"), []),
]


def main() -> None:
    """Run each case on one thread and on two."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", default="resdom")
    binary = parser.parse_args().binary
    for name, instance, arguments in CASES:
        one, two = (measure(binary, instance, *arguments, "--threads", n).seconds for n in "12")
        print(f"{name}: {one:.2f} s and {two:.2f} s, {one / two:.2f} times")


if __name__ == "__main__":
    main()
