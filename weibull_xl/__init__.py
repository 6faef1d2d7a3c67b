"""Weibull life-data analysis as live Excel formulas.

The public interface is the names here, the cell functions in `weibull_xl.udfs`, and the `weibull-xl` command.
Every other module is internal and may change.
"""

from ._api import fit
from .analysis.fit import Fit
from .core.errors import WeibullError

__version__ = "1.2.0"
__all__ = ["Fit", "WeibullError", "fit"]
