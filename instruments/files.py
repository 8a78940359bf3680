"""Opening a file that a user names."""

from pathlib import Path

from analysis.errors import InputError
from instruments.limits import MAX_UPLOAD_BYTES, check_size


def load(path: Path) -> bytes:
    """A pipe has no size to check beforehand, so it is read only up to the limit."""
    name = path.name or path
    what = f"{name}: the file"
    try:
        check_size(path.stat().st_size, what=what)
        with path.open("rb") as file:
            data = file.read(-1 if path.is_file() else MAX_UPLOAD_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file or folder.") from None
    except OSError as error:
        raise InputError(f"{name}: it cannot be opened ({error.strerror}).") from None
    check_size(len(data), what=what)
    return data
