"""The settings as a TOML file."""

import re
import tomllib
from collections.abc import Collection, Iterator
from pathlib import PurePath

import tomli_w
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.database.no_effect import find_notices
from admin_config.document import SECTIONS, SettingsError, Table, apply_document
from admin_config.files.encoding_caution import encoding_caution
from admin_config.files.text import decode_text
from admin_config.history import recorded_change
from admin_config.history.wording import tally
from admin_config.models import SettingsVersion

__all__ = ["SettingsError", "export_settings", "import_settings"]

_HEADING = "# Pressmark settings. An import creates or updates what this file names, and leaves the rest.\n"
_BEFORE_QUOTES = re.compile(r"""^[^"'\n]+""", re.MULTILINE)


def export_settings(libraries: Collection[int] | None = None) -> str:
    """All the settings or, given the keys of some libraries, those that belong to them."""
    with SettingsVersion.locked():
        return "\n".join([_HEADING, *_tables(libraries)])


def import_settings(data: bytes, name: str, author: str = "") -> str:
    """Applies all of the file or none of it, and returns a sentence that says what changed."""
    # Text copied from a web page has no-break spaces. Within quotes they are the librarian's to keep.
    text = _BEFORE_QUOTES.sub(lambda start: start[0].replace("\xa0", " "), decode_text(data))
    if not text.strip():
        raise SettingsError(_("%s: This file is empty.") % name)
    document = _parse(text, name)
    with recorded_change(author, _("Imported %s") % PurePath(name).name) as recording:
        before = current_snapshot()
        warnings = apply_document(document, name)
        warnings = [*warnings, *(notice.text for notice in find_notices(before, current_snapshot()))]
    return tally(recording.differences, warnings) + encoding_caution(data)


def _tables(libraries: Collection[int] | None) -> Iterator[str]:
    for key, section in SECTIONS.items():
        if libraries is None:
            value = section.export()
        else:
            own = {name for name, owner in section.owners().items() if owner in libraries}
            value = section.export_part(own) if own else {}
        if isinstance(value, list):
            # Given the whole list, tomli_w would write short entries inline, at the top of the file.
            for entry in value:
                yield tomli_w.dumps({key: entry}).replace(f"[{key}]", f"[[{key}]]", 1)
        elif value:
            yield tomli_w.dumps({key: value})


def _parse(text: str, name: str) -> Table:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        message = _("%(file)s: This is not valid TOML: %(cause)s.") % {"file": name, "cause": error}
        if place := re.search(r"at line (\d+)", str(error)):
            line = text.split("\n")[int(place[1]) - 1].strip()[:100]
            if line.isprintable():
                message += " " + _("The line reads: %s") % line
        raise SettingsError(message) from None
