"""Decoding one syndrome, or many."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Any, Unpack

from resdom._errors import InputError
from resdom._input.keywords import Limits, Proved, Unproved, takes
from resdom._input.matrix import Matrix, check_length, read_syndromes, read_vector
from resdom._input.settings import Params
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar
from resdom.codes._code import Code, ColumnWeights, read_code
from resdom.codes._result import CodeResult

if TYPE_CHECKING:
    from resdom._cluster.pool import ExecutorLike, Pool

_TASKS_EACH = 4  # for each of an executor's workers, in a batch


class CodeKeywords(Limits, total=False):
    weight: ColumnWeights | None
    params: Params | None
    progress: bool | None


class DecodeKeywords(CodeKeywords, Proved):
    pass


class DecodeManyKeywords(CodeKeywords, Unproved):
    pass


@takes(DecodeKeywords)
def decode(
    H: Any,
    syndrome: Any,
    *,
    modulus: int = 2,
    observables: Any = None,
    **keywords: Unpack[DecodeKeywords],
) -> CodeResult:
    """Find the 0/1 vector x of least weight with Hx ≡ syndrome.

    The limits, `proof`, `params` and `progress` are those of `resdom.solve`.

    Parameters
    ----------
    H : array, sparse matrix or stim.DetectorErrorModel
        A row for each check, with entries from 0 to below the modulus. An error model has a row for
        each detector, and a column for each error of its flattened form.
    syndrome : sequence of int
        An entry for each row.
    modulus : int
        From 2 to 255.
    observables : array or sparse matrix, optional
        Rows mod 2, of which the result tells the flipped ones. An error model has its own.
    weight : sequence, mapping or number, optional
        For each column, any number that `resdom.solve` takes. The default is 1, and for an error of
        probability p it is log((1 - p) / p), so that the answer is the likeliest set of errors.
        With a proof, that is rounded to nine decimals.

    Returns
    -------
    CodeResult
        It is "infeasible" if nothing explains the syndrome. It then has a certificate, unless the
        equations have a solution with entries above 1.

    Raises
    ------
    InputError
        If a shape is wrong, or an entry is out of range.

    Examples
    --------
    >>> repetition = [[1, 1, 0], [0, 1, 1]]
    >>> resdom.codes.decode(repetition, [1, 0]).nodes
    {0}
    >>> resdom.codes.decode(repetition, [1, 0], weight=[4.6, 2.2, 2.2]).nodes
    {1, 2}
    """
    bar = Bar(keywords.get("progress"))
    code = read_code("decode", H, keywords, modulus, observables=observables)
    vector = check_length(read_vector(syndrome, "syndrome", code.modulus), code.checks)
    code.request.parts |= vector.parts("syndromes")
    try:
        return next(code.results(code.checked(engine.shown(code.request, bar))))
    except KeyboardInterrupt as interrupt:
        reply = stopping.take_reply(interrupt)
        unknown = code.result(stopping.nothing_known().header, (), ())
        stopping.keep(interrupt, next(code.results(reply)) if reply else unknown)
        raise


@takes(DecodeManyKeywords)
def decode_many(
    H: Any,
    syndromes: Any,
    *,
    modulus: int = 2,
    observables: Any = None,
    executor: ExecutorLike | None = None,
    **keywords: Unpack[DecodeManyKeywords],
) -> Generator[CodeResult, None, None]:
    """Yield what `decode` gives for each syndrome, in order.

    H is prepared once, and the syndromes are shared among all cores. `time_limit` is for one
    syndrome.

    Parameters
    ----------
    syndromes : array, sparse matrix or iterator of sequences
        A row for each shot, as stim's samplers give them.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Runs the syndromes in batches, each of which prepares H for itself.
    proof : None
        It is refused, since a proof is of one syndrome.

    Returns
    -------
    generator of CodeResult
        Closing or dropping it frees the engine's memory.

    Examples
    --------
    >>> shots = [[0, 0], [1, 1], [0, 1]]
    >>> [r.nodes for r in resdom.codes.decode_many([[1, 1, 0], [0, 1, 1]], shots)]
    [set(), {1}, {2}]
    """
    from resdom._cluster.pool import Pool  # slow to import, and seldom needed

    if keywords.get("proof") is not None:
        raise InputError("proof names the files of one proof: call decode for each syndrome")
    code = read_code("decode_many", H, keywords, modulus, observables=observables)
    batches, total = read_syndromes(syndromes, code.checks, code.modulus)
    bar = Bar(keywords.get("progress"), "shot", total)
    results = _results(code, batches, None if executor is None else Pool(executor), bar)
    next(results)
    return results


class Session:
    """A job that has prepared a code, and waits for syndromes. It ends when it is dropped."""

    def __init__(self, code: Code, tick: Any = None) -> None:
        self._code = code
        self._job = engine.replies(code.request, tick)
        code.checked(next(self._job))

    def decode(self, syndromes: Matrix) -> Iterator[Message]:
        """Yield the replies about some syndromes. All must be taken before the next call."""
        left, question = len(syndromes), Message(parts=syndromes.parts("syndromes")).encode()
        while left:
            reply = self._code.checked(self._job.send(question))
            left, question = left - len(reply.parts["flips_sizes"]) // 4, b""
            yield reply

    def close(self) -> None:
        self._job.close()


def _results(
    code: Code, batches: Iterator[Matrix], pool: Pool | None, bar: Bar
) -> Generator[Any, None, None]:
    """Yield a placeholder once the engine accepts the code, and then the results."""
    done = 0

    def tick(*_: object) -> None:
        bar(done)

    with closing(Session(code, tick)) as session:
        yield None
        with bar:
            for batch in batches:
                for reply in _spread(code, batch, pool, tick) if pool else session.decode(batch):
                    done += len(reply.header["results"])
                    tick()
                    yield from code.results(reply)


def _spread(code: Code, batch: Matrix, pool: Pool, tick: Any) -> list[Message]:
    """Return the replies about some syndromes from an executor, in order."""
    from resdom._cluster.pool import Task

    size = -(-len(batch) // (_TASKS_EACH * pool.slots))
    firsts = range(0, len(batch), size)
    header = code.request.header | {"operation": "decode"}
    replies: dict[int, Message] = {}

    def task(first: int) -> tuple[int, Task]:
        parts = code.request.parts | batch.rows(first, first + size).parts("syndromes")
        return first, Task(Message(header, parts))

    def receive(first: int, reply: Message) -> None:
        replies[first] = code.checked(reply)

    pool.run(map(task, firsts), receive, tick, len(firsts))
    return [replies[first] for first in firsts]
