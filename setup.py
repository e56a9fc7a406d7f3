"""Compiles the kernels: every module that has a `.pxd` file beside it."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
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
    if declarations.with_suffix(".py").exists()
]

setup(
    ext_modules=cythonize(kernels, build_dir="build/cython", compiler_directives=DIRECTIVES),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
