"""A load's report, as the terminal shows it."""

from collections.abc import Iterator

from admin_config.database.current import current_snapshot
from admin_config.snapshot.codes import FirstLoadDates
from indexing.models import Load, LoadProblem

Severity = LoadProblem.Severity
SHOWN_FOR_A_CAUSE = {Severity.FILE: 50, Severity.SKIPPED: 20, Severity.INDEX: 20, Severity.WARNING: 2}


def problem_lines(load: Load) -> Iterator[str]:
    for severity, cause, count in load.causes:
        shown = load.problems.filter(severity=severity, cause=cause)[: SHOWN_FOR_A_CAUSE[severity]]
        for problem in shown:
            yield f"{Severity(severity).label}: {problem}"
        if count > len(shown):
            yield f"  … and {count - len(shown):,} more like that."


def summary_lines(load: Load) -> Iterator[str]:
    yield from load.message.splitlines()
    yield (
        f"Read {load.read:,} record{'s' * (load.read != 1)} into “{load.source}” in {load.seconds:.1f} s: "
        f"{load.added:,} added, {load.updated:,} updated, {load.unchanged:,} unchanged, "
        f"{load.deleted:,} deleted, {load.skipped:,} skipped."
    )
    rule = current_snapshot().source(load.source).settings.first_load_dates
    if load.undated and rule == FirstLoadDates.FIRST_SEEN:
        yield (
            f"{load.undated:,} of these have no date added, so they count as added today. If the library had "
            "them already, say so in this load's report in the admin, or set the source's first_load_dates "
            'to "already_held" or "record_created".'
        )
    if load.causes:
        yield "The whole report is in the admin, under Loads."
