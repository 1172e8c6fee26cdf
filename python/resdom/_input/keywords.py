"""The keyword arguments that the public functions share, each stated once.

A function declares `**keywords: Unpack[Group]` for type checkers, and `@takes(Group)` for
everyone else. The docstring of `solve` describes the keywords, and `prepare` checks them.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Collection, Iterable
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Any, Generic, TypedDict, TypeVar, cast

from resdom._result import Node

if TYPE_CHECKING:
    from resdom._cluster.pool import ExecutorLike
    from resdom._input.constraints import Constraints
    from resdom._input.decomposition import Decomposition
    from resdom._input.proof import Prefix
    from resdom._input.relations import Relations
    from resdom._input.sets import NodeSets
    from resdom._input.settings import IntegerSet, Params
    from resdom._input.values import NodeValues

_Function = TypeVar("_Function", bound=Callable[..., Any])

DEFAULTS = {"method": "auto"}  # every other keyword's is None


class Conditions(TypedDict, Generic[Node], total=False):
    """What a selection must satisfy."""

    sigma: NodeSets | None
    rho: NodeSets | None
    shift: NodeValues | None
    include: Iterable[Node] | None
    exclude: Iterable[Node] | None
    relations: Relations[Node] | None
    distance: float | None
    length: str | None
    constraints: Constraints | None
    minimal: bool | None
    zero_injection: Iterable[Node] | None


class Problem(Conditions[Node], total=False):
    """The conditions, and what a solution weighs."""

    weight: NodeValues | None
    penalty: NodeValues | None


class SizedProblem(Problem[Node], total=False):
    size: IntegerSet | None


class Goal(SizedProblem[Node], total=False):
    """Which solutions are wanted."""

    objective: str | None


class Limits(TypedDict, total=False):
    time_limit: float | None
    memory_limit: int | str | None
    threads: int | None
    seed: int | None


class Effort(Limits, total=False):
    """How the engine works."""

    method: str
    params: Params | None
    progress: bool | None


class GraphEffort(Effort, Generic[Node], total=False):
    decomposition: Decomposition[Node] | None


class Spread(TypedDict, total=False):
    """Where the pieces of one instance run."""

    executor: ExecutorLike | None
    pieces: int | None


class Proved(TypedDict, total=False):
    proof: Prefix | None


class Unproved(TypedDict, total=False):
    """`proof` is taken only to be refused with a reason."""

    proof: None


class Steering(TypedDict, Generic[Node], total=False):
    """Where the search for one best solution begins and ends."""

    gap: float | None
    start: Iterable[Node] | None


class Orbits(TypedDict, total=False):
    up_to_symmetry: bool | None


class SolveKeywords(Goal[Node], GraphEffort[Node], Steering[Node], Spread, Proved):
    pass


class AnyKeywords(SolveKeywords[Node], Orbits):
    """All that a request can be made of."""


class ManyKeywords(Goal[Node], GraphEffort[Node], Steering[Node], Unproved):
    pass


class CountKeywords(Goal[Node], GraphEffort[Node], Spread, Unproved, Orbits):
    pass


class SizesKeywords(Problem[Node], GraphEffort[Node], Spread, Unproved):
    pass


class QueryKeywords(Goal[Node], GraphEffort[Node], Unproved):
    """Those of a query that is not split into pieces."""


class ListKeywords(QueryKeywords[Node], Orbits):
    pass


def takes(group: type) -> Callable[[_Function], _Function]:
    """Make a function act as if its signature spelt out a group of keywords.

    `help` and `inspect.signature` then list them, and any other is a TypeError.
    """

    def decorate(function: _Function) -> _Function:
        declared = signature(function)
        *own, _ = declared.parameters.values()
        spelt_out = declared.replace(parameters=[*own, *_parameters(group)])
        known = frozenset(spelt_out.parameters)

        @functools.wraps(function)
        def checked(*arguments: Any, **keywords: Any) -> Any:
            if not known.issuperset(keywords):
                raise _unexpected(function.__name__, keywords, known)
            return function(*arguments, **keywords)

        vars(checked)["__signature__"] = spelt_out
        return cast(_Function, checked)

    return decorate


@functools.cache
def _parameters(group: type) -> list[Parameter]:
    return [
        Parameter(
            name,
            Parameter.KEYWORD_ONLY,
            default=DEFAULTS.get(name),
            annotation=getattr(hint, "__forward_arg__", hint),  # its text, as in a signature
        )
        for name, hint in group.__annotations__.items()
    ]


def _unexpected(function: str, given: Iterable[str], known: Collection[str]) -> TypeError:
    """Return the error that Python gives for an unknown keyword."""
    from difflib import get_close_matches  # slow to import, and seldom needed

    name = next(name for name in given if name not in known)
    message = f"{function}() got an unexpected keyword argument {name!r}"
    if close := get_close_matches(name, known, n=1, cutoff=0.75):
        message += f". Did you mean {close[0]!r}?"
    return TypeError(message)
