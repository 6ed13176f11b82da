"""The shipped configset. Its name follows its content, so an old index keeps its old schema."""

import hashlib
import shutil
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("configset")


@cache
def configset_name() -> str:
    digest = hashlib.sha256()
    for path in sorted(FOLDER.iterdir()):
        digest.update(path.read_bytes())
    return f"pressmark-{digest.hexdigest()[:10]}"


def write_configset(configsets: Path) -> Path:
    target = configsets / configset_name()
    shutil.copytree(FOLDER, target / "conf", dirs_exist_ok=True, copy_function=shutil.copyfile)
    return target
