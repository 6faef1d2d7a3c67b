"""Writing a file whole or not at all."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from .core.errors import WeibullError


def check_writable(path: str | os.PathLike[str], *, force: bool) -> None:
    """Refuse now what `save` would refuse later, so that a command with two outputs writes neither."""
    target = Path(path)
    if os.path.isdir(target):
        raise WeibullError(f"{target} is a folder. Give the name of a file")
    if not os.path.isdir(target.parent):
        raise WeibullError(f"Cannot write {target}: the folder {target.parent} does not exist")
    if os.path.lexists(target) and not force:
        raise WeibullError(f"{target} already exists. Choose another name, or add --force to replace it")
    if os.path.exists(target):
        if not os.path.isfile(target):
            raise WeibullError(f"{target} is not an ordinary file. Choose another name")
        try:
            target.open("r+b").close()
        except OSError as error:
            raise _cannot_write(target, error) from None


def save(path: str | os.PathLike[str], content: bytes, *, force: bool) -> None:
    """Write beside `path`, then rename: a failure leaves no part of a file, and leaves any older file as it was."""
    check_writable(path, force=force)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".weibull-xl-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            draft.chmod(target.stat().st_mode)
        check_writable(path, force=force)  # the name may have been taken during a slow write
        os.replace(draft, target)
    except OSError as error:
        raise _cannot_write(Path(path), error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _cannot_write(target: Path, error: OSError) -> WeibullError:
    remedy = ". If it is open in Excel, close it; otherwise choose another name or folder"
    is_locked = isinstance(error, PermissionError)
    return WeibullError(f"Cannot write {target}: {error.strerror}{remedy if is_locked else ''}")
