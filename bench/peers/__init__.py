"""One module for each solver in the comparison, and the models that they share.

Each solver has `answer(case, threads, limit)`, which builds its model and solves it. Importing
a module imports its solver, so that the import is not timed.
"""

from dataclasses import dataclass


@dataclass
class Answer:
    """A selection or a count. With neither, `proved` means that there is no solution."""

    proved: bool
    selected: list[int] | None = None
    count: int | None = None
    weight: int | None = None  # this and the bound are only resdom's, and are not verified
    bound: int | None = None
