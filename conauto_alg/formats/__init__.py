"""Graph files: one module a format, behind functions that tell the format from the content."""

from .limits import Limits
from .reading import read_graph, read_graphs
from .source import FormatWarning
from .writing import write_graph, write_graphs

__all__ = ["FormatWarning", "Limits", "read_graph", "read_graphs", "write_graph", "write_graphs"]
