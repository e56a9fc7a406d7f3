"""The run of a check: which case comes next, and what a time-out means."""

from __future__ import annotations

import math
import operator
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Real
from typing import Any

from .cases import PATHS, Case, Source, path_pair, sources, suspect_source
from .edits import Kind
from .findings import Findings
from .implementation import ON_ONE_GRAPH, Implementation
from .isolation import IsolatedRunner, Runner
from .judging import is_fair, judge
from .referees import RefereesDisagree
from .report import Note, Report
from .trials import Mishap, Trial

#: Even trying every permutation is quick up to this many vertices.
_TRIVIAL_SIZE = 7
#: A time-out is a fault only after a second try with this many times the limit.
_SECOND_CHANCE = 10
#: No algorithm is this many times slower on a path than on the path of one vertex less.
_CLIFF = 200
#: Sources are charged a modelled time, so that a seed repeats a run: seconds for a trial, and for
#: each vertex and edge. Only a call of more than `_SLOW_CALL` seconds is charged what it took.
_TRIAL_COST, _ITEM_COST, _SLOW_CALL = 4e-4, 1e-5, 0.02
_SHRINK_SECONDS = 5.0


def check(
    implementation: Implementation,
    *,
    budget: float = 60,
    seed: int = 0,
    timeout: float = 1,
    timeouts_fail: bool = False,
    max_vertices: int = 130,
    max_trials: int | None = None,
    max_failures: int | None = None,
    isolate: bool = True,
    progress: Callable[[int, int], object] | None = None,
) -> Report:
    """Look for faults in a program for `budget` seconds, or until `max_trials` or `max_failures`.

    A call gets `timeout` seconds. Passing them is a fault only on trivial graphs, since a right
    program may be slow; with `timeouts_fail` it is one on any graph. The program runs in a child
    process; with `isolate=False` it runs in this one, for debuggers, and has no time limit.
    `progress` is called often with the numbers of trials and of faults so far.

    >>> by_size = Implementation("by size", is_isomorphic=lambda g, h: len(g) == len(h))
    >>> check(by_size, max_failures=1).failures[0].kind
    'false positive'
    """
    if not isinstance(implementation, Implementation):
        raise TypeError(f"expected an Implementation, not {type(implementation).__name__}")
    optional = {"max_trials": max_trials, "max_failures": max_failures}
    numbers = {"budget": budget, "timeout": timeout, "max_vertices": max_vertices}
    for name, value in (numbers | optional).items():
        if not (isinstance(value, Real) and value > 0) and (value is not None or name in numbers):
            raise ValueError(f"{name} must be a positive number, not {value!r}")
    if timeout > 10**5:
        raise ValueError(f"timeout must be at most 100000 seconds, not {timeout!r}")
    limits = _Limits(
        budget, timeout, timeouts_fail, max_trials or math.inf, max_failures or math.inf
    )
    runner = (IsolatedRunner if isolate else Runner)(implementation)
    try:
        return _Run(implementation, runner, limits).report(
            operator.index(seed), max_vertices, progress
        )
    finally:
        runner.reset()


def as_test(implementation: Implementation, **settings: Any) -> Callable[[], None]:
    """A test that fails with the report of `check`: write `test_mine = as_test(mine)`."""

    def test() -> None:
        report = check(implementation, **settings)
        if not report.ok:
            raise AssertionError(str(report))

    return test


@dataclass(frozen=True)
class _Limits:
    budget: float
    timeout: float
    timeouts_fail: bool
    trials: float
    failures: float


def _timed_out(outcome: list[Any] | Mishap) -> bool:
    return isinstance(outcome, Mishap) and outcome.kind == "hang"


class _Run:
    def __init__(self, implementation: Implementation, runner: Runner, limits: _Limits) -> None:
        self._implementation = implementation
        self._runner = runner
        self._limits = limits
        self._findings = Findings(runner, limits.timeout, _SHRINK_SECONDS)
        self._trials: Counter[str] = Counter()
        self._timeouts: list[Note] = []
        self._disagreements: list[Note] = []
        self._start = time.monotonic()

    def report(
        self, seed: int, max_vertices: int, progress: Callable[[int, int], object] | None
    ) -> Report:
        supports = frozenset(self._implementation.supports)
        finished: list[tuple[int, Kind]] = []
        streams = {
            source: self._work_through(source)
            for source in sources(supports, seed, max_vertices, finished)
        }
        suspects = None
        while streams and not self._is_over():
            source = min(streams, key=lambda source: source.spent / source.share)
            turn = source.spent / source.share
            if not next(streams[source], False):
                del streams[source]
            if suspects is None and self._findings.kinds():
                suspects = suspect_source(self._findings.kinds, seed, max_vertices)
                suspects.spent = suspects.share * turn
                streams[suspects] = self._work_through(suspects)
            if progress:
                progress(self._trials.total(), len(self._findings))
        return Report(
            name=self._implementation.name,
            version=self._implementation.version,
            supports=supports,
            seed=seed,
            seconds=time.monotonic() - self._start,
            failures=self._findings.failures(seed, self._implementation.setup),
            timeouts=tuple(self._timeouts),
            disagreements=tuple(self._disagreements),
            trials=dict(self._trials),
            exhausted={kind: size for size, kind in sorted(finished, key=lambda block: block[0])},
        )

    def _is_over(self) -> bool:
        """Never before the first trial: a check that has asked nothing must not pass."""
        return bool(self._trials) and (
            time.monotonic() - self._start >= self._limits.budget
            or self._trials.total() >= self._limits.trials
            or len(self._findings) >= self._limits.failures
        )

    def _work_through(self, source: Source) -> Iterator[bool]:
        """Pauses after each trial, so that one slow case cannot keep the other sources waiting."""
        for case in source.cases:
            source.spent += _TRIAL_COST
            graphs = case.questions[0]
            try:
                case.confirm_construction()
                for trial in self._trials_of(case):
                    graphs = trial.graphs
                    if trial.size[0] > source.largest:
                        break
                    if is_fair(trial) and not self._findings.expects_hang(trial):
                        self._try(trial, source)
                        yield True
            except RefereesDisagree as error:
                self._disagreements.append(Note(graphs, f"{source.name}: {error}"))
            yield True

    def _trials_of(self, case: Case) -> list[Trial]:
        return [
            Trial(operation, graphs, case.repeated)
            for graphs in case.questions
            for operation in self._implementation.operations
            if (operation in ON_ONE_GRAPH) == (len(graphs) == 1)
        ]

    def _try(self, trial: Trial, source: Source) -> None:
        outcome, seconds = self._timed(trial)
        self._trials[source.name] += 1
        source.spent += (
            seconds if seconds > _SLOW_CALL else _TRIAL_COST + _ITEM_COST * sum(trial.size)
        )
        if _timed_out(outcome):
            if not self._should_be_quick(trial, source):
                size = trial.size[0]
                message = f"{trial.operation} on {size} vertices ({source.name})"
                self._timeouts.append(Note(trial.graphs, message))
                source.largest = size * 3 // 4
                return
            outcome = self._runner.run(trial, self._limits.timeout * _SECOND_CHANCE)
        if fault := judge(trial, outcome):
            self._findings.add(trial, fault, source.name)

    def _timed(self, trial: Trial) -> tuple[list[Any] | Mishap, float]:
        start = time.monotonic()
        return self._runner.run(trial, self._limits.timeout), time.monotonic() - start

    def _should_be_quick(self, trial: Trial, source: Source) -> bool:
        size = trial.size[0]
        if self._limits.timeouts_fail or size <= _TRIVIAL_SIZE:
            return True
        if source.name != PATHS:
            return False
        shorter = trial._replace(graphs=path_pair(size - 1)[: len(trial.graphs)])
        quick = self._limits.timeout * _SECOND_CHANCE / _CLIFF
        return any(self._timed(shorter)[1] < quick for _ in range(4))  # the first starts a process
