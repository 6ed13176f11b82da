"""Runs the tables over one record: gather candidates, pick the highest, adjust it, and keep the reasons."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from admin_config.snapshot.reading import LocalRule
from indexing.formats.adjustments import (
    COMBINATIONS,
    EXCLUSIONS,
    PAGES_OVER_LEADER,
    REFINEMENTS,
    Change,
)
from indexing.formats.candidates import (
    Candidate,
    Origin,
    from_007,
    from_338,
    from_fallbacks,
    from_fields,
    from_rules,
)
from indexing.formats.clues import Facts
from indexing.formats.doubts import doubts_about_online, doubts_about_physical
from indexing.formats.guards import guard
from indexing.formats.leader import FIRST_LOOK, LAST_RESORT, PRINT_EVIDENCE
from indexing.formats.local import FIRST, LAST, PLACES, LocalMatch, match_local_rules
from indexing.formats.online import IS_ONLINE, online_kind
from indexing.records.format_decision import Evidence, FormatDecision, Loser

RANKS_LOWER = "it ranks lower"
ONLINE_FIRST = "the record describes an online resource"
FIELDS_FIRST = "the 007 counts only when no other field names a format"
LOCAL_FIRST = "a local rule comes first"
LAST_RESORT_ONLY = "the local rule counts only when nothing but the leader names a format"
REFINED = "other evidence is more exact"
COMBINED = "a more exact format covers it"


def decide_from_record(facts: Facts, local_rules: tuple[LocalRule, ...]) -> FormatDecision:
    guarded: list[Loser] = []
    named = guard(from_fields(facts), facts, guarded)
    for candidate in named:
        facts.named[candidate.code] = facts.named.get(candidate.code, ()) + candidate.evidence
    built_in = _Contest(facts, named, guarded).decide(())
    if not local_rules:
        return built_in
    matches = match_local_rules(facts, local_rules, built_in.code)
    return _Contest(facts, named, guarded).decide(matches, built_in) if matches else built_in


def losers_under(decision: FormatDecision, winner: str, reason: str) -> tuple[Loser, ...]:
    """The losers once `winner` has displaced a decision: its result first, then those that it had beaten."""
    losers = (Loser(decision.code, decision.evidence, reason), *decision.losers)
    return tuple(loser for loser in losers if loser.code != winner)


class _Contest:
    """One run of the procedure. Every candidate that falls out is recorded, with the reason."""

    def __init__(self, facts: Facts, named: list[Candidate], guarded: list[Loser]) -> None:
        self.facts = facts
        self.named = named
        self.guarded = list(guarded)
        self.beaten: list[Loser] = []

    def decide(self, local: Sequence[LocalMatch], built_in: FormatDecision | None = None) -> FormatDecision:
        facts = self.facts
        if built_in and local[0].place == FIRST:
            self.beaten += losers_under(built_in, "", LOCAL_FIRST)
            self._lose((match.candidate for match in local[1:]), RANKS_LOWER)
            return self._decision(local[0].candidate)
        online = IS_ONLINE.find(facts)
        winner = self._pick_physical(local) if online is None else self._pick_online(local, online)
        decision = self._decision(winner)
        if winner.origin is Origin.LOCAL:
            return decision
        doubts = (
            doubts_about_physical(facts, decision) if online is None else doubts_about_online(facts, online)
        )
        return replace(decision, doubts=doubts) if doubts else decision

    def _pick_online(self, local: Sequence[LocalMatch], signs: tuple[Evidence, ...]) -> Candidate:
        kind = online_kind(self.facts)
        winner = Candidate(kind.code, kind.rule, signs + kind.evidence, kind.origin)
        rivals = [match.candidate for match in local]
        if local and local[0].place < PLACES[winner.code]:
            self._lose([winner], RANKS_LOWER)
            winner = rivals.pop(0)
        self._lose(self.named + rivals, ONLINE_FIRST)
        return winner

    def _pick_physical(self, local: Sequence[LocalMatch]) -> Candidate:
        ranked = [match for match in local if match.place != LAST]
        last = [match.candidate for match in local if match.place == LAST]
        candidates = self._gather(outranked=bool(ranked))
        if last and not ranked and all(each.origin is Origin.LEADER for each in candidates):
            self._lose(candidates or [self._last_resort()], LOCAL_FIRST)
            self._lose(last[1:], RANKS_LOWER)
            return self._adjust(last[0])
        self._lose(last, LAST_RESORT_ONLY)
        if not candidates and not ranked:
            return self._adjust(self._last_resort())
        placed = [(PLACES[each.code], each) for each in candidates] + ranked
        winner, *others = self._exclude([each for _, each in sorted(placed, key=lambda pair: pair[0])])
        self._lose(others, RANKS_LOWER)
        return self._adjust(winner)

    def _gather(self, *, outranked: bool) -> list[Candidate]:
        """Fields, the 007s, the 338 and the fallbacks: each is heard only if those before it were silent."""
        facts = self.facts
        candidates = self.named + list(from_rules(facts, FIRST_LOOK, Origin.LEADER))
        coded = guard(from_007(facts), facts, self.guarded)
        if outranked or any(each.code != "MusicRecording" for each in candidates):
            self._lose(coded, FIELDS_FIRST)
            return candidates
        return candidates + (coded or list(from_338(facts)) or list(from_fallbacks(facts)))

    def _last_resort(self) -> Candidate:
        winner = next(from_rules(self.facts, LAST_RESORT, Origin.LEADER))
        if winner.code == "Book" and (support := PRINT_EVIDENCE.find(self.facts)):
            return Candidate(winner.code, winner.rule, winner.evidence + support, winner.origin)
        if winner.code in PAGES_OVER_LEADER.winners and (support := PAGES_OVER_LEADER.when.find(self.facts)):
            self._lose([winner], "only the leader says so, and the item is described as print")
            return Candidate(PAGES_OVER_LEADER.code, PAGES_OVER_LEADER.name, support, winner.origin)
        return winner

    def _exclude(self, candidates: list[Candidate]) -> list[Candidate]:
        for present, dropped, when, reason in EXCLUSIONS:
            if any(each.code in present for each in candidates) and when.find(self.facts) is not None:
                self._lose((each for each in candidates if each.code in dropped), reason)
                candidates = [each for each in candidates if each.code not in dropped]
        return candidates

    def _adjust(self, winner: Candidate) -> Candidate:
        for change in REFINEMENTS:
            if winner.code in change.winners:
                winner = self._apply(change, winner, REFINED) or winner
        for change in COMBINATIONS:
            if winner.code in change.winners and (combined := self._apply(change, winner, COMBINED)):
                return combined
        return winner

    def _apply(self, change: Change, winner: Candidate, reason: str) -> Candidate | None:
        if (evidence := change.when.find(self.facts)) is None:
            return None
        self._lose([winner], reason)
        return Candidate(change.code, change.name, winner.evidence + evidence, winner.origin)

    def _lose(self, candidates: Iterable[Candidate], reason: str) -> None:
        for each in candidates:
            self.beaten.append(Loser(each.code, each.evidence, reason))

    def _decision(self, winner: Candidate) -> FormatDecision:
        """Each format loses once, with all its evidence. What agrees with the winner supports it."""
        evidence = winner.evidence
        losers: dict[str, Loser] = {}
        for loser in self.beaten:
            if loser.code == winner.code:
                evidence += loser.evidence
            elif earlier := losers.get(loser.code):
                losers[loser.code] = replace(earlier, evidence=_distinct(earlier.evidence + loser.evidence))
            else:
                losers[loser.code] = loser
        for loser in self.guarded:
            if loser.code != winner.code:
                losers.setdefault(loser.code, loser)
        rule = winner.rule
        if self.facts.implied:
            rule = rule.replace("Leader says", "No leader, and the fields imply")
        return FormatDecision(
            winner.code, rule, _distinct(evidence), tuple(losers.values()), (), self.facts.type == "j"
        )


def _distinct(evidence: tuple[Evidence, ...]) -> tuple[Evidence, ...]:
    return tuple(dict.fromkeys(evidence))
