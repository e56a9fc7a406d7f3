import os
import signal
from pathlib import Path

import pytest

# A shell ignores Ctrl-C for its background jobs, and some tests send it.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("CONAUTO_CORPUS")
    if not folder:
        pytest.skip("set CONAUTO_CORPUS to the folder of benchmark graphs")
    return Path(folder)
