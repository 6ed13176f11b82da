import json
from itertools import chain, islice
from typing import Any

from django.core.management.base import CommandError, CommandParser

from admin_config.database.current import current_snapshot
from discovery.management.base import PressmarkCommand, existing_path, source_name
from discovery.operations.explanation import as_json, as_lines
from indexing.loading.load import DEFAULT_SOURCE
from indexing.loading.rows import Unreadable, describe_safely
from indexing.loading.store.presets import PEEKED_RECORDS, choose_preset
from indexing.loading.store.reread import with_overrides
from indexing.readers import ReadProblem, read_paths
from indexing.records.description import Deletion, Description


class Command(PressmarkCommand):
    help = "Shows how each record would be read, and why it gets its format. Stores nothing; needs no Solr."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=existing_path, metavar="PATH")
        parser.add_argument(
            "--source",
            type=source_name,
            default=DEFAULT_SOURCE,
            metavar="NAME",
            help="read them as this source would (default: %(default)s)",
        )
        parser.add_argument("--json", action="store_true", help="a line of JSON for each record")

    def run(self, **options: Any) -> None:
        source = options["source"]
        incoming = read_paths(options["paths"])
        first = list(islice(incoming, PEEKED_RECORDS))
        _source, preset, snapshot = choose_preset(current_snapshot(), source, first)
        if preset:
            self.progress.say(f"The records fit the preset “{preset.title}”, and are read with it.")
        settings = with_overrides(snapshot.reading_settings(source))
        understood = False
        for raw in chain(first, incoming):
            where = ", ".join(filter(None, (raw.file, raw.position)))
            if isinstance(raw, ReadProblem):
                self.progress.say(f"{where}: {raw.cause}")
                continue
            found = describe_safely(settings, raw.serialisation, raw.data)
            if isinstance(found, Description):
                facts = as_json(found, source, snapshot)
                self.stdout.write(json.dumps(facts) if options["json"] else "\n".join(as_lines(facts)) + "\n")
            elif isinstance(found, Deletion):
                self.progress.say(f"{where}: it deletes the record {found.number}")
            else:
                self.progress.say(f"{where}: {found.cause}")
            understood = understood or not isinstance(found, Unreadable)
        if not understood:
            raise CommandError("No catalogue records could be read.")
