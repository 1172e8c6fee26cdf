"""Where each node goes. The same graph always gets the same layout."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from resdom._errors import InputError
from resdom._input.graph import Numbering

Points: TypeAlias = NDArray[np.float64]
Edges: TypeAlias = NDArray[np.intp]

_MAX_REFINED = 400  # nodes in a component whose every distance is taken into account
_REFINEMENTS = 100
_PIVOTS = 16, 100  # at least and at most
_PIVOT_DISTANCES = 300_000  # how many are worth finding
_MAX_STRAIGHT = 30  # nodes in a path that is drawn as one row; a longer one winds


@dataclass(frozen=True)
class Layout:
    points: Points  # a row (x, y) for each vertex
    edges: Edges  # a row (tail, head) for each edge
    from_labels: bool = False


def arrange(numbering: Numbering[Any], pairs: list[tuple[int, int]], pos: object) -> Layout:
    """Lay out a graph whose edges are these pairs of vertices."""
    labels = numbering.labels
    edges = np.array(pairs, dtype=np.intp).reshape(-1, 2)
    if pos is not None:
        return Layout(_given(labels, pos), edges)
    if not labels:
        return Layout(np.zeros((0, 2)), edges)
    attributes = [_point(numbering.graph.nodes[node].get("pos")) for node in labels]
    if None not in attributes:
        return Layout(np.array(attributes), edges)
    if (cells := _labelled_cells(labels, edges)) is not None:
        return Layout(cells, edges, from_labels=True)
    plain: nx.Graph[int] = nx.empty_graph(len(labels))
    plain.add_edges_from(pairs)
    components = sorted(map(sorted, nx.connected_components(plain)), key=len, reverse=True)
    random = np.random.default_rng(0)
    points = np.zeros((len(labels), 2))
    layouts = [_component(plain, part, random) for part in components]
    for members, placed in zip(components, _packed(layouts), strict=True):
        points[members] = placed
    return Layout(points, edges)


def _point(value: Any) -> tuple[float, float] | None:
    try:
        x, y = value
        return (float(x), float(y)) if math.isfinite(x) and math.isfinite(y) else None
    except (TypeError, ValueError, OverflowError):
        return None


def _given(labels: list[Any], pos: object) -> Points:
    if not isinstance(pos, Mapping):
        raise InputError(f"pos must be a mapping from nodes to (x, y), not {type(pos).__name__}")
    points = [_point(pos.get(node)) for node in labels]
    if None in points:
        raise InputError(f"pos has no finite (x, y) for {labels[points.index(None)]!r}")
    return np.array(points).reshape(-1, 2)


def _labelled_cells(labels: list[Any], edges: Edges) -> Points | None:
    """Place labels (row, column) as in a matrix, if most edges then join cells that touch."""
    for node in labels:
        is_pair = isinstance(node, tuple) and _point(node)
        if not (is_pair and all(isinstance(k, Integral) for k in node)):
            return None
    points = np.array([(column, -int(row)) for row, column in labels], dtype=float)
    # Two steps, so that a knight's moves count too.
    short = np.abs(points[edges[:, 0]] - points[edges[:, 1]]).max(axis=1) <= 2
    return points if 2 * short.sum() >= len(edges) else None


def _distances(G: nx.Graph[int], members: list[int], source: int) -> Points:
    lengths = nx.single_source_shortest_path_length(G, source)
    return np.array([lengths[v] for v in members], dtype=float)


def _component(G: nx.Graph[int], members: list[int], random: np.random.Generator) -> Points:
    """Lay out a connected graph, with edges about 1 long."""
    if len(members) <= 2:
        return np.array([(x, 0.0) for x in range(len(members))])
    if (cells := _grid(G, members)) is not None:
        return cells
    pivots, distances = _pivots(G, members)
    # The noise parts nodes that are equally far from every pivot.
    points = _project(distances) + random.normal(scale=0.2, size=(len(members), 2))
    if len(members) <= _MAX_REFINED:
        return _refine(points, np.array([_distances(G, members, v) for v in members]))
    if distances.size > _PIVOT_DISTANCES:
        return points
    arcs = np.searchsorted(members, [(u, v) for u in members for v in G[u]])
    return _refine_roughly(points, arcs, pivots, distances)


def _grid(G: nx.Graph[int], members: list[int]) -> Points | None:
    """Return the cells of a full rectangular grid, told by their distances from two corners."""
    degrees = [len(G[v]) for v in members]
    if max(degrees) == 2 and 1 in degrees:
        along = _distances(G, members, members[degrees.index(1)])
        length = _MAX_STRAIGHT if len(members) <= _MAX_STRAIGHT else math.isqrt(2 * len(members))
        rows, columns = np.divmod(along, length)
        return np.column_stack([np.where(rows % 2, length - 1 - columns, columns), -rows])
    corners = [place for place, degree in enumerate(degrees) if degree == 2]
    if len(corners) != 4 or max(degrees) > 4:
        return None
    first = _distances(G, members, members[corners[0]])
    beside = min(corners[1:], key=lambda corner: (first[corner] == first.max(), corner))
    columns = (first - _distances(G, members, members[beside]) + first[beside]) / 2
    rows = first - columns
    cell = dict(zip(members, zip(rows.tolist(), columns.tolist(), strict=True), strict=True))
    height, width = rows.max() + 1, columns.max() + 1
    if (
        len(set(cell.values())) == len(members) == height * width
        and sum(degrees) == 2 * (2 * height * width - height - width)
        and all(math.dist(cell[u], cell[v]) == 1 for u, v in G.edges(members))
    ):
        return np.column_stack([columns, -rows])
    return None


def _pivots(G: nx.Graph[int], members: list[int]) -> tuple[list[int], Points]:
    """Return the places of a few members that are far apart, and a column of distances to each."""
    count = min(int(np.clip(_PIVOT_DISTANCES // len(members), *_PIVOTS)), len(members))
    pivots, columns = [], []
    nearest = np.full(len(members), np.inf)
    for _ in range(count):
        pivots.append(int(nearest.argmax()))
        columns.append(_distances(G, members, members[pivots[-1]]))
        nearest = np.minimum(nearest, columns[-1])
    return pivots, np.column_stack(columns)


def _project(distances: Points) -> Points:
    """Pivot MDS (Brandes and Pich): the two main axes of the distances to the pivots."""
    squares = distances**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, strengths, _ = np.linalg.svd(squares, full_matrices=False)
    points: Points = axes[:, :2] * np.sqrt(strengths[:2])
    # However short its distances, a graph needs room for its nodes.
    extent = max(distances.max(), math.sqrt(len(distances)))
    return points * float(extent / np.ptp(points, axis=0).max())


def _refine(points: Points, distances: Points) -> Points:
    """Stress majorization (Gansner, Koren and North): bring lengths near the graph's distances."""
    np.fill_diagonal(distances, np.inf)
    weights = distances**-2
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    for _ in range(_REFINEMENTS):
        lengths = np.hypot(*(axis[:, None] - axis for axis in points.T))
        pulls = 1 / (distances * np.maximum(lengths, 1e-9))
        points = inverse @ (pulls.sum(axis=1, keepdims=True) * points - pulls @ points)
    return points


def _refine_roughly(points: Points, arcs: Edges, pivots: list[int], distances: Points) -> Points:
    """The same for neighbours and pivots alone, each pivot standing for its share of the nodes."""
    count = len(points)
    nodes, columns = distances.nonzero()
    lengths = np.concatenate([np.ones(len(arcs)), distances[nodes, columns]])
    moved = np.concatenate([arcs[:, 0], nodes])
    anchors = np.concatenate([arcs[:, 1], np.array(pivots)[columns]])
    weights = lengths**-2
    weights[len(arcs) :] *= count / len(pivots) / 4
    weights /= np.bincount(moved, weights)[moved]
    places = points[:, 0] + 1j * points[:, 1]
    for _ in range(_REFINEMENTS):
        away = places[moved] - places[anchors]
        wishes = weights * (places[anchors] + away * (lengths / np.maximum(abs(away), 1e-9)))
        wished = np.bincount(moved, wishes.real) + 1j * np.bincount(moved, wishes.imag)
        places = 0.2 * places + 0.8 * wished  # a full step would swing back and forth
    return np.column_stack([places.real, places.imag])


def _packed(parts: list[Points]) -> list[Points]:
    """Set layouts side by side, in rows that fill about a square."""
    boxes = [np.ptp(part, axis=0) + 1 for part in parts]
    room = max(math.sqrt(sum(w * h for w, h in boxes)), *(w for w, _ in boxes))
    left = top = tallest = 0.0
    placed = []
    for part, (width, height) in zip(parts, boxes, strict=True):
        if left + width / 2 > room:
            left, top, tallest = 0.0, top - tallest, 0.0
        placed.append(part + np.array([left - part[:, 0].min(), top - part[:, 1].max()]))
        left, tallest = left + width, max(tallest, height)
    return placed
