"""The stored results: a line of JSON for each run of a solver on a case."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

OURS = "resdom"


@dataclass(frozen=True)
class Run:
    """What one solver did on one case.

    The status is "proved", "open", "invalid", "crashed", "absent" if it is not installed,
    or "unproved" if an inexact solver finished.
    The value is a verified weight, or a count. Proved with no value, there is no solution.
    `entrants` are all the solvers that the case is meant for.
    """

    case: str
    group: str
    query: str
    digest: str
    entrants: list[str]
    limit: float
    solver: str
    version: str | None
    status: str
    seconds: float = 0.0
    value: int | None = None

    @property
    def finished(self) -> bool:
        """Whether the solver finished within the limit."""
        return self.status in ("proved", "unproved")


def load(path: Path) -> list[Run]:
    """Return the stored runs, without a last line that was cut short."""
    lines = path.read_text().split("\n")[:-1] if path.exists() else []
    return [Run(**json.loads(line)) for line in lines]


def save(path: Path, runs: Iterable[Run]) -> None:
    """Replace the stored runs in one step."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(path.name + ".new")
    draft.write_text("".join(json.dumps(asdict(run)) + "\n" for run in runs))
    draft.replace(path)
