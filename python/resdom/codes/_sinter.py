"""A decoder for sinter, which takes any object with the right methods."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resdom._errors import InputError
from resdom._input.matrix import read_matrix
from resdom.codes._code import read_code
from resdom.codes._decode import Session

_BATCH_CELLS = 1 << 24  # of the unpacked shots


@dataclass(frozen=True)
class SinterDecoder:
    """Predicts the observables of the likeliest set of errors, for `sinter.collect`.

    Pass it as `custom_decoders={"resdom": SinterDecoder()}`.

    Parameters
    ----------
    time_limit : float, optional
        Seconds for one shot, after which the best errors so far are taken. Without it, every shot
        is decoded exactly.
    threads : int
        For each of sinter's workers.
    """

    time_limit: float | None = None
    threads: int = 1

    def compile_decoder_for_dem(self, *, dem: Any) -> CompiledDecoder:
        """Prepare one error model."""
        return CompiledDecoder(dem, {"time_limit": self.time_limit, "threads": self.threads})


class CompiledDecoder:
    """A SinterDecoder for one error model."""

    def __init__(self, model: Any, keywords: dict[str, Any]) -> None:
        self._code = read_code("decode_many", model, keywords)
        self._code.request.header["flips_only"] = True
        self._session: Session | None = Session(self._code)

    def decode_shots_bit_packed(
        self, *, bit_packed_detection_event_data: NDArray[np.uint8]
    ) -> NDArray[np.uint8]:
        """Return a row of observables for each row of detectors, eight to a byte."""
        packed, detectors = bit_packed_detection_event_data, self._code.checks
        if packed.dtype != np.uint8 or packed.shape[1:] != ((detectors + 7) // 8,):
            raise InputError(
                f"shots of {detectors} detectors must be rows of {(detectors + 7) // 8} bytes, "
                f"not {packed.dtype} of the shape {packed.shape}"
            )
        # An error or an interrupt ends a session, so one is put back only after its last reply.
        session, self._session = self._session or Session(self._code), None
        flips = np.zeros((len(packed), self._code.observables), bool)
        done, size = 0, max(1, _BATCH_CELLS // max(detectors, 1))
        while done < len(packed):
            shots = np.unpackbits(packed[done : done + size], 1, detectors, "little")
            for reply in session.decode(read_matrix(shots.view(bool), "the shots", 2)):
                sizes = np.frombuffer(reply.parts["flips_sizes"], "<i4")
                rows = np.repeat(np.arange(done, done + len(sizes)), sizes)
                flips[rows, np.frombuffer(reply.parts["flips"], "<i4")] = True
                done += len(sizes)
        self._session = session
        return np.packbits(flips, 1, "little")
