"""What reading and writing graph files share."""

from __future__ import annotations

import errno
import io
import os
from contextlib import AbstractContextManager, nullcontext
from numbers import Integral
from typing import Any, BinaryIO, TypeAlias

import networkx as nx

from resdom._errors import InputError, WriteError
from resdom._input.settings import text
from resdom._transport import engine
from resdom._transport.message import Message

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


def opened(path: File) -> AbstractContextManager[BinaryIO]:
    """Open a path for reading. A file that is already open stays so."""
    return open(path, "rb") if isinstance(path, str | os.PathLike) else nullcontext(path)


def store(request: Message, nodes: list[Any], path: File) -> None:
    """Run a request that prints a file."""
    if isinstance(path, str | os.PathLike):
        _save(request, nodes, path)
    else:
        _send(engine.run(request, nodes).parts["text"], path)


def _save(request: Message, nodes: list[Any], path: str | os.PathLike[str]) -> None:
    request.parts["path"] = absolute(os.fsencode(path))
    try:
        reply = engine.run(request, nodes)
    except WriteError as error:
        code = error.errno or errno.EIO
        raise OSError(code, os.strerror(code), os.fspath(path)) from None
    if "text" in reply.parts:  # a pipe or a device, which has no contents to keep
        with open(path, "ab") as stream:
            stream.write(reply.parts["text"])


def _send(text: bytes, file: BinaryIO) -> None:
    """Write all of a text. A file without a buffer may take only some at a time."""
    written = file.write(text)
    while isinstance(file, io.RawIOBase) and written != len(text):
        if not written:
            raise BlockingIOError(errno.EAGAIN, "the file takes no more for now")
        text = text[written:]
        written = file.write(text)


def in_numeric_order(G: nx.Graph[Any]) -> nx.Graph[Any]:
    """Return G, or a copy in ascending order, so that integer nodes can keep their numbers."""
    if not all(isinstance(node, Integral) for node in G) or list(G) == sorted(G):
        return G
    H: nx.Graph[Any] = nx.DiGraph() if G.is_directed() else nx.Graph()
    H.add_nodes_from((node, G.nodes[node]) for node in sorted(G))
    H.add_edges_from(G.edges(data=True))
    return H


def strings(**settings: object) -> dict[str, Any]:
    """Return the settings, each of which must be a string or None."""
    return {key: text(value, key) for key, value in settings.items()}
