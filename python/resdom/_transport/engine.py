"""Running a request: in the extension module if that is there and safe, or else in a worker."""

import os
import re
import sys
from collections.abc import Generator, Hashable, Sequence
from contextlib import closing, suppress
from importlib.util import find_spec
from typing import Any

from resdom._errors import InputError, LimitError, ResdomError, SelfLoopWarning, WriteError, warn
from resdom._transport import feed, rlimits, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar, Watch

_HAS_EXTENSION = find_spec("resdom._core") is not None

_QUERIES = {"solve", "sizes", "count", "count_by_size", "roles", "frequencies", "verify"}
_TINY_NODES = 40
_TINY_BYTES = 8192

_FREE = "give the process more memory (memory_limit= is more than it can get)"
_SPLIT = "split the work with executor= and more pieces="
_FIX = "fix some nodes with include= or exclude="
_SEARCH = 'use method="auto" with time_limit= for the best solution in that time and a bound'
# What to try, besides more memory, when an operation's tables are too wide.
_REMEDIES = {
    "solve": [_SPLIT, _SEARCH],
    "sizes": [_FIX, _SPLIT],
    "count": [_FIX, _SPLIT],
    "count_by_size": [_FIX, _SPLIT],
    "roles": [_FIX],
    "frequencies": [_FIX],
    "list": [_FIX],
    "ranked": [_FIX],
    "sample": [_FIX],
    "lights_out": [_SEARCH],
}


def run(request: Message, labels: Sequence[Hashable], progress: bool | None = False) -> Message:
    """Return the reply to a request, or raise its error in terms of the labels."""
    reply = checked(shown(request, Bar(progress)), request, labels)
    warn_of_loops(reply)
    return reply


def shown(request: Message, bar: Bar) -> Message:
    """Return what `exchange` does, with a progress bar."""
    with bar:
        reply = exchange(request, bar)
        cut_short = reply.header.get("status") in ("feasible", "unknown")
        if "error" not in reply.header and not cut_short:
            bar.complete()
    return reply


def exchange(request: Message, watch: Watch | None = None) -> Message:
    """Return a job's only reply, which may hold an error."""
    if _is_tiny(request) and _can_host():
        import resdom._core as core

        if reply := core.run_briefly(request.encode()):
            return Message.decode(reply)
    with closing(replies(request, watch)) as stream:
        return next(stream)


def _is_tiny(request: Message) -> bool:
    """Say whether a request is about a graph so small that a thread for it would cost the most."""
    parts = request.parts
    return (
        request.header["operation"] in _QUERIES
        and "proof_prefix" not in parts  # a brief run may be dropped, so it must write no file
        and len(parts["successors_sizes"]) <= 4 * _TINY_NODES
        and sum(map(len, parts.values())) <= _TINY_BYTES
    )


def checked(reply: Message, request: Message, labels: Sequence[Hashable]) -> Message:
    """Return a reply, or raise its error in terms of the labels."""
    if "error" in reply.header:
        raise _exception(reply.header["error"], request.header, labels)
    return reply


def warn_of_loops(reply: Message) -> None:
    """Warn if a job's first reply tells of self-loops that play no part."""
    if loops := reply.header.get("self_loops"):
        nodes = "1 node" if loops == 1 else f"{loops} nodes"
        warn(f"ignoring the self-loops at {nodes}", SelfLoopWarning)


def replies(request: Message, watch: Watch | None = None) -> Generator[Message, bytes | None, None]:
    """Yield a job's replies, and pass on any answer that is sent to one.

    The job works only while a reply is awaited, and ends with the generator.
    """
    process = os.getpid()
    kept = request.header["operation"] in stopping.KEPT
    if _can_host():
        job = _converse(request.encode(), watch, kept)
    else:
        from resdom._transport import worker

        job = worker.converse(request.encode(), watch, kept)
    with closing(job):
        reply = next(job)
        while True:
            if "question" in reply.header:
                reply = job.send(feed.answer(reply).encode())
                continue
            answer = yield reply
            if "more" not in reply.header:
                return
            if os.getpid() != process:
                raise ResdomError(
                    "an iterator cannot go on in a forked process: "
                    "call resdom.solutions again there, or whichever function made it"
                )
            reply = job.send(answer or b"")


def _can_host() -> bool:
    """Say whether Go's runtime can work in this process, and start it if so.

    It ends the process when the system refuses it memory, and it hangs after a fork.
    """
    if not _HAS_EXTENSION or rlimits.in_force():
        return False
    # The runtime starts as late as it can, so that a child forked before then has its own.
    import resdom._core as core

    return not core.forked()


def _converse(request: bytes, watch: Watch | None, kept: bool) -> Generator[Message, bytes, None]:
    """Yield a job's replies. Each that says "more" must be sent its answer.

    If its work is to be `kept`, a job that is stopped leaves its reply on the exception.
    """
    from resdom import _core

    job = _core.new_id()
    try:
        _core.start(job, request)
        while True:
            while not _core.wait(job, stopping.WAIT_MILLISECONDS):
                if watch:
                    watch(_core.progress(job), _core.bounds(job))
            _core.advance(job, (yield Message.decode(_core.result(job))))
    except stopping.STOPS as stop:
        if kept:
            _core.cancel(job)
            if stopping.patiently(lambda: _core.wait(job, stopping.WAIT_MILLISECONDS)):
                with suppress(ValueError):  # it had not started
                    stopping.leave_reply(stop, Message.decode(_core.result(job)))
        raise
    finally:
        if not _core.forked():  # a forked child may inherit the generator
            _core.release(job)


def _exception(
    error: dict[str, Any], settings: dict[str, Any], labels: Sequence[Hashable]
) -> ResdomError:
    message = re.sub("\0([0-9]+)\0", lambda index: repr(labels[int(index[1])]), error["message"])
    match error["kind"]:
        case "input":
            return InputError(message)
        case "memory":
            return _memory_error(message, error, settings)
        case "write":
            return _write_error(message, error.get("errno"))
        case "time":
            return LimitError("the time limit came before the answer: raise time_limit")
    return ResdomError(f"a fault in resdom itself: {message}")


def _write_error(message: str, code: int | None) -> WriteError:
    if code is None:
        return WriteError(message)
    if sys.platform == "win32":  # the code is one of Windows's own, which OSError translates
        return WriteError(None, message, None, code)
    return WriteError(code, message)


def _memory_error(message: str, error: dict[str, Any], settings: dict[str, Any]) -> LimitError:
    """Return the error, with advice in Python's terms in place of the engine's own."""
    need, limit = error["need"], error["limit"]
    width = error["width"] if error["width"] >= 0 else None
    remedies = []
    if limit and need > limit:
        lowered = settings.get("memory_limit", 0) > limit
        remedies.append(_FREE if lowered else "raise memory_limit=")
    if limit and width is not None:
        remedies += _REMEDIES.get(settings["operation"], [])
    if "proof_labels" in settings and _SPLIT in remedies:
        remedies.remove(_SPLIT)
    if remedies:
        reason = message.partition("; ")[0]
        message = f"{reason}; {', or '.join(remedies)}"
    return LimitError(message, width, float(need) or None, limit or None)
