"""Lets programs and migrations import a module by the path that it had in an earlier release.

`moved_modules.tsv` lists each old path with the present one. Pressmark's own code uses only present paths.
"""

import sys
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

_PACKAGES = ("admin_config.", "discovery.", "indexing.")


@cache
def moves() -> dict[str, str]:
    lines = Path(__file__).with_suffix(".tsv").read_text("utf-8").splitlines()
    return dict(map(str.split, lines))


class _Forwarder(MetaPathFinder, Loader):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PACKAGES):
            return None
        was_package = any(old.startswith(f"{name}.") for old in moves())
        return ModuleSpec(name, self, is_package=was_package) if was_package or name in moves() else None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        if not hasattr(module, "__path__"):
            sys.modules[name] = import_module(moves()[name])
        elif name in moves():
            # A package keeps its own, empty, path. On the new one, its modules would be run a second time.
            vars(module)["__getattr__"] = partial(getattr, import_module(moves()[name]))


def forward_old_paths() -> None:
    """Python asks the forwarder last, so it never hides a module that exists."""
    if not any(isinstance(finder, _Forwarder) for finder in sys.meta_path):
        sys.meta_path.append(_Forwarder())
