"""The C functions of `native.pxd`, for mypy."""

from typing import Any

def __getattr__(name: str) -> Any: ...
