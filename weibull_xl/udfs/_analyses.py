"""The `output` argument of the functions whose analysis has named figures, a verdict and notes."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Protocol

from ..advice.answer import Words
from ..analysis.outputs import output_key
from ..inputs.cells import Cells
from ._layout import lay_out, output_cell
from ._registry import Answer
from ._texts import note_rows, text_output, texts_that_fit


class Analysis(Protocol):
    @property
    def words(self) -> Words: ...

    def value(self, key: str) -> float | str: ...


def analysis_answer(analysis: Analysis, output: Cells, names: Sequence[str]) -> Answer:
    """The outputs asked for; or a labelled table of `names`, followed by every note."""

    def table() -> Answer:
        return [*([name, output_cell(name, analysis.value)] for name in names), *note_rows(analysis.words.notes)]

    return lay_out(output, partial(_output, analysis), table)


def _output(analysis: Analysis, name: str) -> Any:
    key = output_key(name)
    if key == "verdict":
        return texts_that_fit(analysis.words.headline)[0]
    text = text_output(key, lambda: analysis.words.notes, lambda: analysis.words.headline)
    return analysis.value(key) if text is None else text
