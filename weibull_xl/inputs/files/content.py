"""A file's bytes, or the reason that they cannot be had."""

import os
from pathlib import Path

from ...core.errors import WeibullError
from ...core.limits import MAX_FILE_BYTES


def file_content(path: Path) -> bytes:
    if os.path.isdir(path):
        raise WeibullError(f"{path} is a folder. Give the name of a data file")
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise WeibullError(f"There is no file {path}") from None
    except (OSError, ValueError) as error:
        remedy = ". If it is open in another program, close it" if isinstance(error, PermissionError) else ""
        raise WeibullError(f"Cannot read {path}: {getattr(error, 'strerror', error)}{remedy}") from None
    if len(content) > MAX_FILE_BYTES:
        raise WeibullError(f"{path.name} is above the limit of {MAX_FILE_BYTES / 1e6:.0f} MB. Remove unused columns")
    if not content.strip():
        raise WeibullError(f"No data: {path.name} is empty")
    return content
