import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("CONAUTO_CORPUS")
    if not folder:
        pytest.skip("set CONAUTO_CORPUS to the folder of benchmark graphs")
    return Path(folder)
