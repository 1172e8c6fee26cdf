"""Checking the arguments that go into a request's header.

Only types and ranges are checked here. The engine knows the names and the syntax.
"""

from __future__ import annotations

import math
import operator
import re
import time
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import islice
from numbers import Real
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from resdom._errors import InputError
from resdom._input.collections import is_bool
from resdom._input.keywords import DEFAULTS
from resdom._number import as_number

IntegerSet: TypeAlias = str | SupportsIndex | Iterable[SupportsIndex]
Params: TypeAlias = Mapping[str, bool | str | SupportsFloat]

MAX_NUMBER = 10**9  # the engine's limit on a set's members and on shifts
MAX_MEMBERS = 100_000
MAX_PIECES = 1 << 16
_MAX_STATES = 255
_MAX_THREADS = 1024
_LEAST_NANOSECONDS = 250_000_000
_MAX_INT64 = 2**63 - 1
_SET_SYNTAX = re.compile(r" *(even|odd|all|[0-9]+)( *$| *,|\.\.| *mod)")


def integer(value: Any, argument: str, low: int, high: int) -> int:
    """Return an argument as an int within its range."""
    try:
        number = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        number = None
    if number is None or not low <= number <= high:
        raise InputError(f"{argument} must be an integer from {low} to {high}, not {value!r}")
    return number


def truth(value: object, argument: str) -> bool:
    """Return an argument as a bool."""
    if not isinstance(value, Hashable) or value not in (False, True):
        raise InputError(f"{argument} must be True or False, not {value!r:.40}")
    return bool(value)


def text(value: object, argument: str) -> str | None:
    """Return an argument that must be a string or None."""
    if value is None or isinstance(value, str):
        return value
    raise InputError(f"{argument} must be a string, not {type(value).__name__}")


def set_terms(members: IntegerSet, argument: str) -> list[str]:
    """Return one set as the terms of a union."""
    if isinstance(members, str):
        return [members]
    if isinstance(members, bytes | bytearray):
        raise InputError(f"{argument} is bytes: decode it to a string")
    if hasattr(members, "items"):
        raise InputError(
            f"{argument} is a mapping, but must be one set: "
            'give a string such as "1..", an int, or a list or set of ints'
        )
    member = f"a member of {argument}"
    if isinstance(members, range) and members and abs(members.step) == 1:
        low, high = sorted(integer(members[end], member, 0, MAX_NUMBER) for end in (0, -1))
        return [f"{low}..{high}"]
    listed = list(islice(members, MAX_MEMBERS + 1)) if isinstance(members, Iterable) else [members]
    if len(listed) > MAX_MEMBERS:
        raise InputError(
            f'{argument} lists more than {MAX_MEMBERS} members: write it as "1.." or "1 mod 3"'
        )
    return [str(integer(value, member, 0, MAX_NUMBER)) for value in listed]


def _nanoseconds(seconds: Any) -> int:
    """Return the time limit as the engine takes it, where 0 is none."""
    if seconds is None:
        return 0
    is_number = isinstance(seconds, Real) and not isinstance(seconds, bool)
    if not (is_number and seconds >= 0):  # NaN fails the comparison
        raise InputError(f"time_limit must be a number of seconds, at least 0, not {seconds!r}")
    return max(1, round(float(seconds) * 1e9)) if seconds < _MAX_INT64 // 10**9 else 0


def charge(header: dict[str, Any], began: float) -> None:
    """Take the time since `began` off a request's limit, but leave enough for a first solution."""
    if limit := header["nanoseconds"]:
        spent = round((time.monotonic() - began) * 1e9)
        header["nanoseconds"] = max(limit - spent, min(limit, _LEAST_NANOSECONDS))


def _bytes(limit: object) -> int:
    """Return the memory limit as the engine takes it, where 0 is the default."""
    if limit is None:
        return 0
    if isinstance(limit, str):
        match = re.fullmatch(
            r"([0-9]{1,19}(?:\.[0-9]+)?) *(?:([KMGT])I?)?B?", limit.strip().upper()
        )
        if not match:
            raise InputError(f'memory_limit must be a size such as "512M" or "4G", not {limit!r}')
        limit = int(float(match[1]) * 1024 ** " KMGT".index(match[2] or " "))
    elif isinstance(limit, float) and math.isfinite(limit):
        limit = int(limit)
    return integer(limit, "memory_limit, in bytes,", 1, _MAX_INT64)


def problem_fields(
    problem: str | None, sigma: IntegerSet | None, rho: IntegerSet | None
) -> dict[str, Any]:
    """Return the header fields that state the problem and the sets that all nodes share."""
    if isinstance(problem, str):
        stated = bool(_SET_SYNTAX.match(problem))
    else:
        stated = isinstance(problem, int | range | Set | list | tuple | dict)
    if stated:
        raise InputError(
            f'problem must be a string that names one, such as "lights-out", not {problem!r:.40}: '
            'give sets by keyword, as in sigma="even", rho={1, 2}'
        )
    return {
        "problem": text(problem, "problem"),
        "sigma": None if sigma is None else set_terms(sigma, "sigma"),
        "rho": None if rho is None else set_terms(rho, "rho"),
    }


def sample_fields(k: int) -> dict[str, Any]:
    """Return the header field that says how many solutions to draw."""
    return {"draws": integer(k, "k", 0, _MAX_INT64)}


def board_fields(states: int, wrap: object) -> dict[str, Any]:
    """Return the header fields that state the rules of Lights Out."""
    return {"states": integer(states, "states", 2, _MAX_STATES), "wrap": truth(wrap, "wrap")}


def memory_field(memory_limit: int | str | None) -> dict[str, Any]:
    """Return the header field that limits memory."""
    return {"memory_limit": _bytes(memory_limit)}


def effort_fields(given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the header fields that say how to work, from a call's keywords."""
    threads, seed = given.get("threads"), given.get("seed")
    return {
        "method": text(given.get("method", DEFAULTS["method"]), "method"),
        "nanoseconds": _nanoseconds(given.get("time_limit")),
        **memory_field(given.get("memory_limit")),
        "threads": 0 if threads is None else integer(threads, "threads", 1, _MAX_THREADS),
        "seed": 0 if seed is None else integer(seed, "seed", 0, 2**64 - 1),
        "params": _parameter_texts(given.get("params")),
    }


def _parameter_texts(params: Params | None) -> dict[str, str] | None:
    """Return the parameters to set. The engine knows the names and the ranges."""
    if params is None:
        return None
    if not isinstance(params, Mapping):
        raise InputError(
            f'params must be a mapping such as {{"local": False}}, not {type(params).__name__}'
        )
    return {name: _parameter_text(name, value) for name, value in params.items()}


def _parameter_text(name: object, value: Any) -> str:
    if not isinstance(name, str):
        raise InputError(f"params: a parameter's name must be a string, not {name!r:.40}")
    if isinstance(value, str):
        return value
    if is_bool(value):
        return "on" if value else "off"
    try:
        if (number := as_number(value)) is not None:
            return repr(float(number)).removesuffix(".0")  # a switch takes 1, but not 1.0
    except OverflowError:
        raise InputError(f"params: {name} is too large") from None
    raise InputError(f"params: {name} must be True, False or a finite number, not {value!r:.40}")
