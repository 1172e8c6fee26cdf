"""The Tesseract decoder with its default beam, which makes it inexact."""

import stim
from case import Case
from tesseract_decoder import tesseract

from peers import Answer


def answer(case: Case, threads: int, limit: float) -> Answer:
    """Decode each shot. It takes no limit."""
    model = stim.DetectorErrorModel(case.error_model)
    decoder = tesseract.TesseractConfig(dem=model, merge_errors=False).compile_decoder()
    errors = [decoder.decode_to_errors(syndrome) for syndrome in case.syndromes()]
    return Answer(True, case.numbered(errors))
