"""The comparison as Markdown."""

from collections.abc import Iterable, Sequence

import score
from results import OURS, Run
from score import Contest
from solvers import SOLVERS

TALLY = [
    *("cases", "only resdom", "only a peer", "nobody", "both"),
    *("resdom is faster", "ratio", f"ratio with {score.SHIFT_SECONDS:g} s added"),
]


def markdown(runs: list[Run]) -> str:
    """Return the whole report."""
    cases = score.contests(runs)
    ran = {run.solver for run in runs if run.status != "absent"}
    solvers = [name for name in SOLVERS if name in ran]
    groups = _groups(cases)
    duels = {
        name: [duel for case in cases if (duel := case.against(name)).peers]
        for name in solvers
        if name != OURS
    }
    parts = [
        f"{len(cases)} cases with peers, and a limit of {runs[0].limit:g} s a run.",
        *_notes(runs, cases),
        *_with_unraced(runs),
        "## Cases proved",
        "A solver that runs only some of a group's cases shows how many.",
        _table(
            ["group", "cases", *solvers, "any peer"],
            ([name, len(some), *_proved(some, solvers)] for name, some in groups.items()),
        ),
        "## Against the best peer",
        "The best peer is the fastest on each case. A ratio is the geometric mean of its time over "
        "resdom's, on the cases that both finish: above 1, resdom is faster.",
        _table(["group", *TALLY], ([name, *_tally(some)] for name, some in groups.items())),
        "## Against each peer",
        _table(["peer", *TALLY], ([name, *_tally(some)] for name, some in duels.items())),
        *_losses(cases),
    ]
    return "\n\n".join(parts)


def _groups(cases: list[Contest]) -> dict[str, list[Contest]]:
    names = dict.fromkeys(case.ours.group for case in cases)
    groups = {name: [case for case in cases if case.ours.group == name] for name in names}
    return groups | {"**all**": cases}


def _with_unraced(runs: list[Run]) -> list[str]:
    """Say what resdom proves of each group, if the peers run only a sample."""
    if all(run.entrants != [OURS] for run in runs):
        return []
    rows = []
    for group in dict.fromkeys(run.group for run in runs):
        ours = [run for run in runs if run.group == group and run.solver == OURS]
        unfinished = [run.case.rpartition("/")[2] for run in ours if not run.finished]
        rows.append([group, len(ours), len(ours) - len(unfinished), ", ".join(unfinished)])
    return ["## resdom on every case", _table(["group", "cases", "proved", "not proved"], rows)]


def _notes(runs: list[Run], cases: list[Contest]) -> list[str]:
    """Say what ran, what did not, and what the checks found."""
    versions = {(run.solver, run.version) for run in runs if run.version}
    stored = {(run.case, run.solver) for run in runs}
    missing = {(run.case, name) for run in runs for name in run.entrants} - stored
    lists = {
        "Solvers": [f"{name} ({version})" for name, version in sorted(versions)],
        "**Skipped, as not installed**": sorted({r.solver for r in runs if r.status == "absent"}),
        "**Not yet run on all their cases**": sorted({name for _, name in missing}),
        "**Left out, as resdom or every peer is missing**": sorted(
            {run.case for run in runs if run.entrants != [OURS]} - {c.ours.case for c in cases}
        ),
        "**Crashed**": [f"{r.solver} on {r.case}" for r in runs if r.status == "crashed"],
        "Proved by resdom to have no solution": [
            case.ours.case for case in cases if case.ours.finished and case.ours.value is None
        ],
        "**Wrong answers**": score.faults(runs),
    }
    notes = [f"{title}: {'; '.join(items)}." for title, items in lists.items() if items]
    if not lists["**Wrong answers**"]:
        notes.append("Every selection is valid, and no proved claim contradicts another answer.")
    return notes


def _proved(cases: list[Contest], solvers: list[str]) -> list[str]:
    cells = []
    for name in solvers:
        runs = [run for case in cases for run in (case.ours, *case.peers) if run.solver == name]
        among = f" of {len(runs)}" if len(runs) < len(cases) else ""
        cells.append(f"{sum(run.finished for run in runs)}{among}" if runs else "")
    return [*cells, str(sum(case.fastest is not None for case in cases))]


def _tally(cases: list[Contest]) -> list[object]:
    it = score.tally(cases)
    ratios = ["" if ratio is None else _figure(ratio) for ratio in (it.ratio, it.shifted_ratio)]
    return [len(cases), it.only_ours, it.only_peer, it.nobody, it.both, it.faster, *ratios]


def _losses(cases: list[Contest]) -> list[str]:
    lost = score.losses(cases)
    unproved = [
        [ours.case, _found(ours), peer.solver, _found(peer), _time(peer)]
        for ours, peer in lost.unproved
    ]
    worse = [
        [ours.case, _found(ours), peer.solver, _found(peer), f"{score.gap(ours, peer):.1%}"]
        for ours, peer in lost.worse
    ]
    slower = [
        [ours.case, _time(ours), peer.solver, _time(peer), _figure(ours.seconds / peer.seconds)]
        for ours, peer in lost.slower
    ]
    return [
        "## Every loss",
        f"### A peer proves it, and resdom does not: {len(unproved)}",
        _table(["case", "resdom found", "peer", "it proved", "in"], unproved),
        f"### Nobody proves it, and a peer's solution is better: {len(worse)}",
        _table(["case", "resdom found", "peer", "it found", "gap"], worse),
        f"### A peer is faster: {len(slower)}",
        _table(["case", "resdom", "peer", "its time", "times as slow"], slower),
    ]


def _found(run: Run) -> str:
    if run.value is None:
        return "no solution" if run.finished else "nothing"
    return "the count" if run.query == "count" else str(run.value)


def _time(run: Run) -> str:
    return f"{_figure(run.seconds)} s"


def _figure(number: float) -> str:
    return f"{float(f'{number:.3g}'):g}"


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, *rows)]
    if len(lines) == 1:
        return "None."
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])
