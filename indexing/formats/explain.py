"""A format decision in plain sentences."""

from collections.abc import Callable

from indexing.formats.grouping import is_music_on_spoken_carrier
from indexing.records.format_decision import Evidence, FormatDecision

_LONGEST_QUOTE = 80


def explain_decision(decision: FormatDecision, label: Callable[[str], str]) -> list[str]:
    """The winner, what matched where, and each loser with the reason. Doubts are the caller's to show."""
    winner = label(decision.code)
    sentences = [f"The format is {winner}. Rule: {decision.rule}."]
    sentences += [_capitalise(_describe(evidence)) + "." for evidence in decision.evidence]
    for loser in decision.losers:
        name = label(loser.code)
        if loser.code == decision.code:
            opening = f"The rules also give {name}"
        else:
            opening = f"{name} ({loser.code})" if name == winner else name
            opening += f" lost because {loser.reason}"
        found = "; ".join(map(_describe, loser.evidence))
        sentences.append(f"{opening}: {found}." if found else f"{opening}.")
    if is_music_on_spoken_carrier(decision.code, decision.music):
        sentences.append("The leader says that this is music, so it is listed under Music, not Audio Books.")
    return sentences


def _describe(evidence: Evidence) -> str:
    place, matched, text = evidence.place, evidence.matched, evidence.text
    if evidence.tag in ("LDR", "007", "008") or matched == text:
        return f"{place} is “{matched}”"
    if len(text) > _LONGEST_QUOTE:
        return f"{place} has “{matched}”"
    return f"{place} has “{matched}” in “{text.rstrip(' :;+/,.')}”"


def _capitalise(text: str) -> str:
    # "eContent" keeps its small e.
    return text if text[1:2].isupper() else text[:1].upper() + text[1:]
