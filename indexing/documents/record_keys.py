"""The keys by which records find each other. Most records have none, so they cost a plain load nothing."""

from indexing.records.description import Description, Identifier

_LONGEST = 520
_MOST_OCLC_DIGITS = 15


def own_number_key(identifier: Identifier) -> str:
    return f"{identifier.kind} {identifier.value}"[:_LONGEST]


def part_key(host: Identifier) -> str:
    return f"in {own_number_key(host)}"


def oclc_key(number: int) -> str:
    return own_number_key(Identifier("oclc", str(number)))


def oclc_number(identifier: Identifier) -> int:
    """The identifier as an OCLC number, or zero if it is not one."""
    is_one = identifier.kind == "oclc" and len(identifier.value) <= _MOST_OCLC_DIGITS
    return int(identifier.value) if is_one and identifier.value.isdecimal() else 0


def oclc_numbers(description: Description) -> list[int]:
    return [number for each in description.identifiers if (number := oclc_number(each))]


def keys_of(description: Description, further_oclc_numbers: list[int]) -> tuple[str, ...]:
    """The keys to store for a record. Its first OCLC number is a column of `Record` instead."""
    hosts = description.host_ids
    keys = [
        own_number_key(each) for each in description.identifiers if each.kind == "issn" and each not in hosts
    ]
    keys += map(oclc_key, further_oclc_numbers)
    if description.copies or description.awaits_copies:
        keys += map(part_key, hosts)
    return tuple(keys)
