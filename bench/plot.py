"""The picture of resdom's time against the best peer's."""

from dataclasses import dataclass
from pathlib import Path


@dataclass
class Point:
    """The two times of one case, in seconds."""

    name: str
    ours: float
    peer: float
    timed_out: bool


def save(groups: dict[str, list[Point]], limit: float, path: Path) -> None:
    """Draw each case as a point; above the diagonal, resdom is faster."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 5), layout="constrained")
    axes = figure.subplots()
    span = (3e-4, 2 * limit)
    for factor in 1, 10, 100, 1000:
        axes.plot(span, [factor * end for end in span], color="0.8", linewidth=0.8, zorder=0)
        axes.text(span[0] * 1.1, span[0] * factor * 1.4, f"{factor}×", color="0.4")
    axes.axhline(limit, color="0.4", linestyle=":", label="the limit: no peer finished")
    for (group, points), marker in zip(groups.items(), "os^DvP", strict=False):
        ours, peers = [point.ours for point in points], [point.peer for point in points]
        axes.scatter(ours, peers, marker=marker, label=group, alpha=0.8)
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span)
    axes.set(xlabel="resdom (s)", ylabel="best peer (s)")
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=100)
