"""The progress bar. tqdm is imported only when one is to be shown."""

import math
import sys
import time
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, TypeAlias

from resdom._errors import InputError
from resdom._number import approximately

# Is told the share of the work that is done, and a search's best weight and bound.
Watch: TypeAlias = Callable[[float, Sequence[float] | None], None]

_PATIENCE_SECONDS = 1.0
_NOTEBOOK_COLUMNS = 80
_SHARE_FORMAT = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _on_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is none, or it is closed
        return False


def _tqdm() -> Any:
    """Return tqdm's class, or None."""
    try:
        return import_module("tqdm").tqdm
    except ImportError:
        return None


class _CellOutput:
    """A file for tqdm that shows its last line under a notebook's cell.

    Standard error would do, but a notebook tints it red, and keeps the stripe once it is empty.
    """

    encoding = "utf-8"

    def __init__(self) -> None:
        self._display = import_module("IPython.display").display({}, raw=True, display_id=True)

    def write(self, text: str) -> None:
        if line := text.strip():
            self._display.update({"text/plain": line}, raw=True)

    def flush(self) -> None:
        pass

    def clear(self) -> None:
        self._display.update({}, raw=True)


class Bar:
    """A context in which progress is shown, as the argument `progress` asks.

    It shows a share of the work, unless it is given a `unit` to count up to `total`.
    """

    def __init__(self, progress: bool | None, unit: str = "", total: int | None = None) -> None:
        if progress is not None and not isinstance(progress, bool):
            raise InputError(f"progress must be True, False or None, not {progress!r}")
        if progress and not _tqdm():
            raise InputError("progress=True needs tqdm: pip install tqdm")
        self._progress = progress
        self._unit = unit
        self._total = total
        self._shown: Any = None
        self._cell: _CellOutput | None = None
        self._start = 0.0
        self._due = math.inf  # when to decide whether a bar that was not asked for is shown

    def __enter__(self) -> "Bar":
        self._start = time.monotonic()
        if self._progress:
            self._show()
        elif self._progress is None:
            self._due = self._start + _PATIENCE_SECONDS
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown is not None:
            self._shown.set_postfix_str("", refresh=False)  # the result may be better than that
            self._shown.close()
        if self._cell and not self._progress:
            self._cell.clear()
        self._shown, self._cell, self._due = None, None, math.inf

    def __call__(self, done: float, bounds: Sequence[float] | None = None) -> None:
        if time.monotonic() >= self._due:
            self._due = math.inf
            if _in_notebook() or _on_terminal():
                self._show()
        if self._shown is not None:
            if bounds:
                best, bound = map(approximately, bounds)
                self._shown.set_postfix_str(f"best {best}, bound {bound}", refresh=False)
            self._shown.update(done - self._shown.n)

    def complete(self) -> None:
        """Fill the bar: the engine's estimate leaves out the last steps."""
        if self._shown is not None and not self._unit:
            self._shown.n = 1

    def _show(self) -> None:
        if tqdm := _tqdm():
            style: dict[str, Any] = {"total": 1, "bar_format": _SHARE_FORMAT}
            if self._unit:
                style = {"total": self._total, "unit": self._unit}
            if _in_notebook():
                self._cell = _CellOutput()
                style |= {"file": self._cell, "ncols": _NOTEBOOK_COLUMNS}
            leave = bool(self._progress)
            self._shown = tqdm(desc="resdom", miniters=0, smoothing=0, leave=leave, **style)
            self._shown.start_t -= time.monotonic() - self._start  # for the clock and the rate
