"""The analysis as values and native charts, with no macros: for a manager, or a Mac."""

from collections.abc import Sequence

from .. import __version__
from ..analysis.fit import fit_life_data
from ..core.errors import quoted
from ..core.fitting.options import Options
from ..core.life.data import LifeData
from .book import Book
from .contents import contents_of, fill
from .sheets import data as data_sheet
from .sheets import results, settings
from .working import Working
from .writer import write


def build_report(
    data: LifeData, method: str | None, options: Options, source: str = "", unit: str = "", warnings: Sequence[str] = ()
) -> bytes:
    """An .xlsx file's content. `source` says where the data came from."""
    fit_life_data(data, method, options)  # no fit, no report
    book, working = Book(), Working()
    origin = f"Data: {' '.join(source.split())}. " if source else ""
    if options.failed is not None:
        origin += f"Only the status {quoted(options.failed)} counts as failed. "
    call = working.call("report", [], [data_sheet.EVERYTHING])
    results.add(book, call, f"{origin}Computed by weibull-xl {__version__}; values only.")
    data_sheet.add(book, call, live=False)
    settings.add(book, call)
    working.finish(book)
    fill(book, contents_of(data, method, options, unit, warnings))
    return write(book, "Weibull analysis")
