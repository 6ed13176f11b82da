"""A format decision with its reasons."""

from msgspec import Struct


class Evidence(Struct, frozen=True, array_like=True, gc=False):
    """A piece of the record that a rule matched."""

    tag: str
    """"LDR" for the leader."""
    place: str
    """For people: "300 $a", "008/23", "leader/06"."""
    text: str
    """The whole subfield or control field, or the leader's deciding positions."""
    start: int
    end: int
    """`text[start:end]` is what matched."""

    @property
    def matched(self) -> str:
        return self.text[self.start : self.end]


class Loser(Struct, frozen=True, array_like=True, gc=False):
    """A format that the record had evidence for, and why it did not win."""

    code: str
    evidence: tuple[Evidence, ...]
    reason: str


class Doubt(Struct, frozen=True, array_like=True, gc=False):
    """Why staff should look at a decision. The review queue groups doubts by cause."""

    cause: str
    detail: str


class FormatDecision(Struct, frozen=True, array_like=True, gc=False):
    code: str
    rule: str
    """A short, lasting, readable name of the rule that won, the same for every record that it decides."""
    evidence: tuple[Evidence, ...] = ()
    losers: tuple[Loser, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    music: bool = False
    """The record is a music recording, so an Audio Books format belongs under Music."""
