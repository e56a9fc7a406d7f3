"""Compiles the kernels: every module that has a `.pxd` file beside it.

CONAUTO_CFLAGS adds compiler flags. CONAUTO_KERNELS is `fast` (the default), `checked` (with
Cython's run-time checks) or `none` (for the Makefile, which compiles them in a step of its own).
"""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

MODE = os.environ.get("CONAUTO_KERNELS", "fast")
if MODE not in ("fast", "checked", "none"):
    sys.exit(f"CONAUTO_KERNELS must be fast, checked or none, not {MODE!r}")

DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "boundscheck": MODE == "checked",
    "wraparound": False,
    "initializedcheck": MODE == "checked",
    "cdivision": True,
    "auto_pickle": False,
}
ENGINE = Path("conauto_alg/engine")
FLAGS = [] if sys.platform == "win32" else ["-O2", "-g0"]

kernels = [
    Extension(
        ".".join(declarations.with_suffix("").parts),
        [str(declarations.with_suffix(".py"))],
        include_dirs=[str(ENGINE)],
        depends=[str(header) for header in ENGINE.glob("*.h")],
        extra_compile_args=FLAGS + os.environ.get("CONAUTO_CFLAGS", "").split(),
    )
    for declarations in sorted(Path("conauto_alg").rglob("*.pxd"))
    if declarations.with_suffix(".py").exists() and MODE != "none"
]

setup(
    ext_modules=cythonize(kernels, build_dir="build/cython", compiler_directives=DIRECTIVES),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
