"""Who changed which setting and when, found by comparing the settings before and after."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from admin_config.history.differences import Difference, State, compare
from admin_config.history.wording import headline
from admin_config.models import SettingsChange, SettingsVersion

_is_recording = ContextVar("is_recording", default=False)


@dataclass
class Recording:
    summary: str
    differences: list[Difference] = field(default_factory=list)
    """Filled when the block ends."""


@contextmanager
def recorded_change(author: str, summary: str = "") -> Iterator[Recording]:
    """Runs the block in one transaction, and enters what it changed, if anything, in the history.

    Without a summary, one is made from the differences. Of nested blocks, the outermost makes the entry.
    """
    recording = Recording(summary)
    is_outermost = not _is_recording.get()
    reset = _is_recording.set(True)
    try:
        with SettingsVersion.locked():
            version, before = SettingsVersion.current(), State.now()
            yield recording
            if SettingsVersion.current() != version:
                recording.differences = compare(before, State.now())
            if recording.differences and is_outermost:
                SettingsChange.objects.create(
                    author=author[:200],
                    summary=recording.summary or headline(recording.differences),
                    differences=recording.differences,
                )
    finally:
        _is_recording.reset(reset)
