"""Break the engine's rules one at a time, and see that some test fails for each.

With WORDS, try only the mutants whose names hold one of them.
"""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

import click

from .copies import ROOT, Copy, folder_option, work_folder
from .mutants import MUTANTS
from .special_builds import narrow_hash

_TESTS = ["tests/reliability/test_pruning.py", "property_tests/test_collections.py"]
_SECONDS = 300


def plain(folder):
    copy = Copy(folder, CONAUTO_CFLAGS="-O1")
    copy.build()
    return copy


@contextmanager
def mutated(copy, mutant):
    """Afterwards the module and its build products are as before, so nothing is compiled twice."""
    source = copy.folder / "conauto_alg" / "engine" / f"{mutant.module}.py"
    files = copy.folder.glob(f"**/{source.resolve().parent.name}/{source.stem}.*")
    saved = [(path, path.read_bytes(), path.stat().st_mtime_ns) for path in files]
    try:
        source.write_text(source.read_text().replace(mutant.old, mutant.new))
        copy.build()
        yield
    finally:
        for path, content, changed in saved:
            path.write_bytes(content)
            os.utime(path, ns=(changed, changed))


def first_failure(copy):
    """The first test that fails, or None."""
    command = ["-m", "pytest", "-qx", "--tb=no", "-p", "no:cacheprovider", *_TESTS]
    try:
        outcome = copy.python(*command, capture_output=True, text=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        return "a hang"
    if outcome.returncode < 0:
        return "a crash"
    if failed := re.search(r"(?m)^FAILED \S+::(\S+)", outcome.stdout):
        return failed[1]
    if outcome.returncode:
        sys.exit(f"the tests did not run:\n{outcome.stdout}{outcome.stderr}")
    return None


def survivors(mutants, copy):
    copy.require_own_engine()
    if failure := first_failure(copy):
        sys.exit(f"the engine fails even as it is, with {failure}")
    for mutant in mutants:
        with mutated(copy, mutant):
            failure = first_failure(copy)
        print(f"{mutant.name:56}{failure or 'SURVIVED'}", flush=True)
        if not failure:
            yield mutant


@click.command(help=__doc__)
@click.argument("words", nargs=-1)
@folder_option
def main(words, folder):
    chosen = [m for m in MUTANTS if not words or any(word in m.name for word in words)]
    if not chosen:
        raise click.UsageError("no mutant has such a name")
    for mutant in chosen:
        source = ROOT / "conauto_alg" / "engine" / f"{mutant.module}.py"
        if source.read_text().count(mutant.old) != 1:
            sys.exit(f"update the mutant {mutant.name!r}: {source.name} has changed")
    alive = []
    with work_folder(folder) as folder:
        for build in (plain, narrow_hash):
            if mutants := [m for m in chosen if m.narrow == (build is narrow_hash)]:
                alive += survivors(mutants, build(folder / build.__name__))
    print(f"{len(chosen) - len(alive)} of {len(chosen)} mutants were caught")
    sys.exit(1 if alive else 0)


if __name__ == "__main__":
    main()
