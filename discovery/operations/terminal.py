"""Progress on a terminal: a bar with rate and time left. Anywhere else, plain lines now and then."""

import time
from datetime import timedelta
from typing import Self, TextIO

from rich import progress as bars
from rich.console import Console

from indexing.support.progress import Progress

SECONDS_BETWEEN_LINES = 10


class TerminalProgress(Progress):
    def __init__(self, stream: TextIO) -> None:
        self._console = Console(file=stream, markup=False, highlight=False, emoji=False, soft_wrap=True)
        self._bar = bars.Progress(
            bars.TextColumn("{task.description}", markup=False),
            bars.BarColumn(),
            bars.TaskProgressColumn(),
            bars.TextColumn("{task.fields[pace]}", markup=False),
            console=self._console,
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
        )
        self._stage = self._unit = ""
        self._total = self._steps = self._things = 0
        self._began_at = self._shown_at = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.end()

    def begin(self, stage: str, total: int, unit: str) -> None:
        self.end()
        self._stage, self._total, self._unit, self._steps, self._things = stage, total, unit, 0, 0
        self._began_at = self._shown_at = time.monotonic()
        if self._console.is_terminal:
            self._bar.add_task(stage, total=total or None, pace="")
            self._bar.start()

    def advance(self, steps: int, things: int) -> None:
        self._steps += steps
        self._things += things
        for task in self._bar.task_ids:
            self._bar.update(task, completed=self._steps, pace=self._pace())
        if not self._console.is_terminal and time.monotonic() - self._shown_at > SECONDS_BETWEEN_LINES:
            self._shown_at = time.monotonic()
            self.say(f"{self._stage}: {min(1, self._steps / max(self._total, 1)):.0%}, {self._pace()}")

    def say(self, message: str) -> None:
        self._console.print(message)

    def end(self) -> None:
        """Replaces the bar with a line that stays."""
        for task in self._bar.task_ids:
            self._bar.stop()
            self._bar.remove_task(task)
        if self._stage and self._things:
            seconds = self._seconds()
            rate = self._things / seconds
            self.say(
                f"{self._stage}: {self._things:,} {self._unit} in {seconds:.1f} s ({rate:,.0f} a second)"
            )
        self._stage = ""

    def _seconds(self) -> float:
        return max(time.monotonic() - self._began_at, 0.001)

    def _pace(self) -> str:
        pace = f"{self._things:,} {self._unit}, {self._things / self._seconds():,.0f} a second"
        if not 0 < self._steps <= self._total:
            return pace
        left = self._seconds() * (self._total - self._steps) / self._steps
        return f"{pace}, {timedelta(seconds=round(left))} left"
