"""What the questions about a code return.

Stored pickles name this module, so its class must stay importable from it.
"""

from dataclasses import dataclass

from resdom import _html
from resdom._result import Result


@dataclass(frozen=True, repr=False)
class CodeResult(Result[int]):
    """A `Result` whose nodes are column numbers, from 0.

    A certificate's multipliers are for the rows of H. Each row times its multiplier, all added
    up, gives 0 in every column, and the same sum of the syndrome is not 0.

    Attributes
    ----------
    observables : set of int or None
        The observables that the columns flip. None without a solution, or without observables.
    """

    observables: set[int] | None = None

    def _shown(self) -> dict[str, object]:
        flipped = None if self.observables is None else _html.some_nodes(self.observables)
        return super()._shown() | {"observables": flipped}
