"""Exceptions and warnings."""

import sys
import warnings
from types import FrameType


class ResdomError(Exception):
    """The base of every exception that resdom raises."""

    __module__ = "resdom"


class InputError(ResdomError, ValueError):
    """An argument cannot be used. The message names it and says why."""

    __module__ = "resdom"


class LimitError(ResdomError):
    """The work does not fit in the memory or the time allowed.

    Attributes
    ----------
    width : int or None
        The width of the best decomposition found.
    need : float or None
        The estimated need, in bytes. None if it was time that ran out.
    limit : int or None
        The memory limit, in bytes. None if it was time that ran out.
    """

    __module__ = "resdom"

    def __init__(
        self,
        message: str,
        width: int | None = None,
        need: float | None = None,
        limit: int | None = None,
    ) -> None:
        super().__init__(message)
        self.width = width
        self.need = need
        self.limit = limit


class WriteError(ResdomError, OSError):
    """A proof could not be written. The message names the file, and `errno` gives the cause."""

    __module__ = "resdom"


class SelfLoopWarning(UserWarning):
    """The graph has self-loops, which every problem but a vertex cover ignores."""

    __module__ = "resdom"


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Issue a warning that points at the caller of this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    # A cached property puts a frame of functools among the package's own.
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("resdom", "functools"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
