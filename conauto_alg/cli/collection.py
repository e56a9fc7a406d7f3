"""What `canon`, `unique` and `census` share: their options, workers and progress bar."""

from __future__ import annotations

import functools
import os
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from ..batches.feed import Batch
from ..batches.run import Run
from ..errors import SearchTimeout
from .options import FILE, Command, input_options, timeout_option
from .progress import QUIET_SECONDS
from .status import TIME_LIMIT, complain, fail

to_option = click.option(
    "--to", metavar="NAME", help="The format to write, if not the suffix's or else the input's."
)
keep_going_option = click.option(
    "--keep-going", is_flag=True, help="Report a graph that passes --timeout, and go on without it."
)


def check_side_file(run: Run, option: str, path: str | None, output: str) -> None:
    """Refuse a second output that would replace the first, or an input."""
    if path is None or path == "-":
        return
    if os.path.realpath(path) == os.path.realpath(output):
        raise click.UsageError(f"{option} and --output name the same file")
    if os.path.realpath(path) in map(os.path.realpath, run.inputs):
        raise click.UsageError(f"{option} would overwrite the input {path}")


def collection_options(command: Command) -> Command:
    """Add the files and the options of a pass over them. The command gets them as `run`."""

    @click.argument("files", type=FILE, nargs=-1, required=True)
    @click.option(
        "-j",
        "--jobs",
        type=click.IntRange(0),
        metavar="N",
        help="Use N processes, or every core for 0.",
    )
    @click.option("--scheduler", metavar="ADDRESS", help="Use the Dask cluster at this address.")
    @timeout_option
    @input_options
    @functools.wraps(command)
    def running(
        files: tuple[str, ...],
        jobs: int | None,
        scheduler: str | None,
        timeout: float | None,
        reading: dict[str, Any],
        keep_going: bool = True,
        **arguments: Any,
    ) -> None:
        late = 0

        def report(error: SearchTimeout) -> None:
            nonlocal late
            late += 1
            complain(str(error), "warning")

        with _client(scheduler) as client:
            run = Run(
                inputs=list(files),
                reading=reading,
                jobs=jobs,
                executor=client,
                timeout=timeout,
                on_timeout=report if keep_going else None,
            )
            try:
                command(run, **arguments)
            except BrokenExecutor:
                fail("a worker process was killed, perhaps for want of memory")
        if late:
            fail(f"{late:,} graph{'s' * (late > 1)} passed the time limit", TIME_LIMIT)

    return running


@contextmanager
def _client(address: str | None) -> Iterator[Any]:
    if address is None:
        yield None
        return
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ImportError("--scheduler needs Dask: pip install 'conauto-alg[dask]'") from None
    from concurrent.futures import CancelledError

    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        fail(f"cannot reach a Dask scheduler at {address}: {error}")
    with client:
        try:
            yield client
        except (KilledWorker, CancelledError) as error:
            fail(f"the cluster gave up a batch: {error}")


@contextmanager
def progress_bar(run: Run, *outputs: str | None) -> Iterator[None]:
    """Show the run's progress if standard error is a terminal that the `outputs` do not use."""
    if not sys.stderr.isatty() or ("-" in outputs and sys.stdout.isatty()):
        yield
        return
    sizes = {file: os.path.getsize(file) for file in run.inputs if os.path.isfile(file)}
    total = sum(sizes.values()) if sizes.keys() == set(run.inputs) else None
    reached: dict[str | None, int] = {}
    start, so_far = time.monotonic(), 0
    update: Callable[..., None] | None = None

    def show(done: int, batch: Batch) -> None:
        nonlocal update, so_far
        so_far += batch.reached - reached.get(batch.name, 0)
        reached[batch.name] = batch.reached
        seconds = time.monotonic() - start
        if seconds < QUIET_SECONDS:
            return
        if update is None:
            from rich.console import Console
            from rich.progress import Progress

            bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            update = functools.partial(bar.update, bar.add_task("", total=total))
            stack.enter_context(bar)
        update(completed=so_far, description=f"{done:,} graphs, {done / seconds:,.0f} a second")

    with ExitStack() as stack:
        run.progress = show
        yield
