"""Child processes of Pressmark's own, which take their work through a pipe and end when it closes.

`multiprocessing` would import the caller's main module again, and its workers outlive a killed parent.
"""

import os
import pickle
import subprocess
import sys
from typing import IO, Any

GONE = (EOFError, BrokenPipeError, pickle.UnpicklingError)
"""What `send` and `receive` raise once the other process has ended."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def start_python(module: str, *arguments: str, replies: bool = True) -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE if replies else None,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        # Ctrl-C is for the parent, which knows when the child may end.
        start_new_session=True,
    )


def send(pipe: IO[bytes] | None, value: object) -> None:
    assert pipe
    pickle.dump(value, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


def receive(pipe: IO[bytes] | None) -> Any:
    assert pipe
    return pickle.load(pipe)
