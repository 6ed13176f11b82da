"""The titles of the sample, as the files in titles/ give them."""

from pathlib import Path
from typing import Literal
from zlib import crc32

from msgspec import Struct, convert, toml

_FOLDER = Path(__file__).with_name("titles")


class Edition(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """One record."""

    form: str
    """A key of `forms.FORMS`."""
    year: int
    by: str
    """The publisher, after its place and a colon if that is given."""
    size: int = 0
    """Pages, minutes or discs, as the form counts."""
    edition: str = ""
    reader: str = ""
    added: int | None = None
    """How many days ago the first copy came. Left out, that was over a year ago."""
    stock: Literal["held", "ordered", "held and ordered"] = "held"
    miscoded: dict[str, str] = {}
    """Tag and text of a 007 or 338 that is wrong on purpose, for the format review queue."""


class Title(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """What the editions of a work share."""

    title: str
    """A subtitle follows " : "."""
    author: str = ""
    """A person as "Surname, Forename, dates", or a body."""
    names: tuple[str, ...] = ()
    """Other people, each with a role after a semicolon."""
    summary: str
    subjects: tuple[str, ...] = ()
    """Subfields as MARC has them. A heading that is no topic starts with its tag: "651 Peru$xHistory"."""
    genres: tuple[str, ...] = ()
    series: str = ""
    """A number follows " ; "."""
    contents: str = ""
    audience: Literal["adult", "teen", "child"] = "adult"
    fiction: bool = False
    illustrated: bool = False
    language: str = "eng"
    original_script: tuple[str, str] | None = None
    """The title and the author."""
    released: int = 0
    """The year in which a film first came out."""
    dewey: str = ""
    lcc: str = ""
    editions: tuple[Edition, ...]

    def seed(self, edition: Edition) -> int:
        """Decides all that is invented about an edition, so that adding a title changes no other."""
        return crc32(f"{self.title} {self.author} {edition.form} {edition.year}".encode())


def read_titles() -> list[Title]:
    """The keys at the top of a file hold for each of its titles that does not say otherwise."""
    titles: list[Title] = []
    for path in sorted(_FOLDER.glob("*.toml")):
        shared = toml.decode(path.read_bytes())
        titles += [convert(shared | table, Title) for table in shared.pop("titles")]
    return titles
