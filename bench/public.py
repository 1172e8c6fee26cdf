"""Cases from public collections, which docs/evidence/instances.md describes."""

import gzip
import lzma
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from case import Case
from families import Graph, Instance
from suite import Entry, pose


@dataclass(frozen=True)
class Collection:
    """The files in a folder that match a pattern, and what is asked about each."""

    group: str
    pattern: str
    task: str


COLLECTIONS = [
    Collection("power-lights-out", "power/*.gr", "lights-out"),
    Collection("power-mod-3", "power/*.gr", "mod-3"),
    Collection("transit-lights-out", "transit/*.gr", "lights-out"),
    Collection("transit-mod-3", "transit/*.gr", "mod-3"),
    Collection("pace2025-domination", "pace2025/exact_*.gr", "dominating-set"),
    Collection("pace2025-hitting", "pace2025/exact_*.hgr", "hitting-set"),
    Collection("pace2019", "pace2019/vc-exact_*.gr", "vertex-cover"),
    Collection("dimacs", "dimacs/*", "clique"),
    Collection("orlib", "orlib/scp*", "hitting-set"),
    Collection("sloane", "sloane/*", "independent-set"),
]
OPENERS = {".gz": gzip.open, ".xz": lzma.open}


def entries(folder: Path, sample: int) -> Iterator[Entry]:
    """Yield the collections that the folder has. The peers run `sample` cases of each."""
    for collection in COLLECTIONS:
        paths = _matches(folder, collection.pattern)
        # The middle file of each of `sample` equal stretches.
        raced = {(2 * k + 1) * len(paths) // (2 * sample) for k in range(sample)}
        for index, path in enumerate(paths):
            name = f"{collection.group}/{_stem(path)}"
            build = partial(_read, collection.group, name, collection.task, path)
            yield Entry(collection.group, collection.task, "public", name, build, index in raced)


def from_folder(folder: Path) -> Iterator[Entry]:
    """Yield Lights Out and dominating set for each `.gr` file, at any depth."""
    for path in _matches(folder, "**/*.gr"):
        for group, task in ("residues", "lights-out"), ("domination", "dominating-set"):
            name = f"{task}/{path.relative_to(folder)}"
            yield Entry(group, task, "file", name, partial(_read, group, name, task, path))


def read_graph(path: Path) -> Graph:
    """Read a PACE or DIMACS graph, without its self-loops and repeated edges."""
    header, *edges = _rows(path)
    ends = (sorted(int(end) - 1 for end in edge[-2:]) for edge in edges)
    return int(header[2]), sorted({(u, v) for u, v in ends if u != v})


def read_sets(path: Path) -> tuple[Instance, list[list[int]]]:
    """Read the elements and sets of a PACE hitting set, or the columns and rows of a set cover."""
    rows = _rows(path)
    if rows[0][0] == "p":
        sets = [[int(member) - 1 for member in row] for row in rows[1:]]
        return Instance(int(rows[0][2]), [], "all", "all"), sets
    numbers = (int(word) for row in rows for word in row)
    count, n = islice(numbers, 2)
    weights = list(islice(numbers, n))
    sets = [[member - 1 for member in islice(numbers, next(numbers))] for _ in range(count)]
    return Instance(n, [], "all", "all", weights=weights), sets


def _matches(folder: Path, pattern: str) -> list[Path]:
    return sorted({path for end in ("", *OPENERS) for path in folder.glob(pattern + end)})


def _stem(path: Path) -> str:
    return (path.with_suffix("") if path.suffix in OPENERS else path).name


def _rows(path: Path) -> list[list[str]]:
    with OPENERS.get(path.suffix, open)(path, "rt") as file:
        return [row for row in map(str.split, file) if row and row[0] != "c"]


def _read(group: str, name: str, task: str, path: Path) -> Case:
    if task == "hitting-set":
        instance, sets = read_sets(path)
        return Case(group, name, instance, "min", task, sets)
    return pose(group, name, task, read_graph(path), seed=sum(name.encode()))
