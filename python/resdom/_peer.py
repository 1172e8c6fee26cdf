"""Answering the engine's questions about hard parts with OR-Tools, if that is installed.

internal/protocol/peer.go defines the questions. OR-Tools is imported only when one comes.
"""

import math
import os
import time
from concurrent.futures import Future, wait
from functools import cache
from importlib.util import find_spec
from threading import Event, Thread

from resdom._message import Message

_WAIT_SECONDS = 0.025  # Python may handle a signal only between two waits
_PARTING_SECONDS = 0.1  # for the solver to hand over what it has at the time limit


def available() -> bool:
    """Say whether the peer is installed and wanted."""
    return os.environ.get("RESDOM_PEER") != "0" and _installed()


@cache
def _installed() -> bool:
    try:
        return find_spec("ortools") is not None
    except ValueError:  # sys.modules holds a stand-in
        return False


def answer(question: Message) -> Message:
    """Return the answer to a question within its time, or an "error" that says why not.

    The work has a thread of its own, so that this one can take Ctrl-C.
    """
    deadline = time.monotonic() + question.header.get("seconds", math.inf)
    stop = Event()
    outcome: Future[Message] = Future()
    try:
        Thread(target=_work, args=(question, stop, outcome), name="resdom peer").start()
        while not outcome.done() and time.monotonic() < deadline:
            wait([outcome], _WAIT_SECONDS)
    except RuntimeError as error:  # no thread can be started
        return Message({"error": repr(error)})
    finally:
        stop.set()
    wait([outcome], _PARTING_SECONDS)
    return outcome.result() if outcome.done() else Message({"error": "it ran out of time"})


def _work(question: Message, stop: Event, outcome: Future[Message]) -> None:
    try:
        from resdom import _cpsat

        outcome.set_result(_cpsat.solve(question, stop))
    except Exception as error:  # the engine does without a peer that is broken
        outcome.set_result(Message({"error": repr(error)}))
