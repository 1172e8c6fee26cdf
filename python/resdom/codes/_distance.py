"""The distance of a code."""

from __future__ import annotations

import time
from typing import Any, Unpack

from resdom._answer import read_pieces
from resdom._input.keywords import Proved, Spread, takes
from resdom._input.settings import charge
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar
from resdom.codes._code import Code, read_code
from resdom.codes._decode import CodeKeywords
from resdom.codes._result import CodeResult


class DistanceKeywords(CodeKeywords, Spread, Proved):
    pass


@takes(DistanceKeywords)
def distance(
    H: Any,
    *,
    observables: Any = None,
    stabilizers: Any = None,
    **keywords: Unpack[DistanceKeywords],
) -> CodeResult:
    """Find the vector x ≠ 0 of least weight with Hx ≡ 0 (mod 2).

    The limits, `proof`, `params` and `progress` are those of `resdom.solve`. A run that is stopped
    has its lower bound in `bound`, and the lightest vector so far in `nodes`.

    Parameters
    ----------
    H : array, sparse matrix or stim.DetectorErrorModel
        As for `decode`. An error model brings its observables, and each of its errors weighs 1.
    observables : array or sparse matrix, optional
        Rows L, for which Lx must not be 0.
    stabilizers : array or sparse matrix, optional
        Rows that satisfy H, of which x must be no sum. A CSS code's distance is the smaller of
        `distance(Hz, stabilizers=Hx)` and `distance(Hx, stabilizers=Hz)`.
    weight : sequence, mapping or number, optional
        For each column.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Shares out the search.
    pieces : int, optional
        Into how many tasks. The default is one for each worker.

    Returns
    -------
    CodeResult
        Its `weight` is the distance. It is "infeasible" if there is no such vector.

    Raises
    ------
    InputError
        If a shape is wrong, an entry is not 0 or 1, or a stabilizer fails a check.

    Examples
    --------
    >>> hamming = [[0, 0, 0, 1, 1, 1, 1], [0, 1, 1, 0, 0, 1, 1], [1, 0, 1, 0, 1, 0, 1]]
    >>> resdom.codes.distance(hamming)
    <Result optimal: size=3, weight=3, bound=3>
    >>> resdom.codes.distance(hamming, stabilizers=hamming).weight  # Steane's code
    3
    """
    began = time.monotonic()
    progress, executor = keywords.get("progress"), keywords.get("executor")
    bar, pieces = Bar(progress), read_pieces(keywords)
    code = read_code("distance", H, keywords, observables=observables, stabilizers=stabilizers)
    charge(code.request.header, began)
    try:
        if executor is None:
            return _read(code, code.checked(engine.shown(code.request, bar)))
        from resdom._cluster import split  # slow to import, and seldom needed

        return _read(code, split.run(code.request, (), executor, pieces, progress))
    except KeyboardInterrupt as interrupt:
        stopping.keep(interrupt, _read(code, stopping.last_reply(interrupt, None)))
        raise


def _read(code: Code, reply: Message) -> CodeResult:
    if "selected" not in reply.parts:
        return code.result(reply.header, (), ())
    return code.result(reply.header, reply.integers("selected"), reply.integers("flipped"))
