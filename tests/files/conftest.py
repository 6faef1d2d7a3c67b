"""Writing small files, and reading them back as plain rows."""

import openpyxl
import pytest

from weibull_xl.inputs.lives import read_file


@pytest.fixture
def read(tmp_path):
    """Reads text, bytes, rows (as xlsx) or a dict of sheets' rows."""

    def read(content, settings="", name=None):
        if isinstance(content, str | bytes):
            path = tmp_path / (name or "data.csv")
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        else:
            path, book = tmp_path / (name or "data.xlsx"), openpyxl.Workbook()
            book.remove(book.active)
            for title, rows in (content if isinstance(content, dict) else {"Pumps": content}).items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        return read_file(path, settings)

    return read
