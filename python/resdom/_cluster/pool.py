"""Running requests on an executor, whose workers may be elsewhere and may die."""

import os
import platform
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from dataclasses import dataclass, replace
from queue import Empty, SimpleQueue
from typing import Any, Protocol, TypeAlias, TypeVar

from resdom._cluster import dask_client
from resdom._errors import InputError
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Watch

_Key = TypeVar("_Key")

_WAIT_SECONDS = stopping.WAIT_MILLISECONDS / 1000
_LOOK_AHEAD = 4  # unfinished tasks for each that can run
_DASK_MEMORY_SHARE = 0.6  # of a worker's limit: Dask pauses it at 0.8, and kills it at 0.95


class _Client(Protocol):
    def get_executor(self) -> Any: ...


ExecutorLike: TypeAlias = Executor | _Client


@dataclass(frozen=True)
class Task:
    """A request, and all else that a worker needs to know. It holds none of the user's objects."""

    request: Message
    deadline: float | None = None  # by time.time(), the only clock that machines share
    optimum: bool = False  # whether a count also needs the weight of its solutions, as "bound"

    @property
    def kept(self) -> bool:
        """Whether it has something to say when it is stopped."""
        return self.request.header["operation"] in stopping.KEPT

    def run(self, watch: Watch | None = None) -> Message:
        """Return the reply, which may hold an error."""
        reply = self._ask(watch)
        if self.optimum and (reply.parts.get("count") or reply.parts.get("counts")):
            best = self._ask(watch, operation="solve", exact=True)
            if best.header.get("status") != "optimal":
                return best if "error" in best.header else out_of_time()
            reply.header["bound"] = best.header["bound"]
        return reply

    def _ask(self, watch: Watch | None, **fields: Any) -> Message:
        header = self.request.header | fields
        if self.deadline is not None:
            left = round((self.deadline - time.time()) * 1e9)
            header["nanoseconds"] = max(1, min(left, header["nanoseconds"]))
        return engine.exchange(Message(header, self.request.parts), watch)


def run_here(
    key: _Key, task: Task, receive: Callable[[_Key, Message], bool | None], tick: Callable[[], None]
) -> bool | None:
    """Run a task in this process, as `Pool.run` would elsewhere."""
    try:
        reply = task.run(lambda *_: tick())
    except KeyboardInterrupt as interrupt:
        if (parting := stopping.take_reply(interrupt)) and task.kept:
            receive(key, parting)
        raise
    return receive(key, reply)


def out_of_time() -> Message:
    """Return the reply of a job that its time limit stopped."""
    return Message({"error": {"kind": "time", "message": ""}})


_revoked: set[str] = set()  # in a Dask worker, the leases that it has been told are over


def _revoke(path: str) -> None:
    _revoked.add(path)


@dataclass(frozen=True)
class _Lease:
    """A file that exists while the caller waits.

    An executor cannot stop a task that has begun, so tasks on the caller's machine watch this.
    Those on a Dask cluster's other machines are told.
    """

    path: str
    place: tuple[str, int, int] | None

    def watch(self) -> Watch:
        visible = self.place and _place(self.path) == self.place

        def check(*_: object) -> None:
            if self.path in _revoked or (visible and not os.path.exists(self.path)):
                raise stopping.AbandonedError

        return check

    def end(self) -> None:
        with suppress(OSError):
            os.remove(self.path)


def _place(path: str) -> tuple[str, int, int] | None:
    """Identify a file's folder among those of all machines and containers."""
    try:
        folder = os.stat(os.path.dirname(path))
    except OSError:
        return None
    return platform.node(), folder.st_dev, folder.st_ino


def _new_lease() -> _Lease | None:
    try:
        descriptor, path = tempfile.mkstemp(prefix="resdom-")
    except OSError:  # without one, abandoned tasks run to their end
        return None
    os.close(descriptor)
    return _Lease(path, _place(path))


def resdom_task(task: Task, sharers: int, lease: _Lease | None) -> Message | None:
    """Run a task on a worker, or return None if it is lost. Dask shows this function's name."""
    from resdom._transport.worker import WorkerLostError

    header = task.request.header | {"sharers": sharers}
    if worker := dask_client.current_worker():
        header["threads"] = header["threads"] or 1
        share = (worker.memory_manager.memory_limit or 0) / worker.state.nthreads
        header["memory_limit"] = header["memory_limit"] or int(_DASK_MEMORY_SHARE * share)
    watch = lease.watch() if lease else None
    try:
        if watch:
            watch(0, None)
        return replace(task, request=Message(header, task.request.parts)).run(watch)
    except stopping.AbandonedError as stop:
        return stopping.take_reply(stop)
    except WorkerLostError:
        return None


class Pool:
    """An executor, and what can be learnt of its workers."""

    def __init__(self, executor: ExecutorLike) -> None:
        given: Any = executor.get_executor() if hasattr(executor, "get_executor") else executor
        if isinstance(executor, type) or not hasattr(given, "submit"):
            raise InputError(
                "executor must be a concurrent.futures executor, such as "
                f"ProcessPoolExecutor(), or a Dask client, not {executor!r:.60}"
            )
        self._executor: Executor = given
        self._cluster = dask_client.Cluster.behind(given)
        self._losses: tuple[type[Exception], ...] = (BrokenExecutor,)
        if self._cluster:
            self._losses += self._cluster.losses

    @property
    def slots(self) -> int:
        """How many tasks run at once, for now."""
        return max(1, self._slots_by_host().total())

    def _slots_by_host(self) -> Counter[str]:
        if self._cluster:
            return self._cluster.slots()
        # Executors have no public way to tell their size.
        return Counter({"": getattr(self._executor, "_max_workers", None) or os.cpu_count() or 1})

    def run(
        self,
        tasks: Iterable[tuple[_Key, Task]],
        receive: Callable[[_Key, Message], bool | None],
        tick: Callable[[], None],
        total: int | None = None,
    ) -> None:
        """Call `receive` with each task's key and reply, as they come, until it returns True.

        Only a few tasks are taken ahead. One whose worker is lost for good runs here.
        `tick` is called during every wait, and may raise. On Ctrl-C, the tasks that have
        begun are stopped, and what they have found is received too.
        """
        waiting = iter(tasks)
        pending: dict[Future[Message | None], tuple[_Key, Task]] = {}
        finished: SimpleQueue[Future[Message | None]] = SimpleQueue()
        lease = _new_lease()
        try:
            while True:
                while len(pending) < _LOOK_AHEAD * self.slots and (item := next(waiting, None)):
                    future = self._submit(item[1], total, lease)
                    pending[future] = item
                    future.add_done_callback(finished.put)
                if not pending:
                    return
                try:
                    future = finished.get(timeout=_WAIT_SECONDS)
                except Empty:
                    tick()
                    continue
                key, task = pending[future]
                try:
                    reply = future.result()
                except self._losses:
                    reply = None
                del pending[future]
                if reply is None:
                    enough = run_here(key, task, receive, tick)
                else:
                    enough = receive(key, reply)
                if enough:
                    return
        except KeyboardInterrupt:
            for future, reply in self._wind_up(pending, lease):
                receive(pending[future][0], reply)
            raise
        finally:
            self._cancel(pending)
            if lease:
                lease.end()

    def _wind_up(
        self, pending: Mapping[Future[Message | None], tuple[object, Task]], lease: _Lease | None
    ) -> Iterator[tuple[Future[Message | None], Message]]:
        """Stop the tasks, and yield the replies of those that have something to keep."""
        kept = [future for future, (_, task) in pending.items() if task.kept]
        if not kept:
            return
        if not self._cluster:  # Dask would drop the results of running tasks too
            self._cancel(pending)
        if lease:
            lease.end()
            if self._cluster:
                self._cluster.tell_workers(_revoke, lease.path)

        def ended() -> bool:
            time.sleep(_WAIT_SECONDS)
            return all(future.done() for future in kept)

        stopping.patiently(ended)
        for future in kept:
            if future.done() and not future.cancelled():
                error = future.exception()  # a terminal's Ctrl-C reaches a pool's processes too
                reply = stopping.take_reply(error) if error else future.result()
                if reply and "error" not in reply.header:
                    yield future, reply

    def _cancel(self, futures: Iterable[Future[Message | None]]) -> None:
        if self._cluster:
            self._cluster.cancel(futures)
        else:
            for future in futures:
                future.cancel()

    def _submit(
        self, task: Task, total: int | None, lease: _Lease | None
    ) -> Future[Message | None]:
        crowd = max([1, *self._slots_by_host().values()])
        sharers = min(crowd, total or crowd)
        try:
            return (self._cluster or self._executor).submit(resdom_task, task, sharers, lease)
        except BrokenExecutor:
            lost: Future[Message | None] = Future()
            lost.set_result(None)
            return lost
