"""Where batches run: in this process, in a pool of our own, or on the caller's executor."""

from __future__ import annotations

import operator
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from .feed import Batch
from .jobs import Job, Outcome

# Long enough to hide the cost of sending a batch, and short enough to share out the last ones.
_SECONDS_HERE = 0.04
_SECONDS_ON_DASK = 0.25
# Batches under way for each worker. Outcomes are taken in order, so one slow batch must not
# leave the other workers idle at once.
_BATCHES_PER_WORKER = 8

_abandoned: Any = None  # in a process of our own pool: the flag that tells it to stop


class Workers(NamedTuple):
    """`submit` returns a future. It is None if batches run here, one at a time."""

    submit: Callable[[Job, Batch], Any] | None
    #: How many batches to keep under way. A cluster may grow, so it is asked now and then.
    window: Callable[[], int]
    #: How long a batch should take.
    seconds: float = _SECONDS_HERE


def check_workers(jobs: int | None, executor: Any) -> None:
    """Refuse arguments that name no workers."""
    if jobs is not None and operator.index(jobs) < 0:
        raise ValueError(f"jobs must be a number of processes, or 0 for every core, not {jobs}")
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise TypeError(
            "executor must be a concurrent.futures executor or a Dask client, "
            f"not {type(executor).__name__}"
        )


@contextmanager
def open_workers(jobs: int | None, executor: Any) -> Iterator[Workers]:
    """The workers that the arguments name. An executor of the caller's is left running."""
    if executor is None:
        count = 1 if jobs is None else jobs or _cores()
        if count == 1:
            yield Workers(None, lambda: 1)
        else:
            with _own_pool(count) as submit:
                yield Workers(submit, lambda: _BATCHES_PER_WORKER * count)
    elif hasattr(executor, "nthreads"):
        yield Workers(
            partial(_submit_to_dask, executor),
            lambda: _BATCHES_PER_WORKER * (jobs or sum(executor.nthreads().values()) or 1),
            _SECONDS_ON_DASK,
        )
    else:
        count = jobs or getattr(executor, "_max_workers", None) or _cores()
        yield Workers(
            lambda job, batch: executor.submit(partial(job, batch)),
            lambda: _BATCHES_PER_WORKER * count,
        )


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _submit_to_dask(client: Any, job: Job, batch: Batch) -> Any:
    """The batch is part of the task, so the scheduler can run it again if its worker is lost."""
    return client.submit(partial(job, batch), key=f"conauto-{os.urandom(16).hex()}", pure=False)


@contextmanager
def _own_pool(count: int) -> Iterator[Callable[[Job, Batch], Any]]:
    """Processes, since small graphs spend much of their time holding the interpreter lock."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import RawValue

    abandoned = RawValue("b", 0)
    pool = ProcessPoolExecutor(count, initializer=_start_process, initargs=(abandoned,))
    try:
        yield lambda job, batch: pool.submit(_run_in_process, job, batch)
    finally:
        abandoned.value = 1
        pool.shutdown(cancel_futures=True)


def _start_process(abandoned: Any) -> None:
    global _abandoned
    _abandoned = abandoned
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C for all
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    parent_process().join()  # type: ignore[union-attr]
    os._exit(1)


def _run_in_process(job: Job, batch: Batch) -> Outcome:
    return job(batch, _abandoned)
