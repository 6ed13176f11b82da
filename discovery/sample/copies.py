"""Invents the items (945) and orders (960) of an edition, in the layout that settings.toml reads."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random

from discovery.sample.catalogue import Edition, Title
from discovery.sample.forms import FORMS, Form

# A branch is named once for each share of the stock that it has.
_BRANCHES = ("nm", "nm", "nm", "nl", "nf", "sc", "sc", "so", "wh", "wh", "wm")
_STATUSES = {"in": 62, "loan": 27, "hold": 4, "transit": 4, "repair": 2, "missing": 1}
_SHELVES = {"adult": "a", "teen": "t", "child": "j"}
_LOAN_DAYS = 21


def copy_fields(title: Title, edition: Edition, today: date) -> Iterator[tuple[str, str]]:
    """Each field as its tag and subfields. Only the dates depend on the day."""
    form, chance = FORMS[edition.form], Random(title.seed(edition))
    age = chance.randrange(400, 1100) if edition.added is None else edition.added
    if edition.added is None and edition.year < 2018:
        age += chance.randrange(2000)
    if form.online:
        # With no location, the copy is in every scope.
        yield "945", f"$c{form.collection}$t{form.item_type}$z{today - timedelta(age)}"
        return
    shelf = _SHELVES[title.audience]
    if edition.stock != "ordered":
        count = chance.randint(2, 6) if edition.form in ("book", "picture book") else chance.randint(1, 3)
        for position, branch in enumerate(chance.sample(_BRANCHES, count)):
            added = today - timedelta(age - (chance.randint(0, age // 4) if position else 0))
            barcode = f"3{title.seed(edition):010}{position:03}"
            yield "945", (
                f"$a{_call_number(title, form)}$c{_collection(title, form)}$i{barcode}$l{branch}{shelf}"
                f"{_status(form, chance, added, today)}$t{form.item_type}$z{added}"
            )  # fmt: skip
    if edition.stock != "held":
        for position, branch in enumerate(dict.fromkeys(chance.sample(_BRANCHES, 3))):
            number = f"o{title.seed(edition) % 10**6:06}{position}"
            yield "960", f"$l{branch}{shelf}$n{chance.randint(1, 3)}$sopen$z{number}"


def _status(form: Form, chance: Random, added: date, today: date) -> str:
    if form.item_type == "ref":
        return "$sref"
    [status] = chance.choices(list(_STATUSES), list(_STATUSES.values()))
    if status != "loan":
        return f"$s{status}"
    lent = max(added, today - timedelta(chance.randrange(_LOAN_DAYS)))
    return f"$sloan$d{lent + timedelta(_LOAN_DAYS)}"


def _collection(title: Title, form: Form) -> str:
    if form.collection:
        return form.collection
    if title.language != "eng":
        return "world"
    return {"adult": "fic" if title.fiction else "nonfic", "teen": "teen", "child": "kids"}[title.audience]


def _call_number(title: Title, form: Form) -> str:
    word = re.split(r"[ ,:]", title.author or re.sub(r"^(?:The|An?) ", "", title.title))[0].upper()
    if title.dewey and not title.fiction and form.leader[0] in "aeci" and form.leader[1] == "m":
        mark = f"{title.dewey} {word[:3]}"
    else:
        mark = word if form.shelf_mark else f"FIC {word}"
    age_mark = "" if form.collection == "picture" else {"teen": "YA", "child": "J"}.get(title.audience, "")
    return " ".join(filter(None, (age_mark, form.shelf_mark, mark)))
