"""Who changed which setting and when, found by comparing the settings before and after."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from admin_config.database.current import current_snapshot
from admin_config.history.differences import Difference, State, compare
from admin_config.history.limits import libraries_changed, require_own_copies, require_own_settings
from admin_config.history.wording import headline
from admin_config.models import AccountLimit, SettingsChange, SettingsVersion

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
    Raises `OutsideOwnLibraries`, with nothing changed, if the author's account may not do all of it.
    """
    recording = Recording(summary)
    is_outermost = not _is_recording.get()
    reset = _is_recording.set(True)
    try:
        with SettingsVersion.locked():
            version, before, snapshot = SettingsVersion.with_content(), State.now(), current_snapshot()
            yield recording
            after = State.now() if SettingsVersion.with_content() != version else before
            recording.differences = differences = compare(before, after) if after is not before else []
            if differences and (own := AccountLimit.libraries_of(author)) is not None:
                require_own_settings(own, differences, before, after)
                require_own_copies(own, snapshot, current_snapshot())
            if differences and is_outermost:
                SettingsChange.objects.create(
                    author=author[:200],
                    summary=recording.summary or headline(differences),
                    differences=differences,
                    libraries=libraries_changed(differences, before, after),
                )
    finally:
        _is_recording.reset(reset)
