"""Install the package into clean environments outside the checkout, and use it there.

Give the Python interpreters to try. Each gets each route; with --one-route-each they take the
routes in turn. The git route installs the last commit. With --lowest, the first interpreter also
runs the tests on the lowest versions of the required packages that pyproject.toml allows.
"""

import os
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from itertools import cycle, product

import click

from .copies import ROOT, Copy, folder_option, work_folder

ROUTES = ("wheel", "sdist", "git")
CLEAN = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
MAIN_JOB = """
import sys
import conauto_alg as ca
from sympy.combinatorics import PermutationGroup

assert ca.__file__.startswith(sys.prefix), ca.__file__
graph = ca.read_graph(sys.argv[1])
group = ca.automorphism_group(graph)
assert isinstance(group, PermutationGroup) and group.order() == 120
other = ca.families.kneser(5, 2)
assert ca.is_isomorphic(graph, other) and ca.canonical_hash(graph) == ca.canonical_hash(other)
"""


def run(*command, cwd, shown=False):
    outcome = subprocess.run(command, cwd=cwd, env=CLEAN, capture_output=not shown, text=True)
    if outcome.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed\n{outcome.stdout}{outcome.stderr}")
    return outcome.stdout


def new_environment(python, folder):
    run(python, "-m", "venv", "--clear", folder, cwd=folder.parent)
    return folder / "bin"


def build_sdist(folder):
    source = Copy(folder / "source").folder
    tools = new_environment(sys.executable, folder / "tools")
    run(tools / "pip", "install", "build", cwd=folder)
    run(tools / "python", "-m", "build", "--sdist", "--outdir", folder, source, cwd=folder)
    (sdist,) = folder.glob("*.tar.gz")
    with tarfile.open(sdist) as archive:
        refuse_generated_c(sdist, archive.getnames())
    return sdist


def build_wheel(tools, sdist, folder):
    run(tools / "pip", "wheel", "--no-deps", "--wheel-dir", folder, sdist, cwd=sdist.parent)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        refuse_generated_c(wheel, archive.namelist())
    return wheel


def refuse_generated_c(archive, names):
    if generated := [name for name in names if name.endswith(".c")]:
        sys.exit(f"{archive.name} holds generated C, such as {generated[0]}")


def install(tools, route, sdist, extra, *pins):
    if route == "git":  # the pip of Python 3.11 refuses a named URL whose host is empty
        url = ROOT.as_uri().replace("file://", "git+file://localhost", 1)
    else:
        url = (sdist if route == "sdist" else build_wheel(tools, sdist, tools.parent)).as_uri()
    run(tools / "pip", "install", f"conauto-alg[{extra}] @ {url}", *pins, cwd=sdist.parent)


def use(tools):
    example, folder = ROOT / "examples" / "petersen.g6", tools.parent
    run(tools / "python", "-c", MAIN_JOB, example, cwd=folder)
    if '"120"' not in (answer := run(tools / "conauto", "aut", "--json", example, cwd=folder)):
        sys.exit(f"conauto aut printed {answer}")
    run(tools / "conauto-oracle", "check", "conauto", "--budget", "3", cwd=folder)


def run_tests_on_lowest(python, sdist, folder):
    required = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    pins = [requirement.replace(">=", "==") for requirement in required]
    tools = new_environment(python, folder / "lowest")
    install(tools, "wheel", sdist, "test", *pins)
    suite = Copy(folder / "suite").folder
    for package in (suite / "conauto_alg", suite / "oracle" / "conauto_oracle"):
        run("rm", "-r", package, cwd=suite)  # leaves only the installed package to import
    print(*pins, flush=True)
    run(tools / "pytest", "-q", "-n", "auto", "-m", "not sage", cwd=suite, shown=True)


@click.command(help=__doc__)
@click.argument("pythons", nargs=-1, required=True)
@click.option("--one-route-each", is_flag=True)
@click.option("--lowest", is_flag=True)
@folder_option
def main(pythons, one_route_each, lowest, folder):
    with work_folder(folder) as folder:
        sdist = build_sdist(folder)
        plan = zip(pythons, cycle(ROUTES)) if one_route_each else product(pythons, ROUTES)
        for number, (python, route) in enumerate(plan):
            tools = new_environment(python, folder / f"environment-{number}")
            install(tools, route, sdist, "oracle")
            use(tools)
            print(f"{run(tools / 'python', '-V', cwd=folder).strip()}, {route}: works", flush=True)
        if lowest:
            run_tests_on_lowest(pythons[0], sdist, folder)


if __name__ == "__main__":
    main()
