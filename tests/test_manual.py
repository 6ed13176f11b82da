"""Every command, flag, variable and key of the settings file is in some page of the manual."""

import re
import tomllib
from argparse import SUPPRESS
from pathlib import Path

import pytest
from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand

from admin_config.document import SECTIONS
from admin_config.profiles.options import OPTIONS
from admin_config.snapshot import MapKind
from admin_config.snapshot.service_settings import HarvestSettings

ROOT = Path(__file__).resolve().parents[1]
PAGES = {path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
# A word counts only where it is set as code, since "name" and "label" are also plain English.
CODE = " ".join(
    each for text in PAGES.values() for each in re.findall(r"```.*?```|`[^`\n]+`", text, re.DOTALL)
)


def undocumented(names):
    return sorted({name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", CODE)})


def words_of(parser):
    for action in parser._actions:
        if action.help != SUPPRESS:
            yield from (each for each in action.option_strings if each.startswith("--"))
            for name in action.choices if action.choices and not action.option_strings else ():
                yield name
                if isinstance(action.choices, dict):
                    yield from words_of(action.choices[name])


def test_commands_and_their_flags():
    djangos = set(words_of(BaseCommand().create_parser("", "")))
    own = [name for name, app in get_commands().items() if app == "discovery" and name != "createsuperuser"]
    parsers = [load_command_class("discovery", name).create_parser("", name) for name in own]
    flags = {word for parser in parsers for word in words_of(parser)} - djangos
    assert {"--host", "export"} <= flags
    assert undocumented([*own, *flags]) == []


def test_keys_of_the_settings_file(db):
    keys = {key for section in SECTIONS.values() for key in getattr(section, "known_keys", tuple)()}
    assert {"host_name", "record_id_prefix"} <= keys
    options = (part for name in OPTIONS for part in name.split("."))
    assert undocumented([*SECTIONS, *keys, *options, *HarvestSettings.__struct_fields__, *MapKind]) == []


def test_variables():
    sources = (
        path
        for package in ("admin_config", "discovery", "indexing")
        for path in ROOT.glob(f"{package}/**/*.py")
    )
    pattern = r"""(?:environ(?:\.get\(|\[)|flag\()["']((?:PRESSMARK|EMAIL|DEFAULT|DATABASE)_\w+)"""
    variables = {name for path in sources for name in re.findall(pattern, path.read_text("utf-8"))}
    assert "PRESSMARK_HOME" in variables
    assert undocumented(variables) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere_and_examples_are_toml(page):
    for file, _mark, anchor in (
        each.partition("#") for each in re.findall(r"\]\((?!http)([^)]+)\)", PAGES[page])
    ):
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.+)", PAGES.get(target, ""), re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings]
    for example in re.findall(r"```toml\n(.*?)```", PAGES[page], re.DOTALL):
        assert tomllib.loads(example)
