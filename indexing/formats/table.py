"""Writes the rules into docs/formats.md as tables. Run `python -m indexing.formats.table` in a checkout."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from admin_config.shipped.formats import FORMATS_BY_CODE
from admin_config.shipped.rules import READY_MADE_RULES
from indexing.formats.adjustments import COMBINATIONS, EXCLUSIONS, PAGES_OVER_LEADER, REFINEMENTS
from indexing.formats.clues import Carrier338, Coded007, Fallback, Fixed008, Words
from indexing.formats.guards import GUARDS
from indexing.formats.implied_leader import IMPLIED_LEVELS, IMPLIED_TYPES
from indexing.formats.leader import FIRST_LOOK, LAST_RESORT
from indexing.formats.online import ECONTENT_ITEM_TYPES, ONLINE_FORMATS, ONLINE_RULES, ONLINE_SIGNS
from indexing.formats.rules import FORMAT_RULES, PRECEDENCE

DOCUMENT = Path(__file__).parents[2] / "docs" / "formats.md"

_REGION = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
_FORMAT_HEADINGS = ("Code", "Label", "Category", "Group")

Row = tuple[str, ...]


def _format(code: str) -> Row:
    shipped = FORMATS_BY_CODE[code]
    return (f"`{code}`", shipped.label, shipped.category, shipped.group)


def _lines(wordings: Iterable[str]) -> str:
    return "<br>".join(wording or "anything else" for wording in wordings)


def _codes(codes: Iterable[str]) -> str:
    return ", ".join(f"`{code}`" for code in codes)


def _precedence() -> Iterator[Row]:
    yield (*_FORMAT_HEADINGS, "Fields", "007, 338", "Fallback", "Leader")
    for code, clues in FORMAT_RULES.items():
        columns = (
            _lines(clue.wording for clue in clues if isinstance(clue, kinds))
            for kinds in ((Words, Fixed008), (Coded007, Carrier338), (Fallback,))
        )
        leader = _lines(rule.when.wording for rule in FIRST_LOOK + LAST_RESORT if rule.code == code)
        yield (*_format(code), *columns, leader)


def _guards() -> Iterator[Row]:
    yield ("Ignored", "Because")
    yield from ((guard.wording, guard.reason) for guard in GUARDS)


def _implied_leader() -> Iterator[Row]:
    yield ("Position", "Is taken as", "When")
    for position, table in (("06", IMPLIED_TYPES), ("07", IMPLIED_LEVELS)):
        yield from ((position, f"`{each.code}`", _lines([each.when.wording])) for each in table)


def _exclusions() -> Iterator[Row]:
    yield ("With any of", "And", "These drop out", "Because")
    for present, dropped, when, reason in EXCLUSIONS:
        ones, others = (_codes(sorted(codes, key=PRECEDENCE.index)) for codes in (present, dropped))
        yield (ones, when.wording, others, reason)


def _refinements() -> Iterator[Row]:
    yield ("Winner", "When", "Becomes")
    by_leader = f"only the leader gave it, and {PAGES_OVER_LEADER.when.wording}"
    yield (_codes(PAGES_OVER_LEADER.winners), by_leader, f"`{PAGES_OVER_LEADER.code}`")
    yield from ((_codes(each.winners), each.when.wording, f"`{each.code}`") for each in REFINEMENTS)


def _combinations() -> Iterator[Row]:
    yield (*_FORMAT_HEADINGS, "Winner", "When")
    yield from ((*_format(each.code), _codes(each.winners), each.when.wording) for each in COMBINATIONS)


def _online_signs() -> Iterator[Row]:
    yield ("Sign",)
    yield from ((sign.wording,) for sign in ONLINE_SIGNS)


def _online() -> Iterator[Row]:
    yield (*_FORMAT_HEADINGS, "Online record", "eContent item type")
    for code in ONLINE_FORMATS:
        rules = _lines(rule.when.wording for rule in ONLINE_RULES if rule.code == code)
        item_types = _codes(value for value, each in ECONTENT_ITEM_TYPES.items() if each == code)
        yield (*_format(code), rules, item_types)


def _ready_made() -> Iterator[Row]:
    yield ("Rule", "Looks for", "Gives", "Rank", "Only in place of")
    for rule in READY_MADE_RULES:
        places = " ".join(tag + "".join(f"${code}" for code in rule.subfields) for tag in rule.tags)
        rank = f"above `{rule.rank}`" if rule.rank in FORMATS_BY_CODE else rule.rank
        gives = FORMATS_BY_CODE[rule.format].label
        yield (rule.name, Words(places, *rule.phrases).wording, gives, rank, _codes(rule.only_formats))


TABLES: dict[str, Callable[[], Iterator[Row]]] = {
    "precedence": _precedence,
    "guards": _guards,
    "implied_leader": _implied_leader,
    "exclusions": _exclusions,
    "refinements": _refinements,
    "combinations": _combinations,
    "online_signs": _online_signs,
    "online": _online,
    "ready_made": _ready_made,
}


def _markdown(rows: Iterator[Row]) -> str:
    headings = next(rows)
    lines = (" | ".join(row) for row in (headings, ("---",) * len(headings), *rows))
    # Unescaped, "300*" would start emphasis and "$a … $b" mathematics.
    return "".join(f"| {line} |\n" for line in lines).replace("300*", r"300\*").replace("$", r"\$")


def with_current_tables(document: str) -> str:
    return _REGION.sub(lambda region: region[1] + _markdown(TABLES[region[2]]()) + region[3], document)


def main() -> None:
    DOCUMENT.write_text(with_current_tables(DOCUMENT.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
