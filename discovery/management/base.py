"""What Pressmark's commands share: set-up on first use, progress, and errors in plain words."""

import sqlite3
import sys
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from admin_config.files.settings_file import SettingsError
from admin_config.sources import check_source_name
from discovery.operations.first_use import prepare_database
from discovery.operations.server.supervisor import CannotListen
from discovery.operations.terminal import TerminalProgress
from indexing.solr.errors import SolrProblem

NOTHING_LOST = "Nothing is lost: once that is mended, run the command again."


class PressmarkCommand(BaseCommand):
    requires_system_checks = []
    suppressed_base_arguments = {"--settings", "--pythonpath", "--force-color", "--no-color", "--verbosity"}
    needs_database = True

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with TerminalProgress(options.get("stderr") or sys.stderr) as self.progress:
                if self.needs_database:
                    prepare_database(self.progress)
                self.run(**options)
        except (SolrProblem, SettingsError, CannotListen) as error:
            raise CommandError(str(error)) from error
        except (DatabaseError, sqlite3.Error) as error:
            raise CommandError(f"The database of {settings.HOME} failed: {error}. {NOTHING_LOST}") from error
        except BrokenPipeError:
            raise
        except OSError as error:
            place = error.filename or settings.HOME
            raise CommandError(f"{place}: {error.strerror or error}. {NOTHING_LOST}") from error

    def tell(self, line: str) -> None:
        self.progress.end()
        self.stdout.write(line)
        self.stdout.flush()


def existing_path(text: str) -> Path:
    if not Path(text).exists():
        raise ArgumentTypeError(f"there is no file or folder {text}")
    return Path(text)


def source_name(text: str) -> str:
    try:
        check_source_name(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
    return text
