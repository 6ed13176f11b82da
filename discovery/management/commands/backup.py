from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser
from django.db import connection
from django.utils import timezone

from discovery.management.base import PressmarkCommand
from discovery.operations.backups import describe_contents, has_catalogue, write_backup
from discovery.operations.first_use import prepare_database
from discovery.project.environment import FILE_NAME


class Command(PressmarkCommand):
    help = "Writes records, settings, staff decisions and accounts to one file. The site can stay up."
    needs_database = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "path",
            nargs="?",
            default=".",
            help="a file, or a folder for a file named by the date; one that ends in / is made if missing",
        )

    def run(self, **options: Any) -> None:
        database = settings.HOME if connection.vendor == "sqlite" else "the database at DATABASE_URL"
        if not has_catalogue():
            raise CommandError(
                f"There is no catalogue in {database}, so no backup was made. Is PRESSMARK_HOME or "
                f"DATABASE_URL missing? Every command reads them from {settings.HOME / FILE_NAME}."
            )
        prepare_database(self.progress)
        target = Path(options["path"])
        if options["path"].endswith("/"):
            target.mkdir(parents=True, exist_ok=True)
        if target.is_dir():
            target /= f"pressmark-{timezone.now():%Y-%m-%d-%H%M%S}.backup"
        if target.resolve() == settings.DATABASES["default"]["NAME"]:
            raise CommandError(f"{target} is the database itself.")
        if not target.parent.is_dir():
            raise CommandError(f"There is no folder {target.parent}.")
        write_backup(target)
        self.tell(f"Wrote {target}")
        self.tell(f"It holds {describe_contents()}, and the settings and staff decisions, from {database}.")
