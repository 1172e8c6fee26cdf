"""Keeping the work of a job that is stopped.

The code that waits for a job catches the exception, has the job wind up, and leaves its reply on
the exception. The public function takes that, and gives a KeyboardInterrupt its `result`.
"""

import time
from collections.abc import Callable
from typing import TypeVar

from resdom._transport.message import Message

_Value = TypeVar("_Value")

# Operations that have something to say when they are stopped.
KEPT = ("solve", "roles", "lights_out", "distance", "decode")

WAIT_MILLISECONDS = 25  # Python may handle a signal only between two waits
_PATIENCE_SECONDS = 5.0  # a job stops much sooner, unless it has a large proof to finish
_ECHO_SECONDS = 1.0  # tools such as timeout(1) deliver one request twice


class AbandonedError(Exception):
    """The caller has stopped waiting for the job to finish."""


STOPS = (KeyboardInterrupt, AbandonedError)


def patiently(attempt: Callable[[], _Value | None]) -> _Value | None:
    """Repeat a short wait until it gives something. A later Ctrl-C ends that."""
    began = time.monotonic()
    while (waited := time.monotonic() - began) < _PATIENCE_SECONDS:
        try:
            if value := attempt():
                return value
        except KeyboardInterrupt:
            if waited > _ECHO_SECONDS:
                break
    return None


def leave_reply(stop: BaseException, reply: Message | None) -> None:
    """Put a stopped job's reply on the exception, unless it is an error."""
    if reply and "error" not in reply.header:
        vars(stop)["_reply"] = reply


def take_reply(stop: BaseException) -> Message | None:
    """Return the reply that was left on an exception, once."""
    reply: Message | None = vars(stop).pop("_reply", None)
    return reply


def last_reply(stop: BaseException, received: Message | None) -> Message:
    """Return the most that is known of a stopped job, which may have replied before the stop."""
    return take_reply(stop) or received or nothing_known()


def nothing_known() -> Message:
    """Return the reply of a job that was stopped before it began."""
    stats = dict.fromkeys(["states", "decided", "parts", "largest_part"], 0)
    blank = {"method": "direct", "width": -1, "nullity": -1, "seconds": 0.0}
    return Message({"status": "unknown", "stats": stats | blank})


def keep(interrupt: KeyboardInterrupt, result: object) -> None:
    """Give an interrupt what the call had found."""
    vars(interrupt)["result"] = result
