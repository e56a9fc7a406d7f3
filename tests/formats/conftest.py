import io
import warnings

import pytest

import conauto_alg as ca


@pytest.fixture
def read():
    """Reads text or bytes. A warning is an error, unless it matches `warns`, which one must."""

    def read(data, format=None, *, warns=None, **options):
        file = io.BytesIO(data.encode() if isinstance(data, str) else data)
        if warns is None:
            with warnings.catch_warnings(action="error"):
                return ca.read_graph(file, format, **options)
        with warnings.catch_warnings(record=True, action="always") as caught:
            graph = ca.read_graph(file, format, **options)
        assert all(warning.category is ca.FormatWarning for warning in caught)
        assert warns in "\n".join(str(warning.message) for warning in caught)
        return graph

    return read
