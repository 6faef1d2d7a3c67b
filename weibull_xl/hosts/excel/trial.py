"""Doctor's last checks: a Weibull workbook in a new Excel of its own, against the taper-pin paper's answers."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from ...inputs.cells import is_error
from ...udfs._xlwings import import_xlwings
from ..checks import Check
from . import undocumented
from .trial_session import FILE_PREFIX, MOTTF, SCALE, SHAPE, TrialSession, compared, one_line, value_of

LINK = "Trial in Excel"
_REMEDY = "Mend any failure above, close Excel and try again. If this is the only one, please report it."


def run(addin: Path) -> list[Check]:
    """Whether the formulas work, and if they do, how this Excel behaves where that is in doubt."""
    from ...workbook.sheets.taper_pins import example_data
    from ...workbook.template import build_template

    checks = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, f"{FILE_PREFIX}.xlsm")
        path.write_bytes(build_template(example_data(), "rrx"))
        try:
            with _own_excel() as app:
                with suppress(Exception):  # an Excel that a program starts should have skipped XLSTART
                    app.api.Workbooks(addin.name).Close(False)
                loaded = app.api.Workbooks.Open(str(addin), ReadOnly=True)
                session = TrialSession(app, path, addin, loaded, ordinary=app.books[0], template=app.books.open(path))
                if faults := [*_add_in_faults(session), *_template_faults(session)]:
                    return [Check(LINK, False, "; ".join(faults[:4]), _REMEDY)]
                detail = f"Excel {app.version} recalculated the template to the known answers, and followed an edit"
                checks = [Check(LINK, True, detail), *undocumented.try_each(session)]
        except Exception as error:  # whatever COM raises is the finding, unless Excel only failed to quit
            return checks or [Check(LINK, False, one_line(error), _REMEDY)]
    return checks


@contextmanager
def _own_excel() -> Iterator[Any]:
    """A new Excel, which is ended afterwards unless the user has opened a workbook in it meanwhile."""
    app = import_xlwings().App(visible=True)  # visible, so that any message from Excel can be read and dismissed
    with ExitStack() as held:
        if sys.platform == "win32":
            import win32api
            import win32con

            # While a handle is open, Windows cannot give the id to another process, which `kill` would then end.
            held.callback(win32api.OpenProcess(win32con.SYNCHRONIZE, False, app.pid).Close)
        blank = app.books[0].name
        try:
            app.display_alerts = False
            yield app
        finally:
            for book in list(app.books):
                if book.name == blank or book.name.startswith(FILE_PREFIX):
                    book.close()
            if len(app.books):  # Windows may hand a file that is double-clicked to any running Excel
                app.display_alerts = app.api.UserControl = True
            else:
                app.quit()
                with suppress(Exception):  # it has gone already, unless it waits for us to let go of its objects
                    app.kill()


def _add_in_faults(session: TrialSession) -> Iterator[str]:
    sheet = session.ordinary.sheets[0]
    sheet.range("C1").value = SCALE
    sheet.range("A1").formula = f"=MOTTF({SHAPE},C1)"
    # An error cell that reached Python as a blank would be skipped, and this would give a number.
    for row, formula in enumerate(("=100", "=NA()", "=200", "=300"), 1):
        sheet.range(f"B{row}").formula = formula
    sheet.range("A2").formula = '=WEIBULL_FIT(B:B,,,,"shape")'
    session.app.calculate()
    yield from compared("MOTTF in a new workbook", value_of(sheet.range("A1")), MOTTF, 0.5)
    if not str(refusal := value_of(sheet.range("A2"))).startswith("#Row 2"):
        yield f"a fit to a column with #N/A in row 2 gave {refusal}"


def _template_faults(session: TrialSession) -> Iterator[str]:
    session.app.api.CalculateFull()
    yield from compared("the shape", value_of(session.named("fit_shape")), SHAPE, 0.0005)
    yield from compared("the scale", value_of(session.named("fit_scale")), SCALE, 0.05)
    for sheet in session.template.sheets:
        cells = (cell for row in value_of(sheet.used_range, ndim=2) for cell in row) if sheet.visible else ()
        if shown := next((cell for cell in cells if is_error(cell) or str(cell).startswith("#")), None):
            yield f"sheet {sheet.name} shows {shown}"
    # The file stores those answers, so only an edit proves that Python gave them.
    session.double_the_ages()
    yield from compared("the scale of the doubled ages", value_of(session.named("fit_scale")), 2 * SCALE, 0.1)
