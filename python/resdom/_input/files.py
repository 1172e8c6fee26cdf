"""What reading and writing graph files share."""

from __future__ import annotations

import io
import os
from typing import Any, BinaryIO, TypeAlias

from resdom._errors import InputError
from resdom._input.settings import text

File: TypeAlias = "str | os.PathLike[str] | BinaryIO"

STATEMENT = ("problem", "sigma", "rho")
LITERAL_ERRORS = (ValueError, TypeError, SyntaxError, MemoryError, RecursionError)


def name_of(path: File, method: str) -> str:
    """Return the name of a path, or of a binary file that must have this method."""
    if isinstance(path, str | os.PathLike):
        return os.fsdecode(path)
    if not hasattr(path, method) or isinstance(path, io.TextIOBase):
        raise InputError(f"path must be a path or a file in binary mode, not {type(path).__name__}")
    name = getattr(path, "name", None)
    return name if isinstance(name, str) else "<file>"


def absolute(path: bytes) -> bytes:
    """Return a path for the engine, which in a worker has a directory of its own."""
    return path if os.path.isabs(path) else os.path.join(os.getcwdb(), path)


def strings(**settings: object) -> dict[str, Any]:
    """Return the settings, each of which must be a string or None."""
    return {key: text(value, key) for key, value in settings.items()}
