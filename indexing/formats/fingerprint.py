"""A short hash of a decision's evidence, by which a reviewed record is known to have changed."""

import re
from collections.abc import Iterable, Iterator
from hashlib import blake2b

from indexing.records.format_decision import Evidence, FormatDecision

_COUNT = re.compile(r"\[?\d+\]?\s*")


def fingerprint(decision: FormatDecision) -> str:
    """Hashes a decision's evidence. It ignores the order of fields, the text round a match and the number of
    pages."""
    facts = set(_matches(decision.code, decision.evidence))
    for loser in decision.losers:
        facts.update(_matches(loser.code, loser.evidence))
    facts.update(doubt.cause + _COUNT.sub("", doubt.detail.lower()) for doubt in decision.doubts)
    text = "\n".join([decision.code, *sorted(facts)])
    return blake2b(text.encode(errors="replace"), digest_size=8).hexdigest()


def _matches(code: str, evidence: Iterable[Evidence]) -> Iterator[str]:
    for each in evidence:
        matched = each.matched.lower()
        yield f"{code}|{each.place}|{_COUNT.sub('', matched) if each.tag == '300' else matched}"
