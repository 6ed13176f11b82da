from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from discovery.operations.first_use import prepare_database


class Command(createsuperuser.Command):
    def execute(self, *args: Any, **options: Any) -> str | None:
        prepare_database()
        return super().execute(*args, **options)
