"""Graphs with many automorphisms."""

from collections.abc import Callable, Iterable
from itertools import combinations, product
from typing import TypeVar

from families import Graph

Point = TypeVar("Point")


def hamming(length: int, letters: int) -> Graph:
    """Return the words of this length, joined if they differ in one place."""
    words = product(range(letters), repeat=length)
    return _joined(words, lambda u, v: sum(a != b for a, b in zip(u, v, strict=True)) == 1)


def kneser(n: int, k: int) -> Graph:
    """Return the sets of k among n, joined if they are disjoint."""
    return _joined(map(set, combinations(range(n), k)), set.isdisjoint)


def johnson(n: int, k: int) -> Graph:
    """Return the sets of k among n, joined if they differ in one member."""
    return _joined(map(set, combinations(range(n), k)), lambda u, v: len(u - v) == 1)


def queens(side: int) -> Graph:
    """Return the cells of a square board, joined if a queen moves between them."""

    def attacks(u: tuple[int, ...], v: tuple[int, ...]) -> bool:
        down, across = abs(u[0] - v[0]), abs(u[1] - v[1])
        return down == 0 or across == 0 or down == across

    return _joined(product(range(side), repeat=2), attacks)


def _joined(points: Iterable[Point], adjacent: Callable[[Point, Point], bool]) -> Graph:
    numbered = list(enumerate(points))
    return len(numbered), [(i, j) for (i, u), (j, v) in combinations(numbered, 2) if adjacent(u, v)]
