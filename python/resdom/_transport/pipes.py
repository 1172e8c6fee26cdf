"""Reading a pipe with waits that are short enough for Ctrl-C to get through."""

import io
import os
import queue
import select
import sys
import threading
from contextlib import suppress

from resdom._transport.stopping import WAIT_MILLISECONDS

_CHUNK = 1 << 16


class PolledPipe:
    """A pipe whose reading end is polled. Unless it is `lossless`, what does not fit is dropped.

    It needs no thread, which a fork would lose and `ulimit -v` may refuse.
    """

    def __init__(self, lossless: bool) -> None:
        reader, self.writer = os.pipe()
        os.set_blocking(self.writer, lossless)
        self._file = io.FileIO(reader)
        self._poll = select.poll()
        self._poll.register(self._file, select.POLLIN)

    def read(self) -> bytes | None:
        """Return some bytes, which are empty at the end, or None if a short wait brings none."""
        return self._file.read(_CHUNK) if self._poll.poll(WAIT_MILLISECONDS) else None

    def close(self) -> None:
        self._file.close()


class ThreadedPipe:
    """The same for Windows, which cannot poll a pipe. A thread reads all of it, to its end."""

    def __init__(self, lossless: bool) -> None:
        reader, self.writer = os.pipe()
        self._chunks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._drain, args=[reader], daemon=True).start()

    def _drain(self, reader: int) -> None:
        with suppress(OSError), io.FileIO(reader) as file:
            while chunk := file.read(_CHUNK):
                self._chunks.put(chunk)
        self._chunks.put(b"")

    def read(self) -> bytes | None:
        try:
            chunk = self._chunks.get(timeout=WAIT_MILLISECONDS / 1000)
        except queue.Empty:
            return None
        if not chunk:
            self._chunks.put(chunk)  # for the next call
        return chunk

    def close(self) -> None:
        """Do nothing: the thread closes the pipe once its writer has gone."""


Pipe = ThreadedPipe if sys.platform == "win32" else PolledPipe
