"""Downloads and verifies the jars of the managed Solr. Every home on a machine shares them."""

import hashlib
import logging
import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from indexing.solr.errors import SolrUnavailable
from indexing.support.progress import Progress

PINS = Path(__file__).with_name("jars.txt")
ATTEMPTS = 3


@dataclass(frozen=True)
class Jar:
    sha256: str
    size: int
    coordinate: str

    @property
    def filename(self) -> str:
        return self.coordinate.replace(":", "-") + ".jar"

    def is_sound(self, path: Path) -> bool:
        try:
            return hashlib.sha256(path.read_bytes()).hexdigest() == self.sha256
        except FileNotFoundError:
            return False


def pinned_jars() -> list[Jar]:
    rows = (line.split() for line in PINS.read_text().splitlines() if not line.startswith("#"))
    return [Jar(sha256, int(size), coordinate) for sha256, size, coordinate in rows]


def jar_folder() -> Path:
    return Path(os.environ.get("PRESSMARK_CACHE") or user_cache_path("pressmark")).absolute() / "jars"


def ensure_jars(jars: list[Jar], folder: Path, progress: Progress) -> list[Path]:
    """Checks every jar, fetches those that are missing or damaged, and returns their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "download.lock"):
        wanted = [jar for jar in jars if not jar.is_sound(folder / jar.filename)]
        if wanted:
            _download_all(wanted, folder, progress)
    return [folder / jar.filename for jar in jars]


def _download_all(jars: list[Jar], folder: Path, progress: Progress) -> None:
    size = sum(jar.size for jar in jars)
    progress.begin(f"Downloading Solr ({size / 1e6:.0f} MB, once)", size, "jars")
    logging.getLogger("jgo").setLevel(logging.ERROR)
    scratch = folder / "partial"
    pool = ThreadPoolExecutor(8)
    try:
        downloads = {pool.submit(_download, jar, folder, scratch / jar.sha256): jar for jar in jars}
        for download in as_completed(downloads):
            download.result()
            progress.advance(downloads[download].size, 1)
    finally:
        pool.shutdown(cancel_futures=True)
        shutil.rmtree(scratch, ignore_errors=True)


def _download(jar: Jar, folder: Path, scratch: Path) -> None:
    from jgo.maven import MavenContext  # Slow to import, and needed once in a machine's life.

    group, artifact, version, *classifier = jar.coordinate.split(":")
    mirror = os.environ.get("PRESSMARK_MAVEN_MIRROR")
    repositories = {"central": mirror.rstrip("/")} if mirror else None
    cause = ""
    for attempt in range(ATTEMPTS):
        time.sleep(attempt)
        # jgo writes in place and trusts whatever it finds there, so each attempt starts clean.
        shutil.rmtree(scratch, ignore_errors=True)
        maven = MavenContext(repo_cache=scratch, remote_repos=repositories, timeout=60)
        try:
            fetched = maven.project(group, artifact).at_version(version).artifact(*classifier).resolve()
        except (OSError, RuntimeError) as error:
            cause = str(error)
            continue
        if jar.is_sound(fetched):
            fetched.replace(folder / jar.filename)
            return
        cause = "its checksum is not the pinned one"
    raise SolrUnavailable(
        f"Could not download {jar.coordinate}: {cause}. Check the network, or set PRESSMARK_MAVEN_MIRROR, "
        "and run the command again: what has arrived is kept."
    )
