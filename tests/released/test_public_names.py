"""What a program written against an earlier release imports."""

import pkgutil
from importlib import import_module
from pathlib import Path

import pytest

from admin_config.moved_modules import moves

NAMES = [line.split() for line in Path(__file__).with_name("names.txt").read_text().splitlines()]


@pytest.mark.parametrize("line", NAMES, ids=lambda line: line[0])
def test_every_public_name_imports_from_its_released_path(line):
    module, *names = line
    assert all(pkgutil.resolve_name(f"{module}:{name}") is not None for name in names)


def test_an_old_path_gives_the_very_same_objects():
    for old, new in moves().items():
        former, present = import_module(old), import_module(new)
        names = [name for name in vars(present) if not name.startswith("_")]
        assert all(getattr(former, name) is getattr(present, name) for name in names), old


def test_a_path_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("discovery.no_such_module")
