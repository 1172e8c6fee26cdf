"""Decoding and code distance, for classical and quantum error correction.

A code is its parity-check matrix H, or one of stim's detector error models. This module needs
numpy, and neither stim nor sinter.
"""

from resdom.codes._decode import decode, decode_many
from resdom.codes._distance import distance
from resdom.codes._result import CodeResult
from resdom.codes._sinter import SinterDecoder

__all__ = ["CodeResult", "SinterDecoder", "decode", "decode_many", "distance"]
