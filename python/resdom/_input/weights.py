"""Weights in the user's types of number. gosrc/protocol/weights.go defines how they travel."""

import decimal
import math
import struct
import sys
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

from resdom._errors import InputError
from resdom._number import Number
from resdom._transport.message import Message, int64s

_NO_PENALTY = -1
_EXACTLY = decimal.Context(decimal.MAX_PREC, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


class Weights:
    """Each vertex's weight as given, and its penalty if it has one."""

    def __init__(self, given: list[Number], penalties: list[Number | None] | None = None) -> None:
        self.given, self.penalties = given, penalties
        numbers = [*given, *(penalty for penalty in penalties or () if penalty is not None)]
        kinds = set(map(type, numbers))
        self._kind: type = next((kind for kind in (float, Fraction, Decimal) if kind in kinds), int)
        if self._kind is float:
            try:
                finite = math.isfinite(math.fsum(map(abs, map(float, numbers))))
            except OverflowError:
                finite = False
            if not finite:
                raise InputError("the weights' magnitudes add up to more than a float can hold")

    def put(self, request: Message, compared: bool) -> None:
        """Add the weights to a request. If they are not compared, it needs only who may break."""
        if compared and self._kind is int:
            with suppress(struct.error):  # some may not fit
                request.parts |= self._integers()
                return
        if self.penalties is not None:
            marks = [_NO_PENALTY if penalty is None else 0 for penalty in self.penalties]
            request.parts["penalties"] = int64s(marks)
        if compared:
            request.parts["weight_texts"] = number_texts(self.given).encode()
        if compared and self.penalties is not None:
            amounts = (0 if penalty is None else penalty for penalty in self.penalties)
            request.parts["penalty_texts"] = number_texts(amounts).encode()

    def _integers(self) -> dict[str, bytes]:
        columns: dict[str, list[Any]] = {"weights": self.given}
        if self.penalties is not None:
            columns["penalties"] = [_NO_PENALTY if p is None else p for p in self.penalties]
        return {name: int64s(values) for name, values in columns.items()}

    def total(
        self, vertices: Iterable[int], broken: Iterable[int] = (), maximising: bool = False
    ) -> Number:
        """Return the weight of a selection with some penalties, in the type of the weights."""
        penalties: list[Any] = self.penalties or []
        with decimal.localcontext(_EXACTLY):
            terms: list[Any] = list(map(self.given.__getitem__, vertices))
            terms += (-penalties[v] if maximising else penalties[v] for v in broken)
            if self._kind is float:
                return math.fsum(terms)
            if self._kind is Fraction:
                return sum(map(Fraction, terms), Fraction())
            exact: Number = sum(terms, self._kind())
        return exact

    def typed(self, exact: int | Fraction) -> Number:
        """Return a bound from the engine in the type of the weights."""
        if self._kind is float:
            largest = int(sys.float_info.max)
            return float(max(-largest, min(exact, largest)))
        if self._kind is Decimal:
            places = exact.denominator.bit_length()  # it has no more twos or fives than this
            return Decimal(int(exact * 10**places)).scaleb(-places, _EXACTLY).normalize(_EXACTLY)
        return Fraction(exact) if self._kind is Fraction else int(exact)


def read_exact(value: int | str) -> int | Fraction:
    """Return a weight or a bound in a reply."""
    if isinstance(value, int):
        return value
    numerator, denominator = value.split("/")
    return Fraction(int(numerator, 16), int(denominator, 16))


def number_texts(numbers: Iterable[Number]) -> str:
    """Return numbers as the engine takes any kind, with spaces between them."""
    # Python writes no long integer in decimal.
    return " ".join(
        [
            repr(number)
            if type(number) is float
            else "{:#x}/{:#x}".format(*number.as_integer_ratio())
            for number in numbers
        ]
    )
