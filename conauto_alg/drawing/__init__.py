"""Pictures of graphs, coloured by orbit."""

from ._picture import draw

__all__ = ["draw"]
