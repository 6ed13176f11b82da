"""How long work tells its caller where it stands."""


class Progress:
    """Ignores what it is told; the terminal and background jobs have their own kinds."""

    def begin(self, stage: str, total: int, unit: str) -> None:
        """A stage of `total` steps starts, and the one before is over. `unit` names the things handled."""

    def advance(self, steps: int, things: int) -> None:
        """Steps measure the way (bytes, say), and things the rate (records)."""

    def end(self) -> None:
        """The stage is over."""

    def say(self, message: str) -> None:
        """Something that the person waiting should know."""


SILENT = Progress()
