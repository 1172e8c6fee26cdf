"""The engine's tuning parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, SupportsFloat, TypeAlias

from resdom import _engine
from resdom._collections import is_bool
from resdom._errors import InputError
from resdom._message import Message
from resdom._number import as_number

Params: TypeAlias = Mapping[str, bool | str | SupportsFloat]


@dataclass(frozen=True)
class Parameter:
    """A tuning parameter.

    Attributes
    ----------
    name : str
        Its key in `params`.
    default : bool or float
        A bool for a switch.
    min, max : float
        The range of its values, ends included. For a switch, 0 and 1.
    switch : bool
        Whether it turns an engine or a technique on and off.
    reason : str
        What it is for.
    """

    name: str
    default: bool | float
    min: float
    max: float
    switch: bool
    reason: str


def parameters() -> list[Parameter]:
    """Return the tuning parameters that the keyword `params` takes.

    They change how fast an answer comes, and never whether it is right. Their names and
    defaults may change from one version to the next.

    Examples
    --------
    >>> {p.name: p.default for p in resdom.parameters()}["local"]
    True
    """
    rows = _engine.run(Message({"operation": "parameters"}), ()).header["parameters"]
    return [
        Parameter(
            row["name"],
            bool(row["default"]) if row["switch"] else float(row["default"]),
            float(row["min"]),
            float(row["max"]),
            row["switch"],
            row["reason"],
        )
        for row in rows
    ]


def params_field(params: Params | None) -> dict[str, Any]:
    """Return the header field that sets parameters. The engine knows the names and the ranges."""
    if params is None:
        return {}
    if not isinstance(params, Mapping):
        raise InputError(
            f'params must be a mapping such as {{"local": False}}, not {type(params).__name__}'
        )
    return {"params": {name: _text(name, value) for name, value in params.items()}}


def _text(name: object, value: Any) -> str:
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
