"""The arithmetic of the comparison."""

import statistics
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from results import OURS, Run

# Added to both times for a second ratio, which runs of a few milliseconds cannot sway.
SHIFT_SECONDS = 0.1


@dataclass(frozen=True)
class Contest:
    """The runs of one case."""

    ours: Run
    peers: list[Run]

    @property
    def fastest(self) -> Run | None:
        """The peer that finished first."""
        ends = (run for run in self.peers if run.finished)
        return min(ends, key=lambda run: run.seconds, default=None)

    @property
    def best_found(self) -> Run | None:
        """The peer with the best solution."""
        return min((run for run in self.peers if run.value is not None), key=_cost, default=None)

    def against(self, solver: str) -> "Contest":
        """Return the contest with one peer alone, or with none if that one did not run."""
        return Contest(self.ours, [run for run in self.peers if run.solver == solver])


@dataclass(frozen=True)
class Tally:
    """Who finishes. The ratios are the fastest peer's time over resdom's, where both finish."""

    both: int
    only_ours: int
    only_peer: int
    nobody: int
    faster: int
    ratio: float | None
    shifted_ratio: float | None


@dataclass(frozen=True)
class Losses:
    """Pairs of resdom's run and the peer's that beats it, each list with the worst first."""

    unproved: list[tuple[Run, Run]]
    worse: list[tuple[Run, Run]]
    slower: list[tuple[Run, Run]]


def by_case(runs: Iterable[Run]) -> dict[str, list[Run]]:
    """Return the runs of each case."""
    cases = defaultdict(list)
    for run in runs:
        cases[run.case].append(run)
    return cases


def contests(runs: Iterable[Run]) -> list[Contest]:
    """Return the cases that resdom and at least one peer ran."""
    found = []
    for case in by_case(run for run in runs if run.status != "absent").values():
        judged = [_unless_disproved(run, case) for run in case]
        peers = [run for run in judged if run.solver != OURS]
        found += [Contest(run, peers) for run in judged if run.solver == OURS and peers]
    return found


def _unless_disproved(claim: Run, case: list[Run]) -> Run:
    """Take back a claim that a verified solution beats. No count is verified, so counts stand."""
    is_beaten = claim.query != "count" and any(_refutes(other, claim) for other in case)
    return replace(claim, status="open") if claim.status == "proved" and is_beaten else claim


def tally(cases: list[Contest]) -> Tally:
    """Count the cases by who finishes. A time-out enters no ratio."""
    ends = [(case.ours.finished, case.fastest is not None) for case in cases]
    times = [(c.fastest.seconds, c.ours.seconds) for c in cases if c.ours.finished and c.fastest]

    def mean(shift: float) -> float | None:
        ratios = [(peer + shift) / (ours + shift) for peer, ours in times]
        return statistics.geometric_mean(ratios) if ratios else None

    return Tally(
        both=len(times),
        only_ours=ends.count((True, False)),
        only_peer=ends.count((False, True)),
        nobody=ends.count((False, False)),
        faster=sum(ours <= peer for peer, ours in times),
        ratio=mean(0),
        shifted_ratio=mean(SHIFT_SECONDS),
    )


def losses(cases: list[Contest]) -> Losses:
    """Return every case that a peer wins, by however little."""
    found = Losses([], [], [])
    for case in cases:
        ours, fastest, best = case.ours, case.fastest, case.best_found
        if fastest and not ours.finished:
            found.unproved.append((ours, fastest))
        elif fastest and fastest.seconds < ours.seconds:
            found.slower.append((ours, fastest))
        elif best and not ours.finished and ours.query != "count" and _cost(best) < _cost(ours):
            found.worse.append((ours, best))
    found.unproved.sort(key=lambda pair: pair[1].seconds)
    found.worse.sort(key=lambda pair: -gap(*pair))
    found.slower.sort(key=lambda pair: pair[1].seconds / pair[0].seconds)
    return found


def gap(ours: Run, peer: Run) -> float:
    """Return by what share of the peer's value resdom's is worse."""
    return (_cost(ours) - _cost(peer)) / max(1, abs(_cost(peer)))


def faults(runs: Iterable[Run]) -> list[str]:
    """Return each invalid selection, and each proved claim that another answer contradicts."""
    found = []
    for name, case in by_case(runs).items():
        for run in case:
            if run.status == "invalid":
                found.append(f"{name}: {run.solver} gave an invalid selection")
            claim = "no solution" if run.value is None else run.value
            found += [
                f"{name}: {run.solver} claims {claim}, but {other.solver} has {other.value}"
                for other in case
                if run.status == "proved" and other.value is not None and _refutes(other, run)
            ]
    return found


def _refutes(other: Run, claim: Run) -> bool:
    return other.value != claim.value if claim.query == "count" else _cost(other) < _cost(claim)


def _cost(run: Run) -> float:
    """Return a number that is less for a better solution."""
    if run.value is None:
        return float("inf")
    return -run.value if run.query == "max" else run.value
