"""Times `conauto unique` and `census` beside nauty's tools, and two jobs beside one.

Run as `python -m benchmarks.collections`. The input is the graphs on 10 vertices, or a tenth of
them, renumbered at random. Whole commands are timed, start-up included, and their answers are
compared. The one-core runs are pinned, since `shortg` runs `sort` beside itself.
"""

from __future__ import annotations

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

CONAUTO = [sys.executable, "-m", "conauto_alg.cli"]
MOST_TIMES_NAUTY = 2.0
LEAST_SPEED_UP = 1.6
MOST_MEMORY_GROWTH = 1.1
RUNS = 2


class Timing(NamedTuple):
    """Seconds on the clock, the largest process's peak memory, and the standard output."""

    seconds: float
    megabytes: float
    output: bytes


def nauty(name: str) -> str:
    """The path of one of nauty's tools."""
    return shutil.which(f"nauty-{name}") or shutil.which(name) or sys.exit(f"{name} is missing")


def timed(command: list[str | Path], one_core: bool = True) -> Timing:
    """The quickest of a few runs."""
    cores = os.sched_getaffinity(0)
    timings = []
    for _ in range(RUNS):
        os.sched_setaffinity(0, {min(cores)} if one_core else cores)
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            os.sched_setaffinity(0, cores)
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"{command} failed")
        timings.append(Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, output))
    return min(timings)


def report(name: str, first: float, second: float, low: float = 0, high: float = 1e9) -> None:
    """Print two figures and their ratio."""
    ratio = first / second
    verdict = "" if low <= ratio <= high else f"  misses the target of {low or high}"
    print(f"{name:<44}{first:>8.2f}{second:>8.2f}{ratio:>7.2f}{verdict}", flush=True)


def count_lines(path: Path) -> int:
    """Without holding the file, since a child's peak memory starts from its parent's."""
    with path.open("rb") as file:
        return sum(1 for _ in file)


def compare_on(part: str, folder: str) -> float:
    """Run the comparisons on a part of the graphs, and return the megabytes of the census."""
    made, graphs, ours, theirs = (Path(folder, f"{name}.g6") for name in "abcd")
    subprocess.run([nauty("geng"), "-q", "10", part, made], check=True)
    subprocess.run([nauty("ranlabg"), "-q", "-S1", made, graphs], check=True)
    print(f"{count_lines(graphs):,} graphs on 10 vertices")

    commands = {
        "unique": [*CONAUTO, "unique", graphs, "-o", ours],
        "census": [*CONAUTO, "census", graphs, "--csv"],
    }
    alone = {name: timed(command) for name, command in commands.items()}
    shortg = timed([nauty("shortg"), "-q", graphs, theirs])
    countg = timed([nauty("countg"), "-q", "-1", "--a", graphs])
    if count_lines(ours) != count_lines(theirs):
        sys.exit("unique and shortg disagree")
    if alone["census"].output.replace(b",", b" ").split()[2:] != countg.output.split():
        sys.exit("census and countg disagree")
    for name, label, peer in (("unique", "shortg", shortg), ("census", "countg --a", countg)):
        report(f"{name} / {label}, s", alone[name].seconds, peer.seconds, high=MOST_TIMES_NAUTY)

    for name, command in commands.items():
        two = timed([*command, "--jobs", "2"], one_core=False).seconds
        report(f"{name}, one job / two jobs, s", alone[name].seconds, two, low=LEAST_SPEED_UP)
    return alone["census"].megabytes


def main() -> None:
    """Run every comparison."""
    compileall.compile_dir(Path(__file__).parents[1] / "conauto_alg", quiet=1)  # as installing does
    print(f"{'first / second':<44}{'first':>8}{'second':>8}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        tenth, whole = compare_on("0/10", folder), compare_on("0/1", folder)
    report("census of all / of a tenth, MB", whole, tenth, high=MOST_MEMORY_GROWTH)


if __name__ == "__main__":
    main()
