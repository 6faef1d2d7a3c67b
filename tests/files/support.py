"""Life data as short text, so that a test can state a whole table on one line."""

import pytest

from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.messages import Question


def brief(found):
    """Such as "100F 0-50F 200Sx3 90F@20": age or interval, status, count if not 1, entry age if not 0."""
    data = found.data
    entry = [0] * data.time.size if data.entry is None else data.entry
    return " ".join(
        f"{time:.10g}{f'-{end:.10g}' * (end > time)}{'F' if failed else 'S'}"
        f"{f'x{count:.0f}' * (count != 1)}{f'@{start:g}' * (start > 0)}"
        for time, end, failed, count, start in zip(
            data.time.tolist(), data.end.tolist(), data.failed, data.counts.tolist(), map(float, entry), strict=True
        )
    )


def warning_texts(found):
    return tuple(warning.text for warning in found.warnings)


def refusal(read, content, settings=""):
    with pytest.raises(WeibullError) as caught:
        read(content, settings)
    return caught.value


def check_question(read, content, answers, settings=""):
    """The reader must stop, offer each answer in its message, and give the stated rows for it."""
    error = refusal(read, content, settings)
    assert isinstance(error, Question)
    for answer, rows in answers.items():
        assert answer in str(error)
        assert brief(read(content, f"{settings}; {answer}")) == rows
