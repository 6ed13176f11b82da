"""Exports that librarians have uploaded, kept on disk until they are loaded."""

import re
import secrets
import shutil
import time
from collections.abc import Callable, Collection, Generator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.core.files.move import file_move_safe
from django.core.files.uploadedfile import TemporaryUploadedFile, UploadedFile
from msgspec.structs import replace

from indexing.loading.scan.scanner import Incoming
from indexing.readers import read_paths

LARGEST_UPLOAD_MB = 1000
"""With its form, this fits in the gigabyte that the web server takes."""
KEPT_SECONDS = 24 * 60 * 60

_TOKEN = re.compile(r"[0-9a-f]{32}")
_LONGEST_NAME_BYTES = 200


@dataclass(frozen=True)
class Upload:
    """The one file in a folder that is named by a random token."""

    path: Path

    @property
    def token(self) -> str:
        return self.path.parent.name

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def size(self) -> int:
        return self.path.stat().st_size

    def records(self, on_progress: Callable[[int], None] | None = None) -> Generator[Incoming, None, None]:
        """They name the file as the librarian knows it, without our folder."""
        folder_length = len(str(self.path)) - len(self.name)
        for found in read_paths([self.path], on_progress):
            yield replace(found, file=found.file[folder_length:])

    def discard(self) -> None:
        shutil.rmtree(self.path.parent, ignore_errors=True)


def _folder() -> Path:
    return Path(settings.HOME) / "uploads"


def keep_upload(file: UploadedFile) -> Upload:
    name = (
        re.sub(r'[<>:"/\\|?*]', "_", file.name or "").encode()[-_LONGEST_NAME_BYTES:].decode(errors="ignore")
    )
    upload = Upload(_folder() / secrets.token_hex(16) / (name.strip(". ") or "export"))
    upload.path.parent.mkdir(parents=True)
    try:
        if isinstance(file, TemporaryUploadedFile):
            file_move_safe(file.temporary_file_path(), str(upload.path))
        else:
            upload.path.write_bytes(file.read())
    except OSError:
        upload.discard()
        raise
    return upload


def find_upload(token: str) -> Upload | None:
    path = next((_folder() / token).glob("*"), None) if _TOKEN.fullmatch(token) else None
    return Upload(path) if path else None


def discard_old_uploads(*, except_for: Collection[str]) -> None:
    for folder in _folder().glob("*"):
        with suppress(FileNotFoundError):
            if folder.name not in except_for and time.time() - folder.stat().st_mtime > KEPT_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)
