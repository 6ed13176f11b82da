"""`make messages`: brings the Spanish catalogue in step with the source, and compiles it. Needs xgettext."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import polib
from jinja2 import Environment
from jinja2.ext import extract_from_ast

from indexing.schemas.facts import STAFF_FIELDS
from tests.messages import ROOT, SPANISH
from tests.messages.terms import shipped_terms

FACTS = "indexing/schemas/facts.py"
SOURCES = ("discovery/**/*.py", FACTS, "templates/**/*.html")
FOR_STAFF = (
    "discovery/interfaces/api/push_operations.py",
    "discovery/interfaces/push/",
    "discovery/staff/",
    "templates/admin/",
    "templates/staff/",
    "templates/workbench/",
)
KEYWORDS = ("gettext_lazy", "gettext_noop", "ngettext_lazy:1,2", "pgettext:1c,2", "pgettext_lazy:1c,2")


def patron_files() -> Iterator[str]:
    for pattern in SOURCES:
        names = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob(pattern))
        yield from (name for name in names if not name.startswith(FOR_STAFF))


def is_staff_field(entry: polib.POEntry) -> bool:
    return entry.msgid in STAFF_FIELDS.values() and all(name == FACTS for name, _line in entry.occurrences)


def as_python(template: str) -> str:
    """The calls that a Jinja template makes for translations, in a language that xgettext reads."""
    calls = extract_from_ast(Environment(extensions=["jinja2.ext.i18n"]).parse(template), babel_style=False)
    return "".join(f"{function}{texts!r}\n" for _line, function, texts in calls)


def extract() -> polib.POFile:
    names = list(patron_files())
    options = ["--language=Python", "--from-code=UTF-8", "--add-location=file", "--output=-"]
    with TemporaryDirectory() as folder:
        for name in names:
            text = (ROOT / name).read_text(encoding="utf-8")
            copy = Path(folder, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(as_python(text) if name.endswith(".html") else text, encoding="utf-8")
        command = ["xgettext", *options, *(f"--keyword={keyword}" for keyword in KEYWORDS), *names]
        messages = polib.pofile(subprocess.check_output(command, cwd=folder, encoding="utf-8"))
    messages[:] = [entry for entry in messages if not is_staff_field(entry)]
    messages.extend(polib.POEntry(msgctxt=context, msgid=term) for context, term in shipped_terms())
    return messages


def main() -> None:
    before, catalogue = polib.pofile(str(SPANISH)), extract()
    catalogue.header, catalogue.metadata = before.header, before.metadata
    catalogue.metadata_is_fuzzy = False
    known = {(entry.msgctxt, entry.msgid, entry.msgid_plural): entry for entry in before}
    for entry in catalogue:
        if old := known.get((entry.msgctxt, entry.msgid, entry.msgid_plural)):
            entry.msgstr, entry.msgstr_plural = old.msgstr, old.msgstr_plural
            entry.tcomment, entry.fuzzy = old.tcomment, old.fuzzy
    catalogue.save(str(SPANISH))
    catalogue.save_as_mofile(str(SPANISH.with_suffix(".mo")))
    if missing := [entry.msgid for entry in catalogue if not entry.translated()]:
        sys.exit("\n  ".join([f"Translate these in {SPANISH.relative_to(ROOT)}, and run again:", *missing]))


if __name__ == "__main__":
    main()
