from importlib import import_module

import pytest


@pytest.fixture(scope="session")
def sage():
    """Sage's names for graphs. Nothing imports Sage until a test asks for this."""
    return pytest.importorskip("passagemath_graphs", reason="install the extra `sage`")


@pytest.fixture(scope="session")
def libgap(sage):
    return import_module("sage.libs.gap.libgap").libgap
