"""The Solr that Pressmark runs for one home: starting it, sharing it between commands, stopping it."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import msgspec
import psutil
import requests
from filelock import FileLock

from admin_config.files.atomic import lasting_secret, write_atomically
from indexing.solr import launch
from indexing.solr.configsets import write_configset
from indexing.solr.errors import SolrUnavailable
from indexing.solr.jars import ensure_jars, jar_folder, pinned_jars
from indexing.support.progress import SILENT, Progress

START_SECONDS = 300
STOP_SECONDS = 30


class ProcessId(msgspec.Struct, frozen=True):
    """Identifies a process by its id and start time, since ids are used again."""

    pid: int
    born: float

    @classmethod
    def of(cls, process: psutil.Process) -> "ProcessId":
        return cls(process.pid, process.create_time() - psutil.boot_time())

    def process(self) -> psutil.Process | None:
        with suppress(psutil.Error):
            found = psutil.Process(self.pid)
            if abs(ProcessId.of(found).born - self.born) < 2 and not _has_ended(found):
                return found
        return None


class State(msgspec.Struct, frozen=True):
    """What `state.json` says of the Solr that was last started."""

    solr: ProcessId
    port: int
    stays: bool = False
    """Started by `solr start`, so only `solr stop` ends it."""
    folder: str = ""
    """Where it was started, which shows that a home was copied or moved. Version 0.1.0 did not note it."""


class ManagedSolr:
    """Runs a home's Solr. Commands share it, and the last to end stops it."""

    def __init__(self, home: Path) -> None:
        self.folder = home / "solr"
        self.logs = home / "logs"
        self._state_file = self.folder / "state.json"
        self._users = self.folder / "users"

    @property
    def credentials(self) -> tuple[str, str]:
        return launch.USER, lasting_secret(self.folder / "password")

    def state(self) -> State | None:
        """This home's Solr. None before the first start and after a stop; one that died leaves its state."""
        state = self._written_state()
        return state if state and self._was_started_here(state) else None

    def _was_started_here(self, state: State) -> bool:
        if state.folder:
            return state.folder == str(self.folder)
        with suppress(psutil.Error):
            process = state.solr.process()
            return process is not None and f"-Dsolr.solr.home={self.folder}" in process.cmdline()
        return False

    def _written_state(self) -> State | None:
        try:
            return msgspec.json.decode(self._state_file.read_bytes(), type=State)
        except (FileNotFoundError, msgspec.DecodeError):
            return None

    def url(self) -> str:
        if state := self.state():
            return f"http://127.0.0.1:{state.port}/solr"
        raise SolrUnavailable("Solr is not running. `pressmark solr start` starts it.")

    def is_running(self) -> bool:
        state = self.state()
        return bool(state and state.solr.process())

    def start(self, progress: Progress = SILENT, *, stays: bool = False) -> None:
        with self._lock():
            self._start(progress, stays)

    def revive(self, progress: Progress = SILENT) -> None:
        """Restarts a Solr that died, but not one that was stopped."""
        if self.state() and not self.is_running():
            with self._lock():
                if self.state() and not self.is_running():
                    progress.say("Solr has died; starting it again.")
                    self._start(progress, stays=False)

    def stop(self) -> None:
        with self._lock():
            self._stop()

    @contextmanager
    def in_use(self, progress: Progress = SILENT) -> Iterator[None]:
        """Keeps Solr running for the length of a block, and starts it if need be."""
        mark = self._users / f"{os.getpid()}-{time.monotonic_ns()}"
        try:
            with self._lock():
                self._users.mkdir(exist_ok=True)
                mark.write_bytes(msgspec.json.encode(ProcessId.of(psutil.Process())))
                self._start(progress, stays=False)
            yield
        finally:
            with self._lock():
                mark.unlink(missing_ok=True)
                state = self.state()
                if state and not state.stays and not self._has_users():
                    self._stop()

    @contextmanager
    def _lock(self) -> Iterator[None]:
        self.folder.mkdir(parents=True, exist_ok=True)
        with FileLock(self.folder / "control.lock"):
            if (state := self._written_state()) and state.folder != str(self.folder):
                self._take_over_state(state)
            yield

    def _take_over_state(self, state: State) -> None:
        """Settles a state that was written elsewhere: a copied home must leave the original's Solr alone."""
        if self._was_started_here(state):
            self._write_state(msgspec.structs.replace(state, folder=str(self.folder)))
            return
        with suppress(psutil.Error):
            # The home was moved from under its Solr, which still locks the index.
            if (process := state.solr.process()) and Path(process.cwd()) == self.folder:
                _stop_process(state.solr)
        shutil.rmtree(self._users, ignore_errors=True)
        (self.folder / "password").unlink(missing_ok=True)
        self._state_file.unlink()

    def _write_state(self, state: State) -> None:
        write_atomically(self._state_file, msgspec.json.encode(state))

    def _has_users(self) -> bool:
        for mark in self._users.glob("*"):
            with suppress(msgspec.DecodeError):
                if msgspec.json.decode(mark.read_bytes(), type=ProcessId).process():
                    return True
            mark.unlink()
        return False

    def _start(self, progress: Progress, stays: bool) -> None:
        write_configset(self.folder / "configsets")
        before = self.state()
        stays = stays or bool(before and before.stays)
        if before and before.solr.process():
            state = msgspec.structs.replace(before, stays=stays)
        else:
            jars = ensure_jars(pinned_jars(), jar_folder(), progress)
            progress.end()
            progress.say("Starting Solr…")
            launch.write_server_files(self.folder, self.credentials[1])
            port = launch.free_port(before.port if before else 0)
            process = launch.launch(self.folder, self.logs, jars, port)
            state = State(ProcessId.of(process), port, stays, str(self.folder))
        if state != before:
            try:
                self._write_state(state)
            except OSError:
                if not before or state.solr != before.solr:
                    _stop_process(state.solr)
                raise
        if cause := self._wait_until_ready(state):
            _stop_process(state.solr)
            raise SolrUnavailable(f"Solr cannot start: {cause} (its logs are in {self.logs})")

    def _wait_until_ready(self, state: State) -> str:
        """Returns why Solr will not be ready, if so. Jetty can be up though Solr failed, so Solr is asked."""
        deadline = time.monotonic() + START_SECONDS
        with requests.Session() as session:
            session.trust_env = False
            session.auth = self.credentials
            while time.monotonic() < deadline:
                if not state.solr.process():
                    return launch.cause_of_failure(self.logs)
                with suppress(requests.RequestException):
                    reply = session.get(f"{self.url()}/admin/cores?indexInfo=false", timeout=10)
                    if not reply.ok:
                        return launch.cause_of_failure(self.logs)
                    if self._has_opened_its_cores(reply.json()):
                        return ""
                time.sleep(0.1)
        return f"it gave no answer in {START_SECONDS} seconds; {launch.cause_of_failure(self.logs)}"

    def _has_opened_its_cores(self, reply: dict[str, Any]) -> bool:
        """Says whether Solr has tried every core on disk. It does not list one that it is still opening."""
        opened = [core for core in reply["status"].values() if "startTime" in core]
        return len(opened) + len(reply["initFailures"]) >= len(list(self.folder.glob("*/core.properties")))

    def _stop(self) -> None:
        if state := self.state():
            _stop_process(state.solr)
        self._state_file.unlink(missing_ok=True)


def _has_ended(process: psutil.Process) -> bool:
    # A killed JVM shows as a zombie while its other threads still hold the port and the index's lock.
    return process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1


def _stop_process(solr: ProcessId) -> None:
    for signal in (psutil.Process.terminate, psutil.Process.kill):
        if process := solr.process():
            with suppress(psutil.NoSuchProcess):
                signal(process)
        deadline = time.monotonic() + STOP_SECONDS
        while solr.process() and time.monotonic() < deadline:
            time.sleep(0.05)
