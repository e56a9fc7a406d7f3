"""What `canon`, `unique` and `census` share: their options, workers, progress bar and output."""

from __future__ import annotations

import functools
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager
from typing import IO, Any

import click
import numpy as np

from ..batches.feed import LINE_FORMATS, Batch
from ..batches.run import Part, Run
from ..batches.spelling import Spelling
from ..errors import GraphError, SearchTimeout
from ..formats.registry import FORMATS, format_named, format_of_suffix
from ..formats.streams import suffix_of
from .options import FILE, Command, input_options, timeout_option
from .progress import QUIET_SECONDS
from .status import TIME_LIMIT, complain, fail

_MARKS = {"sparse6": b":", "digraph6": b"&"}
_DREADNAUT_OPENING = re.compile(rb"(?m)^n=.*?( d)? g$")

output_option = click.option(
    "-o", "--output", type=FILE, default="-", help="The file to write, whole or not at all."
)
to_option = click.option(
    "--to", metavar="NAME", help="The format to write, if not the suffix's or else the input's."
)
keep_going_option = click.option(
    "--keep-going", is_flag=True, help="Report a graph that passes --timeout, and go on without it."
)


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


class GraphWriter:
    """Writes graphs in the format that is asked for, or else in that of the first input."""

    def __init__(self, run: Run, stream: IO[bytes], path: str, to: str | None) -> None:
        self._stream, self._several_files = stream, len(run.inputs) > 1
        asked = format_named(to) if to else format_of_suffix(suffix_of(path))
        if to is None and suffix_of(path) == ".txt":
            asked = None  # too common a suffix to mean an edge list
        self._spelling = None if asked is None else Spelling(asked, strict=True)
        self._written, self._after_digraph = 0, False

    def spelling(self, first: Batch) -> Spelling:
        """The format, which the first batch settles."""
        if self._spelling is None:
            own = FORMATS.get(first.format or "")
            fits = own is not None and (own.collection or not self._several_files)
            self._spelling = Spelling(str(first.format) if fits else "json", strict=False)
        return self._spelling

    def write(self, batch: Batch, text: bytes, count: int) -> None:
        """Write the text of so many graphs, at once, so that a pipe sees it."""
        name = self.spelling(batch).format
        self._written += count
        if self._written > 1 and not FORMATS[name].collection:
            able = ", ".join(other for other in FORMATS if FORMATS[other].collection)
            raise GraphError(f"{name} holds one graph, and there are more; use --to with {able}")
        if name == "dreadnaut":
            text = _DREADNAUT_OPENING.sub(self._with_direction_reset, text)
        send(self._stream, text)

    def _with_direction_reset(self, opening: re.Match[bytes]) -> bytes:
        """dreadnaut takes every graph after a digraph as directed, until it is told otherwise."""
        after_digraph, self._after_digraph = self._after_digraph, bool(opening[1])
        return b"-d\n" * (after_digraph and not opening[1]) + opening[0]

    def copy(self, part: Part, chosen: np.ndarray) -> None:
        """Write the chosen graphs of a part. Lines that need no converting stay as they are."""
        spelling, count = self.spelling(part.batch), int(np.count_nonzero(chosen))
        if part.batch.text and spelling.format in LINE_FORMATS:
            lines = part.lines(chosen)
            if not spelling.strict or _are_all(spelling.format, lines, count):
                self.write(part.batch, lines, count)
                return
        self.write(part.batch, b"".join(map(spelling.write, part.graphs(chosen))), count)


def _are_all(name: str, lines: bytes, count: int) -> bool:
    """Whether all lines are in this format. The marks occur nowhere but at the start of a line."""
    if name in _MARKS:
        return lines.count(_MARKS[name]) == count
    return not any(mark in lines for mark in _MARKS.values())


def send(stream: IO[bytes], text: bytes) -> None:
    """Write, and flush standard output. Flushing a compressed file would change its bytes."""
    rest = memoryview(text)
    while rest:  # under `python -u`, standard output may take only a part
        rest = rest[stream.write(rest) :]
    if stream is sys.stdout.buffer:
        stream.flush()
