"""The constructions by the names that the command line gives them."""

from __future__ import annotations

from collections.abc import Callable
from difflib import get_close_matches

from .. import families
from ..errors import GraphError
from ..graph import Graph

FAMILIES: dict[str, Callable[..., Graph]] = {
    name.replace("_", "-"): getattr(families, name) for name in families.__all__
}


def family_name(spelling: str) -> str:
    """The name of a family, given with hyphens or underscores and in any case."""
    name = spelling.lower().replace("_", "-").replace("generalised", "generalized")
    if name in FAMILIES:
        return name
    close = get_close_matches(name, FAMILIES, 1)
    hint = f"did you mean {close[0]}?" if close else f"the families are {', '.join(FAMILIES)}"
    raise GraphError(f"there is no family {spelling!r}; {hint}")
