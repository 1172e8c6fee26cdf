"""The cactus plot: how many cases each solver proves within a time."""

from collections.abc import Callable
from pathlib import Path

import score
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from results import OURS, Run
from score import Contest
from solvers import SOLVERS

SPECIAL_GROUPS = ("residues", "counts", "distances", "decoding")
PANELS: dict[str, Callable[[Run], bool]] = {
    "residue classes": lambda run: run.group == "residues",
    "counts": lambda run: run.group == "counts",
    "distances of codes": lambda run: run.group == "distances",
    "the other optima": lambda run: run.group not in SPECIAL_GROUPS,
}


def save(runs: list[Run], path: Path) -> None:
    """Draw a panel for each kind of case."""
    cases = score.contests(runs)
    figure = Figure(figsize=(10, 7.5), layout="constrained")
    quickest = min((run.seconds for run in runs if run.finished), default=runs[0].limit / 10)
    for axes, (title, holds) in zip(figure.subplots(2, 2).flat, PANELS.items(), strict=True):
        some = [case for case in cases if holds(case.ours)]
        axes.set_visible(bool(some))
        if some:
            axes.set_title(f"{title}: {len(some)} cases")
            _panel(axes, some, quickest / 1.5, runs[0].limit)
    figure.savefig(path, dpi=100)


def _panel(axes: Axes, cases: list[Contest], start: float, limit: float) -> None:
    """Draw each solver that ran all of the cases, and the best of all the peers."""

    def curve(runs: list[Run], name: str, colour: str, width: float, style: str = "-") -> None:
        times = sorted(run.seconds for run in runs if run.finished)
        counts = [*range(len(times) + 1), len(times)]
        looks = {"color": colour, "linewidth": width, "linestyle": style}
        axes.step(
            [start, *times, limit], counts, where="post", label=f"{name}: {len(times)}", **looks
        )

    curve([case.ours for case in cases], OURS, "C0", 2.5)
    if len({run.solver for case in cases for run in case.peers}) > 1:
        curve([c.fastest for c in cases if c.fastest], "best peer on each", "black", 1.5, "--")
    for index, name in enumerate(SOLVERS):
        runs = [run for case in cases for run in case.against(name).peers]
        if len(runs) == len(cases):
            curve(runs, name, f"C{index}", 1.3)
    axes.set(xscale="log", xlim=(start, limit), ylim=(0, len(cases) * 1.02))
    axes.set(xlabel="seconds", ylabel="cases proved")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(color="0.92")
    axes.legend(loc="best", fontsize="small")
