"""The four types of number that a weight may have."""

import math
import operator
from collections.abc import Sized
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Rational, Real
from typing import Any, TypeAlias

Number: TypeAlias = int | float | Fraction | Decimal

_MAX_EXPONENT = 4000  # a Decimal's exponent is cheap to write, and costly to multiply out


def as_number(value: Any) -> Number | None:
    """Return any library's finite real number as a built-in one, and anything else as None."""
    if type(value) is float:
        return value if math.isfinite(value) else None
    try:
        return int(operator.index(value))
    except TypeError:
        pass
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        usable = value.is_finite() and abs(value.adjusted()) <= _MAX_EXPONENT
        return Decimal(value) if usable else None
    if isinstance(value, Complex) and not isinstance(value, Real):
        return None
    if isinstance(value, Sized) and getattr(value, "ndim", None) != 0:  # text, or an array
        return None
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def approximately(number: Number, grouping: str = "") -> str:
    """Return a number to twelve digits, even one past the range of floats."""
    numerator, denominator = number.as_integer_ratio()
    try:
        return f"{numerator / denominator:{grouping}.12g}"
    except OverflowError:
        return f"{Decimal(numerator // denominator):.12g}"


def to_text(number: Number) -> str:
    """Return a weight as a file holds it. Only a float has a point or an exponent."""
    if isinstance(number, int | float):
        return repr(number)
    return "{}/{}".format(*number.as_integer_ratio())


def from_text(text: str) -> Number:
    """Return the weight that a file holds. A decimal is a float, if it is in their range."""
    if "/" in text:
        return Fraction(text)
    if text.lstrip("+-").isdigit():
        return int(text)
    number = float(text)
    return Decimal(text) if math.isinf(number) or (not number and Decimal(text)) else number
