"""Finds the files under some paths and reads each, counting the bytes consumed."""

import io
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from indexing.readers.containers.archives import is_litter, read_file
from indexing.readers.raw import Damage, Items, ReadProblem

Progress = Callable[[int], None]


def read_paths(paths: Iterable[Path], on_progress: Progress | None = None) -> Items:
    """Every record in these files and folders. `on_progress` gets increments that add up to `total_bytes`."""
    for found in _walk(paths, set(), named=True):
        if isinstance(found, ReadProblem):
            yield found
        else:
            yield from _read_path(found, on_progress or (lambda _: None))


def read_bytes(data: bytes, name: str) -> Items:
    """Every record in an upload or a paste."""
    return read_file(io.BytesIO(data), name, len(data))


def total_bytes(paths: Iterable[Path]) -> int:
    return sum(_size(found) for found in _walk(paths, set(), named=True) if isinstance(found, Path))


def _walk(paths: Iterable[Path], seen: set[str], *, named: bool) -> Iterator[Path | ReadProblem]:
    """A path that was `named` is read whatever it is; in a folder, pipes and devices are passed over."""
    for path in paths:
        try:
            path.stat()
            real_path = os.path.realpath(path)
            if real_path in seen:
                continue
            seen.add(real_path)
            if path.is_dir():
                children = sorted(child for child in path.iterdir() if not is_litter(child.name))
                if named and not children:
                    yield ReadProblem(Damage.NOT_CATALOGUE_DATA, _printable(path), "", "the folder is empty")
                yield from _walk(children, seen, named=False)
            elif named or path.is_file():
                yield path
        except OSError as error:
            yield _unopenable(path, error)


def _read_path(path: Path, on_progress: Progress) -> Items:
    meter = _Meter(_size(path), on_progress)
    try:
        file = _MeteredFile(path, meter)
    except OSError as error:
        yield _unopenable(path, error)
    else:
        with file:
            yield from read_file(file, _printable(path), meter.remaining)
    meter.advance(meter.remaining)


class _Meter:
    """Never reports more than the file's size, though a zip file is read in part twice."""

    def __init__(self, size: int, on_progress: Progress) -> None:
        self.remaining = size
        self._on_progress = on_progress

    def advance(self, count: int) -> None:
        if count := min(count, self.remaining):
            self.remaining -= count
            self._on_progress(count)


class _MeteredFile(io.BufferedReader):
    def __init__(self, path: Path, meter: _Meter) -> None:
        raw: Any = io.FileIO(path)
        super().__init__(raw)
        self._meter = meter

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        self._meter.advance(len(data))
        return data


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _printable(path: Path) -> str:
    """A name in another encoding holds surrogates, which cannot be stored or shown."""
    return str(path).encode(errors="replace").decode()


def _unopenable(path: Path, error: OSError) -> ReadProblem:
    if isinstance(error, FileNotFoundError):
        cause = "there is no such file or folder"
    else:
        cause = f"it cannot be opened: {error.strerror or error}"
    return ReadProblem(Damage.CUT_OFF, _printable(path), "", cause)
