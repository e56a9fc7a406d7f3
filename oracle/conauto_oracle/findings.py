"""From a wrong answer to a distinct, shrunk failure."""

from __future__ import annotations

from dataclasses import dataclass

from .edits import Kind, features_of
from .isolation import Runner
from .judging import Fault, is_fair, judge
from .referees import RefereesDisagree
from .report import Failure, reproducer
from .shrinking import Graphs, shrink
from .trials import Trial

#: Faults of chance get this many tries to show again in a fresh process.
_REPLAYS = 3


@dataclass
class _Finding:
    trial: Trial
    fault: Fault
    source: str
    features: Kind
    occurrences: int = 1


def _symptom(trial: Trial, fault: Fault) -> tuple[str, ...]:
    return trial.operation, fault.kind, fault.cause


class Findings:
    """Two faults are one if they have one symptom, and one needs only features of the other."""

    def __init__(self, runner: Runner, timeout: float, shrink_seconds: float) -> None:
        self._runner = runner
        self._timeout = timeout
        self._shrink_seconds = shrink_seconds
        self._found: list[_Finding] = []

    def __len__(self) -> int:
        return len(self._found)

    def kinds(self) -> list[Kind]:
        """The features that each fault needs. The null graph has no neighbours to explore."""
        return [found.features for found in self._found if "null" not in found.features]

    def expects_hang(self, trial: Trial) -> bool:
        """Whether the trial would likely spend its time limit on a fault that is known."""
        return any(
            known.fault.kind == "hang"
            and known.trial.operation == trial.operation
            and known.trial.size[0] <= trial.size[0]
            and known.features <= features_of(*trial.graphs)
            for known in self._found
        )

    def add(self, trial: Trial, fault: Fault, source: str) -> None:
        features = features_of(*trial.graphs)
        alike = [f for f in self._found if _symptom(f.trial, f.fault) == _symptom(trial, fault)]
        for known in alike:
            if known.features < features or (
                known.features == features and known.trial.size <= trial.size
            ):
                known.occurrences += 1
                return
        # A hang is left as it was confirmed: each step would cost the whole time limit.
        if fault.kind != "hang":
            trial, fault = self._shrunk(trial, fault)
        new = _Finding(trial, fault, source, features_of(*trial.graphs))
        for known in alike:
            if new.features <= known.features:
                new.occurrences += known.occurrences
                self._found.remove(known)
        self._found.append(new)

    def _shrunk(self, trial: Trial, fault: Fault) -> tuple[Trial, Fault]:
        symptom = _symptom(trial, fault)

        def shows(candidate: Trial) -> bool:
            nonlocal trial, fault
            try:
                if not is_fair(candidate):
                    return False
                found = judge(candidate, self._runner.run(candidate, self._timeout))
            except RefereesDisagree:
                return False
            if found is None or _symptom(candidate, found) != symptom:
                return False
            trial, fault = candidate, found
            return True

        def fails(graphs: Graphs) -> bool:
            return shows(trial._replace(graphs=graphs))

        if trial.repeated:
            shows(trial._replace(repeated=False))
        shrink(trial.graphs, fails, self._shrink_seconds)
        self._runner.reset()
        if not any(shows(trial) for _ in range(_REPLAYS)):
            caveat = "; not when tried again alone, so it depends on earlier calls or on chance"
            fault = fault._replace(message=fault.message + caveat)
        return trial, fault

    def failures(self, seed: int, setup: str | None) -> tuple[Failure, ...]:
        """The failures, those with the fewest features and the smallest graphs first."""
        return tuple(
            Failure(
                operation=found.trial.operation,
                kind=found.fault.kind,
                graphs=found.trial.graphs,
                message=found.fault.message,
                expected=found.fault.expected,
                actual=found.fault.actual,
                reproducer=reproducer(found.trial, setup),
                seed=seed,
                source=found.source,
                occurrences=found.occurrences,
            )
            for found in sorted(self._found, key=lambda f: (len(f.features), f.trial.size))
        )
