"""The argument `proof`, as a part of a request. See gosrc/protocol/proof.go."""

import os
from collections.abc import Hashable, Sequence
from typing import TypeAlias

from resdom._errors import InputError, WriteError
from resdom._input.files import absolute
from resdom._transport.message import Message

Prefix: TypeAlias = str | os.PathLike[str]

_UNCERTIFIED = {
    "sizes": "a list of sizes",
    "count": "a count",
    "count_by_size": "counts",
    "list": "a list of solutions",
    "sample": "a sample",
    "ranked": "a list of solutions",
    "roles": "roles",
    "frequencies": "frequencies",
}


def read_prefix(proof: object, operation: str) -> bytes:
    """Return the prefix as an absolute path."""
    if operation in _UNCERTIFIED:
        raise InputError(
            f"proof cannot certify {_UNCERTIFIED[operation]}: the checker certifies only bounds "
            "on an optimum, or whether a solution exists, as solve finds them"
        )
    if not isinstance(proof, str | os.PathLike):
        raise InputError(
            f'proof must be the start of two file names, such as "answer", not {proof!r:.40}'
        )
    try:
        path = os.fsencode(proof)
    except (TypeError, UnicodeError) as error:
        raise InputError(f"proof cannot start a file name: {error}") from None
    if not path:
        raise InputError('proof is empty: give the start of two file names, such as "answer"')
    if b"\0" in path:
        raise InputError("proof cannot start a file name: it holds a NUL")
    if os.path.basename(path) in (b"", b".", b".."):
        example = os.path.join(os.fsdecode(path), "proof")
        raise InputError(f"proof is a folder: add the start of the files' names, as in {example!r}")
    try:
        return absolute(path)
    except OSError as error:
        message = f"cannot write the proof in the current directory: {error.strerror}"
        raise WriteError(error.errno, message) from None


def put_proof(request: Message, prefix: bytes, labels: Sequence[Hashable]) -> None:
    """Ask for a proof."""
    request.parts["proof_prefix"] = prefix
    request.header["proof_labels"] = list(map(repr, labels))
