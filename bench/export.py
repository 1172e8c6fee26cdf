"""Writes a case as a file for the resdom command."""

import shlex
from pathlib import Path

from case import Case
from peers.ours import statement

import resdom


def write(case: Case, path: Path) -> str:
    """Write the case, and return the command that solves it."""
    instance = case.instance
    if case.problem in ("budgeted-covering", "distance", "decoding"):
        raise SystemExit(f"{case.name} is no graph and no hitting set, and cannot be written")
    if case.problem == "hitting-set":
        lines = [f"p hs {instance.n} {len(case.sets)}"]
        lines += [f"c resdom weight {v} {w}" for v, w in enumerate(instance.weights, 1)]
        lines += [" ".join(str(v + 1) for v in members) for members in case.sets]
        path.write_text("\n".join(lines) + "\n")
    else:
        resdom.write(path=path, format="pace", **statement(case))
    size = [] if instance.size is None else ["--size", str(instance.size)]
    return shlex.join(["resdom", "count" if case.query == "count" else "solve", *size, str(path)])
