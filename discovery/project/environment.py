"""An operator's variables: those of the process, and behind them the file `pressmark.env` in the home."""

import os
import re
import sys
from pathlib import Path

import platformdirs

FILE_NAME = "pressmark.env"
SERVICES = ("DATABASE_URL", "PRESSMARK_SOLR_URL")

ignored_services: list[str] = []
"""The variables that `ignore_services` has emptied."""

_ASSIGNMENT = re.compile(
    r"""(?:export\s+)?(?P<name>[A-Za-z_]\w*)\s*=\s*(?P<quote>['"]?)(?P<value>.*)(?P=quote)"""
)
_REMARK = re.compile(r"\s#")


def load_environment() -> Path:
    """Adds the file's variables to those of the process, which win. Returns the home.

    The file in the default home may name another home, whose own file is then read too.
    """
    if not os.environ.get("PRESSMARK_HOME"):
        default = _home()
        os.environ["PRESSMARK_HOME"] = _variables_in(default).get("PRESSMARK_HOME") or str(default)
        _add_variables(default)
    _add_variables(_home())
    return _home()


def flag(name: str) -> bool:
    return os.environ.get(name, "").strip().lower() in ("1", "true", "on", "ok", "y", "yes")


def ignore_services() -> None:
    """Keeps the demo to SQLite and the managed Solr. Call it before Django's settings are read."""
    ignored_services.extend(name for name in SERVICES if os.environ.get(name))
    for name in SERVICES:
        os.environ.pop(name, None)
    home = load_environment()
    if named := [name for name in SERVICES if os.environ.get(name)]:
        sys.exit(
            f"{home} is set up for a real catalogue: {FILE_NAME} sets {' and '.join(named)}. "
            "PRESSMARK_HOME names another home for the demo."
        )


def _home() -> Path:
    chosen = os.environ.get("PRESSMARK_HOME") or platformdirs.user_data_dir("pressmark")
    return Path(chosen).expanduser().resolve()


def _add_variables(home: Path) -> None:
    for name, value in _variables_in(home).items():
        os.environ.setdefault(name, value)


def _variables_in(home: Path) -> dict[str, str]:
    """Values are taken as they stand, with no expansion. A line is never quoted back: it may be a secret."""
    file, variables = home / FILE_NAME, {}
    try:
        lines = file.read_text("utf-8-sig").splitlines()
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, UnicodeError) as error:
        sys.exit(f"Pressmark cannot read {file}: {getattr(error, 'strerror', 'it is not in UTF-8')}.")
    for number, line in enumerate(map(str.strip, lines), 1):
        if (found := _ASSIGNMENT.fullmatch(line)) and "\0" not in line:
            if not found["quote"] and _REMARK.search(line):
                sys.exit(
                    f"{file}, line {number}: give a remark a line of its own, or put the value in quotes."
                )
            variables[found["name"]] = found["value"]
        elif line and not line.startswith("#"):
            sys.exit(f"{file}, line {number}: write a variable as NAME=value.")
    return variables
