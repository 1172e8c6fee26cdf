"""The engine's tuning parameters.

Stored pickles name this module, so its classes must stay importable from it.
"""

from dataclasses import dataclass

from resdom._transport import engine
from resdom._transport.message import Message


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
    rows = engine.run(Message({"operation": "parameters"}), ()).header["parameters"]
    return [
        Parameter(
            name=row["name"],
            default=bool(row["default"]) if row["switch"] else float(row["default"]),
            min=float(row["min"]),
            max=float(row["max"]),
            switch=row["switch"],
            reason=row["reason"],
        )
        for row in rows
    ]
