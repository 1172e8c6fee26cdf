"""A Dask cluster as a place to run tasks. Dask is never imported: its user has done that."""

import inspect
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, Self

_RECOUNT_SECONDS = 0.5


class Cluster:
    """The workers that one of Dask's executors may use.

    Tasks go to its client, since the executor's own futures log an error
    when one is cancelled as it finishes.
    """

    def __init__(self, client: Any, options: dict[str, Any]) -> None:
        self.losses: tuple[type[Exception], ...] = (sys.modules["distributed"].KilledWorker,)
        self._client = client
        # Equal requests are still separate tasks.
        self._options: dict[str, Any] = options | {"pure": False}
        self._slots: Counter[str] = Counter()
        self._counted = float("-inf")

    @classmethod
    def behind(cls, executor: Any) -> Self | None:
        """Return the cluster of what `Client.get_executor` gave, or None for another executor."""
        distributed = sys.modules.get("distributed")
        client = getattr(executor, "_client", None)
        if distributed and isinstance(client, distributed.Client):
            return cls(client, getattr(executor, "_kwargs", {}))
        return None

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return self._client.submit(function, *arguments, **self._options)

    def cancel(self, futures: Iterable[Any]) -> None:
        if (unfinished := list(futures)) and self._client.status == "running":
            self._client.cancel(unfinished)

    def tell_workers(self, function: Callable[..., Any], *arguments: Any) -> None:
        """Call a quick function on every worker that answers, even if it is busy."""
        if self._client.status == "running":
            self._client.run(function, *arguments, on_error="ignore")

    def slots(self) -> Counter[str]:
        """Return how many tasks each host runs at once. Workers come and go."""
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            self._slots = Counter()
            for worker in self._workers():
                self._slots[worker["host"]] += self._capacity(worker)
            self._counted = time.monotonic()
        return self._slots

    def _workers(self) -> list[dict[str, Any]]:
        describe = self._client.scheduler_info
        # Some versions describe only a few workers unless asked for all.
        every = {"n_workers": -1} if "n_workers" in inspect.signature(describe).parameters else {}
        workers = describe(**every).get("workers", {})
        wanted = self._options.get("workers")
        if wanted is None or self._options.get("allow_other_workers"):
            return list(workers.values())
        names = {wanted} if isinstance(wanted, str | int) else set(wanted)
        chosen = [
            worker
            for address, worker in workers.items()
            if names & {address, address.partition("://")[2], worker["name"], worker["host"]}
        ]
        # The scheduler also resolves host names, so no match may still mean any of them.
        return chosen or list(workers.values())

    def _capacity(self, worker: dict[str, Any]) -> int:
        needs = self._options.get("resources") or {}
        shares = [worker["resources"].get(name, 0) // need for name, need in needs.items() if need]
        return int(min([worker["nthreads"], *shares]))


def current_worker() -> Any:
    """Return the Dask worker whose task this is, or None."""
    with suppress(KeyError, AttributeError, ValueError):
        return sys.modules["distributed"].get_worker()
    return None
