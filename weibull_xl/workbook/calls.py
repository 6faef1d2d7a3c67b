"""One call to Python for a group of sheets, and the cells in which its answers arrive.

A call has a band of columns on the hidden sheet Answers: the names that it wants, then the block that WEIBULL_SHEET
fills. The hidden sheet Saved holds that block's values as they were at the last save. Where Python cannot be reached,
the block shows those, and each banner says so.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..views.block import ANSWERED, POINTS, TABLE, TEXT
from .book import Book, Formula, Ref, Series, Sheet
from .formula_parts import as_typed, guarded, reason
from .styles import GREY

BAND = 24  # the columns that each call has on the sheet Answers
_SAVED = 2  # the first cell of a saved block, where a live block has ANSWERED
# A trivial call tests the link to Python. With macros off it gives #NAME?, and with no add-in a "#..." text.
_CONNECTED = "ISNUMBER(MOTTF(1,1))"
_AS_SAVED = "Not connected to Python: these are the results saved "
_FROZEN = ", and they do not follow changes (see Start)."
_DATA_CHANGED = " The data has changed since."
_INPUT_CHANGED = " A setting or another input has changed since."


@dataclass(frozen=True)
class Source:
    """A view, and the ranges of the user's rows that it takes."""

    view: str
    tables: Sequence[object]


class AnswerBlock:
    """The cells of one call: two columns that name the answers wanted, and the answers to their right.

    It starts at `corner`, and grows downwards as the sheets ask for answers.
    """

    def __init__(self, sheet: Sheet, corner: Ref) -> None:
        self.sheet, self._corner = sheet, corner
        self._height, self._width = 1, 1
        self._taken: dict[str, Ref] = {}
        self.state = corner.cell(0, 2)
        self.ok = f"ISNUMBER({self.state})"
        sheet.put(corner, "answered")

    @property
    def area(self) -> Ref:
        return replace(self.state, height=self._height, width=self._width)

    def formula(self, source: Source, inputs: Ref) -> str:
        """The call, once every answer has been asked for."""
        wanted = replace(self._corner, height=self._height, width=2)
        return f'WEIBULL_SHEET("{source.view}",{wanted},{self._width},{inputs},{",".join(map(str, source.tables))})'

    def _take(self, name: str, kind: str, height: int, width: int) -> Ref:
        if name not in self._taken:
            self.sheet.put(self._corner.cell(self._height), name)
            self.sheet.put(self._corner.cell(self._height, 1), kind)
            self._taken[name] = replace(self.state.cell(self._height), height=height, width=width)
            self._height, self._width = self._height + height, max(self._width, width)
        return self._taken[name]

    def table(self, name: str, height: int = 1, width: int = 1) -> Ref:
        """The cells of one value, or of rows. Those that the view does not fill hold ""."""
        return self._take(name, TABLE, height, width)

    def points(self, name: str, height: int, width: int = 2) -> Ref:
        """Rows of numbers for a chart: thinned to fit, or with the last repeated."""
        return self._take(name, POINTS, height, width)

    def shown(self, cell: object) -> Formula:
        """An answer's cell for a sheet, which stays empty if the call itself failed."""
        return Formula(f'IF({self.ok},{cell},"")')

    def value(self, name: str) -> Formula:
        return self.shown(self.table(name))

    def joined(self, name: str, pieces: int) -> str:
        return "&".join(map(str, self._take(name, TEXT, pieces, 1).cells()))

    def text(self, name: str, pieces: int = 2) -> Formula:
        """Words of up to 255 characters for each piece."""
        return self.shown(self.joined(name, pieces))

    def rows(self, sheet: Sheet, top: int, spans: str, name: str, height: int, styles: str) -> list[list[Ref]]:
        """Place a table on a sheet, from the row numbered `top`, as `Sheet.row` would."""
        table = self.table(name, height, len(spans.split()))
        return [
            sheet.row(top + row, spans, [self.shown(cell) for cell in table.rows(row, 1).cells()], styles)
            for row in range(height)
        ]

    def figures(
        self, sheet: Sheet, top: int, spans: str, name: str, rows: Mapping[str, tuple[str, str]]
    ) -> dict[str, Ref]:
        """Labelled figures, each with words beside it. `rows` has a label and a style for each cell to be returned."""
        table, cells = self.table(name, len(rows), 2), {}
        for row, (key, (label, style)) in enumerate(rows.items()):
            contents = [label, *map(self.shown, table.rows(row, 1).cells())]
            cells[key] = sheet.row(top + row, spans, contents, f"label {style} aside")[1]
        return cells

    def series(self, name: str, height: int, look: str, legend: str | Ref = "") -> Series:
        """A line or dots for a chart, from rows of x and y."""
        points = self.points(name, height)
        return Series(points.column(0), points.column(1), look, legend)

    def banner(self, name: str) -> Formula:
        """A headline, or why there is none."""
        return Formula(f'IF({self.ok},{self.joined(name, 4)},"No answer. "&{reason(self.state)})')


class Call(AnswerBlock):
    """A block on the Answers sheet. Make one with `Working.call`."""

    def __init__(self, calls: "Calls", source: Source, inputs: Sequence[str], idle: str | None) -> None:
        super().__init__(calls.live, Ref(calls.live.name, 0, BAND * len(calls.made)))
        self._calls, self._source, self._idle = calls, source, idle
        self.inputs = list(inputs)
        self._instead: tuple[str, Source] | None = None
        self._warning = self._corner.cell(0, BAND - 1)

    def instead(self, condition: str, source: Source) -> None:
        """Call another view, with the same names of answers, while `condition` holds."""
        self._instead = condition, source

    def banner(self, name: str, idle: str = "") -> Formula:
        """A headline, under a warning if it is only the one last saved. `idle` is shown while there is no call."""
        headline = f"{self._warning}&{super().banner(name)}"
        return Formula(f'IF({self._idle},"{idle}",{headline})' if self._idle else headline)

    def finish(self, book: Book, number: int, inputs: Ref) -> None:
        call, tables = self.formula(self._source, inputs), list(self._source.tables)
        if self._instead:
            condition, other = self._instead
            call = f"IF({condition},{self.formula(other, inputs)},{call})"
            tables += other.tables
        area, saved = self.area, self._saved(self.area)
        call = f'IF({_CONNECTED},{guarded(call)},IF({saved}="","",{saved}))'
        self.sheet.array(area, f'IF({self._idle},"",{call})' if self._idle else call)

        changes = self._record_inputs(tables, inputs)
        # Saving copies the answers, which start in the block's second row, and that record under them.
        live = book.names[f"answers_{number}"] = area.rows(1, area.height + inputs.height)
        book.names[f"saved_{number}"] = self._saved(live)
        self._calls.saved.put(saved.cell(0), _SAVED)
        self._calls.saved.copies.append(live)
        is_live = f"AND({self._calls.connected},N({self.state})<>{_SAVED})"
        words = f'"{_AS_SAVED}"&saved_on&"{_FROZEN}"&{changes}&CHAR(10)'
        self.sheet.put(self._warning, Formula(f'IF({is_live},"",{words})'))

    @property
    def missed(self) -> str:
        """A formula for 1 if the last call was due but got no answer, and otherwise 0."""
        return f'IF({self.state}="",0,IF(N({self.state})={ANSWERED:g},0,1))'

    def _saved(self, cells: Ref) -> Ref:
        return replace(cells, sheet=self._calls.saved.name)

    def _record_inputs(self, tables: Sequence[object], inputs: Ref) -> str:
        """Under the block, put a sum of the data and a copy of each input, to be saved with the answers.

        Returns a formula for the words that tell a reader of the saved answers that these have changed since.
        """
        listed = ",".join(map(str, tables))
        total = self.sheet.put(self.area.cell(self.area.height), Formula(f"IFERROR(SUM({listed}),0)+COUNTA({listed})"))
        differences = replace(total.cell(1, -1), height=inputs.height)
        for row, difference in enumerate(differences.cells()):
            copy = self.sheet.put(difference.cell(0, 1), Formula(inputs.cell(row, 1)))
            self.sheet.put(difference, Formula(f"IFERROR(IF({copy}={as_typed(self._saved(copy))},0,1),1)"))
        changed_data = f"ABS({total}-{self._saved(total)})>1E-12*ABS({total})"
        return f'IF({changed_data},"{_DATA_CHANGED}",IF(SUM({differences})>0,"{_INPUT_CHANGED}",""))'


class Calls:
    """The sheets Answers and Saved."""

    def __init__(self, connected: Ref) -> None:
        self.live, self.saved = (Sheet(name, GREY, widths=(), hidden=True) for name in ("Answers", "Saved"))
        self.connected = connected
        self.made: list[Call] = []
