"""The three pictures. Their colours differ in lightness too, for print and colour-blind eyes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import patheffects, pyplot
from matplotlib.axes import Axes as Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from resdom._board import BoardResult, LampsResult
from resdom._draw.layout import Layout
from resdom._html import shorten

_SELECTED = "#0b5cad"
_BROKEN = "#e4421b"
_PROOF = "#d9b8f0"
_SOMETIMES = "#8fc7f2"
_LINE = "#9aa3ab"
_LIT = "#ffd54f"
_DARK = "#dde2e6"
_INK = "#1c2833"
_MAX_DIAMETER = 22  # points
_MAX_ARROWS = 500
_MAX_VECTOR = 5000  # shapes; more are rasterized, to keep an SVG or a PDF small
_MAX_MARKED_SIDE = 60  # cells along a board whose presses are drawn on top of it
_MAX_LINEAR_COUNT = 1000  # ratio of the largest count to the smallest, on a linear scale


@dataclass(frozen=True)
class Marks:
    """What to show at a graph's vertices."""

    selected: set[int]
    broken: set[int]
    proof: set[int]
    names: dict[int, str]
    roles: dict[str, set[int]]  # if any, the selected vertices are those that are "always"


def _axes(ax: Axes | None, width: float, height: float) -> Axes:
    """Return the given axes, or new ones that suit a picture of this shape."""
    if ax is not None:
        return ax
    inches = min(8 / width, 5 / height)
    size = max(width * inches, 4), max(height * inches, 1) + 0.7
    return pyplot.subplots(figsize=size, layout="constrained")[1]


def _frame(ax: Axes, width: float, height: float, title: str) -> float:
    """Make the axes a bare canvas, and return the points in one unit of the picture."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    ax.set_aspect("equal")
    ax.set_axis_off()
    ax.set_title(title)
    return float(min(box.width / width, box.height / height) * 72 / ax.figure.dpi)


def _legend(ax: Axes, handles: list[Any]) -> None:
    if handles:
        ax.legend(
            handles=handles, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False
        )


def _dot(label: str, face: str, edge: str) -> Line2D:
    return Line2D([], [], ls="", marker="o", ms=9, mew=2, mfc=face, mec=edge, label=label)


def _spacing(layout: Layout) -> float:
    """Return about how far a node is from the next."""
    points = layout.points
    if len(points) < 2 or not np.ptp(points, axis=0).any():
        return 1
    sample = points[:: math.ceil(len(points) / 100)]
    gaps = [np.hypot(*(points - point).T) for point in sample]
    return float(np.median([gap[gap > 0].min() for gap in gaps]))


def graph(layout: Layout, directed: bool, marks: Marks, title: str, ax: Axes | None) -> Axes:
    """Draw a graph. Each kind of node is one collection, labelled with the kind."""
    points, spacing = layout.points, _spacing(layout)
    corners = points if len(points) else np.zeros((1, 2))
    margin = max(0.6 * spacing, 0.04 * np.ptp(corners, axis=0).max())
    low, high = corners.min(axis=0) - margin, corners.max(axis=0) + margin
    width, height = high - low
    ax = _axes(ax, width, height)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    diameter = float(np.clip(0.7 * spacing * _frame(ax, width, height, title), 1, _MAX_DIAMETER))
    if marks.names:
        diameter = max(diameter, 12)
    stroke = min(1, diameter / 10)
    raster = len(points) + len(layout.edges) > _MAX_VECTOR

    _draw_edges(ax, layout, directed, diameter, stroke, raster)
    sometimes, unknown = (marks.roles.get(role, set()) for role in ("sometimes", "unknown"))
    others = set(range(len(points))) - marks.selected - marks.proof - sometimes - unknown
    least = 2.5 if len(points) <= _MAX_VECTOR else 1.5
    handles = []
    for label, vertices, face, edge, size, line in [
        ("never" if marks.roles else "_others", others, "white", _LINE, 0.85 * diameter, stroke),
        ("unknown", unknown, _LINE, _LINE, 0.85 * diameter, stroke),
        ("sometimes", sometimes, _SOMETIMES, _SELECTED, diameter, stroke),
        ("in the proof", marks.proof, _PROOF, _INK, diameter, stroke),
        (
            "always" if marks.roles else "selected",
            marks.selected,
            _SELECTED,
            _SELECTED,
            max(diameter, least),
            stroke,
        ),
        (
            "breaks a condition",
            marks.broken,
            "none",
            _BROKEN,
            max(1.2 * diameter, 5),
            max(2.5 * stroke, 1),
        ),
    ]:
        if vertices:
            x, y = points[sorted(vertices)].T
            dots = ax.scatter(x, y, size**2, facecolors=face, edgecolors=edge, linewidths=line)
            dots.set(label=label, zorder=2, clip_on=False, rasterized=raster)
            if vertices is not others or marks.roles:
                handles.append(_dot(label, face, edge))
    _legend(ax, handles if marks.broken or marks.proof or marks.roles else [])
    _name_nodes(ax, layout, marks, diameter)
    return ax


def _draw_edges(
    ax: Axes, layout: Layout, directed: bool, diameter: float, stroke: float, raster: bool
) -> None:
    segments = layout.points[layout.edges]
    steps = segments[:, 1] - segments[:, 0]
    bends = np.zeros(len(steps))
    if layout.from_labels:  # an edge that would pass over cells, as on a torus, goes around them
        over = (steps == 0).any(axis=1) & (abs(steps).max(axis=1) > 1)
        bends[over] = 0.7 / abs(steps[over]).max(axis=1)
    if directed and len(segments) <= _MAX_ARROWS:
        for (tail, head), bend in zip(segments, bends, strict=True):
            arrow = FancyArrowPatch(
                tail,
                head,
                arrowstyle="-|>",
                connectionstyle=f"arc3,rad={bend}",
                shrinkA=diameter / 2,
                shrinkB=diameter / 2,
                mutation_scale=14 * stroke,
            )
            arrow.set(color=_LINE, linewidth=stroke)
            ax.add_artist(arrow)
        return
    paths = list(segments)
    t = np.linspace(0, 1, 20)[:, None]
    for edge in bends.nonzero()[0]:
        aside = bends[edge] * steps[edge, ::-1]
        paths[edge] = segments[edge, 0] + t * steps[edge] + 2 * t * (1 - t) * aside
    lines = LineCollection(paths, colors=_LINE, linewidths=max(stroke, 0.35), zorder=1)
    lines.set_rasterized(raster)
    ax.add_collection(lines)


def _name_nodes(ax: Axes, layout: Layout, marks: Marks, diameter: float) -> None:
    """Write the names inside the nodes if all fit there, and otherwise beneath them."""
    inside = all(len(name) <= diameter // 6 for name in marks.names.values())
    halo = [patheffects.withStroke(linewidth=2, foreground="white")]
    for vertex, name in marks.names.items():
        ax.annotate(
            shorten("".join(c if c.isprintable() else " " for c in name), 24),
            tuple(layout.points[vertex]),
            xytext=(0, 0 if inside else -0.6 * diameter - 2),
            textcoords="offset points",
            ha="center",
            va="center_baseline" if inside else "top",
            fontsize=7 if inside and diameter < 18 else 8,
            color="white" if inside and vertex in marks.selected else _INK,
            path_effects=[] if inside else halo,
            parse_math=False,
            usetex=False,
        )


def presses_title(result: BoardResult | LampsResult[Any]) -> str:
    """Return the title of an answer to Lights Out."""
    title = str(result.status)
    if result.size is not None:
        title += f": {result.size:,} press{'es' * (result.size != 1)}"
    if result.bound not in (None, result.size):
        title += f", bound {result.bound:,}"
    if result.proof:
        title += ": no presses clear it"
    return title


def board(result: BoardResult, ax: Axes | None) -> Axes:
    """Draw a board as it was given, with the presses or else the proof on top."""
    cells = np.array(result.board, dtype=np.float32)  # a hole becomes NaN, which is left blank
    height, width = cells.shape
    title = presses_title(result)
    ax = _axes(ax, width, height)
    # State 0 is grey, and the others run from yellow to orange.
    shades = np.linspace(to_rgb(_LIT), to_rgb("#ef7d1a"), result.states - 1)
    colours = np.vstack([to_rgb(_DARK), shades])
    marks = np.array(result.presses or result.proof or np.zeros(cells.shape), dtype=np.uint8)
    label, colour = ("in the proof", "#6a1b9a") if result.proof else ("press", _SELECTED)
    roomy = max(height, width) <= _MAX_MARKED_SIDE
    ax.imshow(cells, ListedColormap(colours), vmin=-0.5, vmax=result.states - 0.5)
    side = _frame(ax, width, height, title)
    if roomy:
        ax.hlines(np.arange(1, height) - 0.5, -0.5, width - 0.5, "white", lw=min(2, side / 12))
        ax.vlines(np.arange(1, width) - 0.5, -0.5, height - 0.5, "white", lw=min(2, side / 12))
        rows, columns = marks.nonzero()
        ax.scatter(columns, rows, (0.6 * side) ** 2, color=colour, linewidths=0, label=label)
        if result.states > 2:
            size = side / (3 if result.states <= 10 else 4.5)
            for r, c in zip(rows.tolist(), columns.tolist(), strict=True):
                ax.text(c, r, str(marks[r, c]), size=size, c="w", ha="center", va="center_baseline")
    else:
        overlay = np.zeros((height, width, 4), dtype=np.uint8)
        overlay[..., :3] = np.multiply(to_rgb(colour), 255)
        overlay[..., 3] = np.where(marks, 105 + 150 * (marks / (result.states - 1)), 0)
        ax.imshow(overlay, label=label)
    shown = sorted({1, result.states - 1})
    handles: list[Any] = [
        Patch(color=tuple(colours[state]), label="lit" if result.states == 2 else f"state {state}")
        for state in shown
    ]
    _legend(ax, [*handles, _dot(label, colour, colour)] if marks.any() else handles)
    return ax


def counts(by_size: dict[int, int], ax: Axes | None) -> Axes:
    """Draw positive counts. A wide range is drawn as logarithms, which no count overflows."""
    ax = _axes(ax, 7, 3.5)
    sizes, numbers = list(by_size), list(by_size.values())
    largest = max(numbers, default=0)
    if largest <= min(_MAX_LINEAR_COUNT * min(numbers, default=0), 10**9):
        ax.bar(sizes, numbers, color=_SELECTED)
        ax.yaxis.set_major_formatter("{x:,.0f}")
    else:
        exponents = [math.log10(number) for number in numbers]
        ax.vlines(sizes, 0, exponents, _SELECTED, alpha=0.4)
        ax.plot(sizes, exponents, "o", color=_SELECTED, ms=4 if len(sizes) <= 100 else 1.5)
        ax.yaxis.set_major_formatter(FuncFormatter(lambda y, _: f"$10^{{{round(y)}}}$"))
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5], min_n_ticks=1))
    ax.spines[["top", "right"]].set_visible(False)
    ax.set(xlabel="size", ylabel="solutions", title=_total(sum(numbers)))
    return ax


def _total(count: int) -> str:
    if count < 10**15:
        return f"{count:,} solution{'s' * (count != 1)}"
    exponent, fraction = divmod(math.log10(count), 1)
    digits, carry = f"{10**fraction:.2e}".split("e")
    return f"about ${digits} \\times 10^{{{int(exponent) + int(carry)}}}$ solutions"
