"""Grows the export of a seeded consortium, of any size, from real MARC records.

Records are changed as bytes, so each keeps its own encoding.
"""

import random
import re
from datetime import date, timedelta

import tomli_w

LIBRARIES, BRANCHES = 20, 60
FIELD_END, RECORD_END = b"\x1e", b"\x1d"
ITEM_COUNTS = {1: 480, 2: 220, 3: 130, 4: 50, 6: 50, 10: 40, 20: 22, 45: 5, 130: 3}
"""Records in a thousand that have so many items."""
STATUSES = b"-------cccotmq"
MOST_DRAWS = 100_000
REPLACED = (b"001", b"945")


def settings():
    return tomli_w.dumps(
        {
            "catalogue": {"name": "Benchmark Consortium", "time_zone": "UTC"},
            "libraries": [{"code": f"library{n}", "name": f"Library {n}"} for n in range(LIBRARIES)],
            "locations": [
                {
                    "code": f"branch{n}",
                    "library": f"library{n % LIBRARIES}",
                    "name": f"Branch {n}",
                    "item_locations": [f"b{n:02}*"],
                }
                for n in range(BRANCHES)
            ],
            "sources": [
                {
                    "name": "ils",
                    "items": {
                        "tag": "945",
                        "barcode": "i",
                        "location": "l",
                        "status": "s",
                        "item_type": "t",
                        "call_number": "a",
                        "date_added": "z",
                        "date_format": "%m-%d-%y",
                    },
                }
            ],
            "maps": {"status": {"-": "available", "o": "library_use", "q": "on_order", "*": "unavailable"}},
        }
    )


def split(data):
    """The leader and the (tag, content) fields. None for a record that is not sound, or is no live title."""
    data = data.lstrip(b"\r\n")
    directory, *contents = data[24:].split(FIELD_END)[:-1] or [b""]
    tags = [directory[at : at + 3] for at in range(0, len(directory), 12)]
    if len(tags) != len(contents) or b"245" not in tags or len(data) > 70_000 or not data[:24].isascii():
        return None
    if data[5:6] == b"d" or data[6:7] in b"uvxyz":
        return None
    return data[:24], [field for field in zip(tags, contents, strict=True) if field[0] not in REPLACED]


def join(leader, fields):
    directory, at = [], 0
    for tag, content in fields:
        directory.append(b"%s%04d%05d" % (tag, len(content) + 1, at))
        at += len(content) + 1
    base = 25 + 12 * len(fields)
    head = b"%05d%s%05d%s" % (base + at + 1, leader[5:12], base, leader[17:])
    return FIELD_END.join([head + b"".join(directory), *(content for _, content in fields), RECORD_END])


def first_a(fields, tag):
    content = next((content for found, content in fields if found == tag), b"")
    return match[1] if (match := re.search(rb"\x1fa([^\x1f]*)", content)) else b""


class Grower:
    def __init__(self, files, seed=1):
        pieces = (piece for path in sorted(files) for piece in path.read_bytes().split(RECORD_END))
        self.real = list(filter(None, map(split, pieces)))
        titles = (first_a(fields, b"245") for _, fields in self.real)
        self.words = [word for title in titles for word in title.lower().split() if word.isalpha()]
        names = [re.match(rb"([A-Za-z]+), ([A-Za-z]+)", first_a(fields, b"100")) for _, fields in self.real]
        self.surnames, self.forenames = zip(*(name.groups() for name in names if name), strict=True)
        self.seed, self.today = seed, date.today()
        self.item_counts = [count for count, share in ITEM_COUNTS.items() for _ in range(share)]
        self.days = [(self.today - timedelta(age)).strftime("%m-%d-%y").encode() for age in range(7300)]

    def title_record(self, number):
        """The same for the same number, so that further editions need no memory."""
        chance = random.Random(f"{self.seed} title {number}")
        leader, fields = chance.choice(self.real)
        extra = b" ".join(chance.choices(self.words, k=chance.randint(1, 2)))
        author = b"%s, %s." % (chance.choice(self.surnames), chance.choice(self.forenames))

        def varied(tag, content):
            if tag == b"245":
                return re.sub(
                    rb"(\x1fa[^\x1f]*?)([ .:/;=,]*)(?=\x1f|$)", rb"\1 %s\2" % extra, content, count=1
                )
            if tag == b"100":
                return re.sub(rb"\x1fa[^\x1f]*", b"\x1fa" + author, content, count=1)
            return content

        return leader, [(tag, varied(tag, content)) for tag, content in fields]

    def record(self, number, changed=False):
        chance = random.Random(f"{self.seed} record {number}")
        is_further_edition = number % 5 == 4
        leader, fields = self.title_record(
            chance.randrange(number) // 5 * 5 if is_further_edition else number
        )
        if is_further_edition:
            fields.append((b"250", b"  \x1fa%dth ed." % chance.randint(4, 12)))
        call_number = b"%03d.%d %c%d" % tuple(
            chance.randrange(*ends) for ends in ((999,), (99,), (65, 91), (99,))
        )
        age = int(chance.random() ** 2 * len(self.days))
        for copy in range(chance.choice(self.item_counts) + changed):
            location = b"b%02d%c" % (chance.randrange(BRANCHES), chance.choice(b"aajy"))
            facts = (call_number, number, copy, location, chance.choice(STATUSES), chance.randrange(12))
            added = self.days[age if copy == 0 else chance.randint(0, age)]
            fields.append((b"945", b"  \x1fa%s\x1fi3%09d%03d\x1fl%s\x1fs%c\x1ft%d\x1fz" % facts + added))
        return join(leader, [(b"001", b"b%08d" % number), *fields])

    def write(self, path, records, change_every=0):
        with path.open("wb") as export:
            for number in range(records):
                export.write(self.record(number, changed=bool(change_every) and number % change_every == 0))

    def write_giants(self, path):
        """One work with 2,000 copies, and one with 300 editions."""
        leader = b"00000nam a2200000 i 4500"

        def record(number, title, copies):
            items = [
                (b"945", b"  \x1flb%02da\x1fs%c" % (n % BRANCHES, STATUSES[n % 13])) for n in range(copies)
            ]
            heading = [(b"001", number), (b"100", b"1 \x1faOkafor, Ada"), (b"245", b"10\x1fa" + title)]
            return join(leader, heading + items)

        editions = (record(b"editions%d" % n, b"Gigantic editions", 3) for n in range(300))
        path.write_bytes(record(b"copies", b"Gigantic copies", 2000) + b"".join(editions))

    def queries(self, records):
        """Never twice: one to three words in a row from a title, stop words and all."""
        chance, given = random.Random(f"{self.seed} queries"), set()
        for _draw in range(MOST_DRAWS):
            _, fields = self.title_record(chance.randrange(records) // 5 * 5)
            words = [word for word in first_a(fields, b"245").lower().split() if word.isalpha()]
            length = chance.randint(1, 3)
            start = chance.randint(0, max(0, len(words) - length))
            if (query := b" ".join(words[start : start + length]).decode()) and query not in given:
                given.add(query)
                yield query
        raise SystemExit("The titles have too few different words to search for. Use more records, or MARC=.")
