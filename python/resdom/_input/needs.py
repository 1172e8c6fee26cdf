"""`demand` and `penalty` of a family of sets: how often each row must be met, or at what price."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from resdom._errors import InputError
from resdom._input.collections import default_of, is_bool, is_missing
from resdom._input.family import Rows
from resdom._input.settings import MAX_NUMBER
from resdom._number import Number, as_number


@dataclass(frozen=True)
class Needs:
    """Rows, with a demand for each, and a penalty or None."""

    rows: Rows
    demands: list[int]
    penalties: list[Number | None]

    @property
    def plain(self) -> bool:
        """Whether each row must just be hit."""
        return set(self.demands) <= {1} and all(penalty is None for penalty in self.penalties)


def read_needs(rows: Rows, universe: list[Hashable] | None, demand: Any, penalty: Any) -> Needs:
    """Return what the rows ask, or those of a universe.

    A key of either mapping that has no row gets an empty one. It stands for a client whom no site
    reaches, and so is in no table of pairs.
    """
    tables = {"demand": _table(demand, "demand"), "penalty": _table(penalty, "penalty")}
    known = {*rows.names, *(universe or ())}
    unreached: dict[Hashable, None] = {}
    for argument, table in tables.items():
        others = [name for name in table if name not in known]
        if others:
            _check_unreached(others, len(table), argument, rows, universe)
        unreached |= dict.fromkeys(others)
    if universe is not None:
        rows = _only(rows, universe)
    elif unreached:
        empty: list[list[Hashable]] = [[] for _ in unreached]
        rows = replace(rows, names=[*rows.names, *unreached], members=rows.members + empty)
    demands = _values(demand, tables["demand"], rows.names, "demand")
    penalties = _values(penalty, tables["penalty"], rows.names, "penalty")
    if penalty is not None:
        _check_once(rows.names, "sets has several rows for {!r}, and each would pay its penalty")
    return Needs(rows, list(map(_whole, demands, rows.names)), penalties)


def _table(source: Any, argument: str) -> dict[Hashable, Any]:
    """Return a mapping or a Series as a dict, and nothing for one number."""
    if hasattr(source, "items") and not hasattr(source, "columns"):
        pairs = list(source.items())
        names = [name for name, _ in pairs]
        _check_once(names, argument + " has two values for {!r}")
        if any(map(is_missing, names)):
            raise InputError(
                f"{argument} has the key None or NaN, which stands for a missing value"
            )
        return dict(pairs)
    if source is not None and (is_bool(source) or as_number(source) is None):
        given = type(source).__name__ if isinstance(source, Iterable) else f"{source!r:.40}"
        raise InputError(f"{argument} must be a mapping, a Series or one number, not {given}")
    return {}


def _check_once(names: list[Hashable], complaint: str) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(complaint.format(name))


def _check_unreached(
    others: list[Hashable], keys: int, argument: str, rows: Rows, universe: object
) -> None:
    """Refuse keys without a row that are more likely a mistake than clients out of reach."""
    name = others[0]
    if universe is not None:
        raise InputError(f"{argument}: {name!r} is in no set, and not in the universe")
    if rows.numbered:
        raise InputError(f"{argument}: {name!r} is not the index of one of {len(rows.names)} rows")
    texts = set(map(str, rows.names))
    if twins := [other for other in others if str(other) in texts]:
        raise InputError(f"{argument} has the key {twins[0]!r}, which sets has in another type")
    if len(others) == keys and set(rows.selectable).issuperset(others):
        raise InputError(
            f"{argument} has keys such as {name!r}, which are selected, but belongs to what must "
            "be met: the elements of a set cover, or the sets of a hitting set. If they are "
            "such too, name them in universe, or give them empty sets"
        )


def _only(rows: Rows, names: list[Hashable]) -> Rows:
    """Return the rows of some names. A name without a row gets an empty one."""
    named: dict[Hashable, list[list[Hashable]]] = {name: [] for name in names}
    for name, members in zip(rows.names, rows.members, strict=True):
        if name in named:
            named[name].append(members)
    kept = [(name, members) for name, found in named.items() for members in found or [[]]]
    return Rows(rows.selectable, [name for name, _ in kept], [members for _, members in kept])


def _values(
    source: Any, table: dict[Hashable, Any], names: list[Hashable], argument: str
) -> list[Number | None]:
    """Return each row's number, which is at least 0, or None where it has none."""
    if source is None:
        return [None] * len(names)
    is_mapping = hasattr(source, "items")
    default = default_of(source)
    numbers = []
    for name in names:
        value = table.get(name) if is_mapping else source
        if default and name not in table:
            with suppress(KeyError):
                value = default(name)
        number = as_number(value)
        if value is not None and (number is None or number < 0):
            raise InputError(
                f"the {argument} of {name!r} is {value!r:.40}, not a finite number of at least 0"
            )
        numbers.append(number)
    return numbers


def _whole(demand: Number | None, name: Hashable) -> int:
    if demand is None:
        return 1
    if demand > MAX_NUMBER or demand != int(demand):
        raise InputError(f"the demand of {name!r} is {demand}, not an integer up to {MAX_NUMBER}")
    return int(demand)
