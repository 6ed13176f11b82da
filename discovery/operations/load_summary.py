"""A load's report, as the terminal shows it."""

from collections.abc import Iterator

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
    if load.causes:
        yield "The whole report is in the admin, under Loads."
