"""From a matrix or an error model to a request, and from replies to results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import islice
from typing import Any, SupportsFloat, TypeAlias

import networkx as nx
from numpy.typing import ArrayLike

from resdom._answer import read_bound
from resdom._errors import InputError
from resdom._input.collections import is_bool
from resdom._input.graph import Numbering
from resdom._input.matrix import read_matrix, read_rows
from resdom._input.proof import read_prefix
from resdom._input.settings import effort_fields, integer
from resdom._input.values import read_numbers
from resdom._input.weights import Weights
from resdom._number import as_number
from resdom._result import Certificate, Status, read_stats
from resdom._transport import engine
from resdom._transport.message import Message
from resdom.codes._result import CodeResult

ColumnWeights: TypeAlias = ArrayLike | Mapping[int, SupportsFloat] | SupportsFloat

_MAX_MODULUS = 255


@dataclass(frozen=True)
class Code:
    """A request about a code, with what its replies need."""

    request: Message
    weights: Weights | None

    @property
    def checks(self) -> int:
        return len(self.request.parts["checks_sizes"]) // 4

    @property
    def observables(self) -> int:
        return len(self.request.parts.get("observables_sizes", b"")) // 4

    @property
    def modulus(self) -> int:
        return int(self.request.header["modulus"])

    def checked(self, reply: Message) -> Message:
        return engine.checked(reply, self.request, ())

    def result(self, fields: dict[str, Any], word: Any, flipped: Any) -> CodeResult:
        """Return one answer. The word and the observables count only if it has a weight."""
        solved, weight, certificate = "weight" in fields, None, None
        if solved:
            weight = self.weights.total(word) if self.weights else len(word)
        if "multipliers" in fields:
            certificate = Certificate(self.modulus, dict(fields["multipliers"]))
        return CodeResult(
            status=Status(fields["status"]),
            nodes=set(word) if solved else None,
            size=len(word) if solved else None,
            weight=weight,
            bound=read_bound(fields, self.weights, weight),
            stats=read_stats(fields["stats"]),
            certificate=certificate,
            broken=set() if solved else None,
            observables=set(flipped) if solved and "observables" in self.request.parts else None,
        )

    def results(self, reply: Message) -> Iterator[CodeResult]:
        """Yield the answers in a reply about syndromes."""
        words, flips = _rows(reply, "words"), _rows(reply, "flips")
        return map(self.result, reply.header["results"] or (), words, flips)


def _rows(reply: Message, name: str) -> list[list[int]]:
    members = iter(reply.integers(name))
    return [list(islice(members, size)) for size in reply.integers(f"{name}_sizes")]


def read_code(
    operation: str, H: Any, keywords: Mapping[str, Any], modulus: int = 2, **beside: Any
) -> Code:
    """Check a call's arguments. `beside` has its observables and stabilizers."""
    modulus = integer(modulus, "modulus", 2, _MAX_MODULUS)
    request = Message({"operation": operation, "modulus": modulus} | effort_fields(keywords))
    if keywords.get("proof") is not None:
        request.parts["proof_prefix"] = read_prefix(keywords["proof"], operation)
    weights = None
    if hasattr(H, "num_detectors"):
        likelihoods = _put_error_model(request, H)
        if operation == "distance" or keywords.get("weight") is not None:
            del request.parts["include"]
        else:
            weights = Weights(list(map(float, likelihoods.split())))
    else:
        checks = read_matrix(H, "H", modulus)
        request.header["columns"] = checks.width
        request.parts |= checks.parts("checks")
    columns = request.header["columns"]
    for name, given in beside.items():
        if given is not None:
            request.parts |= _beside(given, name, columns)
    if keywords.get("weight") is not None:
        weights = _weights(keywords["weight"], columns)
    if weights:
        weights.put(request, compared=True)
    return Code(request, weights)


def _beside(given: Any, name: str, columns: int) -> dict[str, bytes]:
    rows = read_rows(given, name, 2)
    if rows.width != columns:
        advice = ": transpose it" if len(rows) == columns else ""
        raise InputError(f"{name} has {rows.width} columns, but H has {columns}{advice}")
    return rows.parts(name)


def _put_error_model(request: Message, model: Any) -> bytes:
    """Put a model's matrices and choices in a request, and return its weights as text."""
    if hasattr(model, "detector_error_model"):
        raise InputError("H is a circuit: pass its .detector_error_model()")
    if request.header["modulus"] != 2:
        raise InputError(f"an error model has the modulus 2, not {request.header['modulus']}")
    # stim writes its text a hundred times faster than Python can go through its instructions.
    text = str(model) if hasattr(model, "to_file") else "\n".join(_lines(model))
    header = {"operation": "read_error_model", "memory_limit": request.header["memory_limit"]}
    header["provable"] = "proof_prefix" in request.parts
    reply = engine.run(Message(header, {"text": text.encode()}), ())
    request.header["columns"] = reply.header["columns"]
    request.parts |= reply.parts
    return request.parts.pop("weight_texts")


def _lines(model: Any) -> Iterator[str]:
    """Yield the text of an object that has the methods of stim's models."""
    for instruction in model.flattened():
        if instruction.type == "error":
            targets = (target for target in instruction.targets_copy() if not target.is_separator())
            names = (f"{'D' if t.is_relative_detector_id() else 'L'}{t.val}" for t in targets)
            yield f"error({float(instruction.args_copy()[0])!r}) {' '.join(names)}"
    if model.num_detectors:
        yield f"detector D{model.num_detectors - 1}"
    if model.num_observables:
        yield f"logical_observable L{model.num_observables - 1}"


def _weights(given: Any, columns: int) -> Weights:
    if hasattr(given, "items") and not hasattr(given, "columns"):
        listed = read_numbers(given, Numbering(nx.empty_graph(columns)), "weight")
    elif (number := as_number(given)) is not None and not is_bool(given):
        listed = [number] * columns
    elif isinstance(given, str | bytes | Set) or getattr(given, "ndim", 1) != 1:
        raise _no_weights(given)
    else:
        try:
            listed = (
                given.tolist() if hasattr(given, "tolist") else list(islice(given, columns + 1))
            )
        except TypeError:
            raise _no_weights(given) from None
    if len(listed) != columns:
        count = len(given) if hasattr(given, "__len__") else len(listed)
        raise InputError(f"weight has {count} entries, but H has {columns} columns")
    numbers: list[Any] = listed if set(map(type, listed)) == {int} else list(map(as_number, listed))
    if None in numbers:
        column = numbers.index(None)
        raise InputError(
            f"the weight of column {column} is {listed[column]!r}, not a finite number"
        )
    return Weights(numbers)


def _no_weights(given: object) -> InputError:
    return InputError(
        "weight must be a sequence with a number for each column, a mapping from columns to "
        f"numbers, or one finite number for all, not {given!r:.40}"
    )
