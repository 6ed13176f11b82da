"""The sample catalogue: real titles in an invented consortium. Numbers, copies and loans are made up."""

import shutil
from datetime import date
from pathlib import Path

from discovery.sample.catalogue import read_titles
from discovery.sample.records import marc_record

__all__ = ["SETTINGS_FILE", "write_collections", "write_sample"]

SETTINGS_FILE = Path(__file__).with_name("settings.toml")
CONTENT_FILE = SETTINGS_FILE.with_name("content.toml")
_COLLECTIONS = Path(__file__).with_name("collections")


def write_sample(path: Path, today: date) -> None:
    """Writes an ISO 2709 export whose dates count back from `today`. One day always gives the same bytes."""
    records = (marc_record(title, edition, today) for title in read_titles() for edition in title.editions)
    path.write_bytes(b"".join(record.as_marc() for record in records))


def write_collections(folder: Path) -> None:
    """Writes an invented archive (EAD), museum objects (LIDO) and learning materials (LRMI)."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in _COLLECTIONS.glob("*.xml"):
        shutil.copyfile(path, folder / path.name)
