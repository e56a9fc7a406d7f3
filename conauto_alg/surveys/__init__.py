"""Tables of symmetry across a family of graphs."""

from ._rows import SurveyRow
from ._table import Survey, survey

__all__ = ["Survey", "SurveyRow", "survey"]
