"""What users could store with the release c5e4580, beyond what surface.py covers.

With that release installed, `python tests/stored.py` writes tests/released/c5e4580/. The files
there never change.
"""

import errno
import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx

import resdom

FOLDER = Path(__file__).parent / "released" / "c5e4580"

RING = nx.cycle_graph("abcdef")
NUMBERS = dict(zip(RING, [Fraction(1, 3), 0.1, 10**30, -2, 1e-300, 2], strict=True))
ARCS = nx.DiGraph([(0, 1), (1, 2), (2, 0), (3, 0)])
AWKWARD = nx.path_graph(["a:", "x-y", "b;c", "->", "'q", "é"])
NUMERALS = nx.path_graph(["NA", "2", "2.0", "1e3"])

# The graph and the problem in each file.
FILES = {
    "options.gr": (
        RING,
        {"problem": "dominating-set", "rho": {"a": "2.."}, "distance": 2, "penalty": {"d": 0.25}},
    ),
    "numbers.gr.bz2": (RING, {"problem": "independent-set", "weight": NUMBERS}),
    "numbers.col.zip": (RING, {"problem": "clique", "weight": NUMBERS}),
    "cover.gr": (RING, {"problem": "vertex-cover"}),
    **{f"arcs.{end}": (ARCS, {}) for end in ("gr", "col", "g6", "csv", "edges")},
    **{f"awkward.{end}": (AWKWARD, {}) for end in ("gr", "csv", "txt")},
    **{f"numerals.{end}": (NUMERALS, {}) for end in ("gr", "txt")},
}


def objects():
    """Return the kinds of object, and the fields, that this release added."""
    return {
        "broken": resdom.solve(RING, "dominating-set", include=["a"], penalty=Fraction(1, 4)),
        "decimal": resdom.solve(RING, "perfect-code", include=["a"], weight=Decimal("0.5")),
        "conflict": resdom.set_cover({"early": [1]}, universe=[1, 2]),
        "parameter": resdom.Parameter("local", True, 0.0, 1.0, True, "a reason"),
        "write": resdom.WriteError(errno.ENOSPC, "full"),
    }


if __name__ == "__main__":
    if FOLDER.exists():
        sys.exit(f"{FOLDER} has been written")
    FOLDER.mkdir()
    for name, (G, stated) in FILES.items():
        resdom.write(G, FOLDER / name, **stated)
    (FOLDER / "objects.pickle").write_bytes(pickle.dumps(objects()))
