"""Small files that several processes share."""

import os
import secrets
import tempfile
from pathlib import Path

from filelock import FileLock


def write_atomically(path: Path, content: bytes) -> None:
    """Replaces a file in one step, so that no reader sees a part. Only its owner can read it."""
    handle, scratch = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        Path(scratch).replace(path)
    finally:
        Path(scratch).unlink(missing_ok=True)


def lasting_secret(path: Path) -> str:
    """A random secret, made on first use."""
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_suffix(".lock")):
            if not path.exists():
                write_atomically(path, secrets.token_urlsafe(48).encode())
    return path.read_text().strip()
