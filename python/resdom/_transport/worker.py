"""Running jobs in the command's hidden `worker`, for a process that cannot host the engine.

gosrc/protocol/serve.go defines what goes through the pipes. A worker does one job at a time,
and is kept for the next unless its job was abandoned.
"""

import atexit
import errno
import os
import re
import signal
import struct
import subprocess
import sys
from collections.abc import Generator
from contextlib import suppress
from functools import cache
from typing import Any

from resdom._command import command_path
from resdom._errors import ResdomError
from resdom._transport import pipes, rlimits, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Watch

_LENGTH = struct.Struct("<Q")
_BROKEN_PIPE = errno.EPIPE, errno.EINVAL  # the second is what Windows says
_MAX_IDLE = 4
# How Go's runtime says that it was refused memory, or a thread's stack. Its collector does not
# always check, and then faults on goroutine 0, where none of resdom's code runs.
_REFUSED = re.compile(
    r"out of memory|cannot allocate|failed to (reserve|create new OS)|pthread_create"
    r"|SIGSEGV.*\nPC=.*\s+goroutine 0 "
)

# Apart from the terminal, a worker gets no Ctrl-C, which is Python's to handle.
_DETACHED: dict[str, Any] = {"start_new_session": True}
if sys.platform == "win32":
    _DETACHED = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}

_command = cache(command_path)


class WorkerLostError(ResdomError):
    """The worker ended before its job did."""


class _OutOfMemoryError(Exception):
    """The worker died of a limit that it inherited."""


class _Worker:
    def __init__(self) -> None:
        command = _command()
        self.rlimits = rlimits.in_force()
        # Standard error is read only after a death, so it must never hold the worker up.
        self._replies, self._complaints = pipes.Pipe(lossless=True), pipes.Pipe(lossless=False)
        try:
            self.process = subprocess.Popen(
                [command, "worker"],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=self._replies.writer,
                stderr=self._complaints.writer,
                **_DETACHED,
            )
        except OSError as error:
            self._replies.close()
            self._complaints.close()
            raise ResdomError(f"cannot start resdom's worker process: {error}") from error
        finally:
            os.close(self._replies.writer)
            os.close(self._complaints.writer)
        assert self.process.stdin
        self._requests = self.process.stdin
        self._received = bytearray()
        _workers.add(self)

    def send(self, data: bytes) -> None:
        rest = memoryview(_LENGTH.pack(len(data)) + data)
        try:
            while rest:
                rest = rest[self._requests.write(rest) :]
        except OSError as error:
            if error.errno not in _BROKEN_PIPE:
                raise
            raise self._lost() from None

    def receive(self) -> Message | None:
        """Return the next message, or None if a short wait has not brought all of it."""
        received = self._received
        if len(received) >= _LENGTH.size:
            end = _LENGTH.size + _LENGTH.unpack_from(received)[0]
            if len(received) >= end:
                message = Message.decode(bytes(received[_LENGTH.size : end]))
                del received[:end]
                return message
        chunk = self._replies.read()
        if chunk == b"":
            raise self._lost()
        received += chunk or b""
        return None

    def wind_up(self) -> Message | None:
        """Cancel the job, and return its reply if that comes soon."""

        def reply() -> Message | None:
            message = self.receive()
            return None if message and "progress" in message.header else message

        with suppress(WorkerLostError, _OutOfMemoryError):
            self.send(b"")
            return stopping.patiently(reply)
        return None

    def _lost(self) -> Exception:
        code = self.process.wait()
        said = bytearray()
        while chunk := self._complaints.read():
            said += chunk
        complaint = said.decode(errors="replace").strip()
        # A program too large for the limit gets SIGSEGV as it is loaded.
        if self.rlimits and (_REFUSED.search(complaint) or code == -signal.SIGSEGV):
            return _OutOfMemoryError()
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        return WorkerLostError(
            f"resdom's worker process {how} before it answered: "
            + (complaint or "if the machine ran out of memory, lower memory_limit=")
        )

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        self.disown()

    def disown(self) -> None:
        """Let go of the worker, as a forked child must of its parent's."""
        _workers.discard(self)
        self._requests.close()
        self._replies.close()
        self._complaints.close()
        if self.process.returncode is None:
            self.process.returncode = 0  # so that Popen neither signals it nor waits for it


# Threads share these without a lock, which a fork could leave held.
_workers: set[_Worker] = set()
_idle: list[_Worker] = []


def _take() -> _Worker:
    """Return a live worker that has the limits which this process has now."""
    with suppress(IndexError):
        while True:
            worker = _idle.pop()
            if worker.process.poll() is None and worker.rlimits == rlimits.in_force():
                return worker
            worker.end()
    return _Worker()


def _out_of_memory(allowed: dict[str, int]) -> Message:
    """Return the reply that a worker could not give."""
    limits = " and ".join(f"{command} {size >> 10}" for command, size in allowed.items())
    message = (
        f"the engine ran out of memory under {limits}: raise that limit "
        "(besides the work, Go's runtime takes up to 1.3 GB of -v and 0.1 GB of -d)"
    )
    error = {"message": message, "width": -1, "need": 0, "limit": min(allowed.values())}
    return Message({"error": {"kind": "memory", **error}})


def converse(request: bytes, watch: Watch | None, kept: bool) -> Generator[Message, bytes, None]:
    """Yield a job's replies. Each that says "more" must be sent its answer.

    If its work is to be `kept`, a job that is stopped leaves its reply on the exception.
    """
    worker = _take()
    started = False
    resting = False  # whether the job has given its last reply
    try:
        worker.send(request)
        started = True
        while not resting:
            reply = worker.receive()
            if reply is None:
                continue
            if "progress" not in reply.header:
                resting = "more" not in reply.header
                answer = yield reply
                if not resting:
                    worker.send(answer)
            elif watch:
                watch(reply.header["progress"], reply.header.get("bounds"))
    except stopping.STOPS as stop:
        if kept and started and not resting:
            stopping.leave_reply(stop, worker.wind_up())
        raise
    except _OutOfMemoryError:
        yield _out_of_memory(worker.rlimits)
    finally:
        if resting and worker in _workers and len(_idle) < _MAX_IDLE:
            _idle.append(worker)
        else:
            worker.end()


def _end_idle() -> None:
    while _idle:
        _idle.pop().end()


def _disown_all() -> None:
    _idle.clear()
    for worker in list(_workers):
        worker.disown()


atexit.register(_end_idle)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)
