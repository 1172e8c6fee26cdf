"""Handing an open file to the engine piece by piece, as it asks. See gosrc/protocol/read.go."""

import itertools
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import UnsupportedOperation
from typing import BinaryIO

from resdom._errors import InputError
from resdom._transport.message import Message

_PIECE_BYTES = 1 << 18

_numbers = itertools.count()
_files: dict[int, BinaryIO] = {}


@contextmanager
def offered(file: BinaryIO) -> Iterator[int]:
    """Give the number by which the engine may ask for a file's bytes."""
    number = next(_numbers)
    _files[number] = file
    try:
        yield number
    finally:
        del _files[number]


def answer(question: Message) -> Message:
    """Return the next piece of a file, which is empty at its end."""
    file = _files[question.header["feed"]]
    piece = None
    if read_some := getattr(file, "read1", None):  # `read` would wait for a pipe to fill the piece
        with suppress(UnsupportedOperation):
            piece = read_some(_PIECE_BYTES)
    if piece is None:
        piece = file.read(_PIECE_BYTES)
    if not isinstance(piece, bytes | bytearray):
        raise InputError(f"the file must be in binary mode, but it gives {type(piece).__name__}")
    return Message(parts={"text": bytes(piece)})
