import secrets
import tempfile
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import CommandError

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import import_settings
from discovery.management.commands import serve
from discovery.project.environment import ignored_services
from discovery.sample import CONTENT_FILE, SETTINGS_FILE, write_collections, write_sample
from discovery.sample.library_system import CARD, open_sample_system
from indexing.loading.load import load_files
from indexing.models import Record

SOURCE = "sample"
ADMINISTRATOR = "admin"


class Command(serve.Command):
    help = "Loads the sample catalogue and serves it."

    def run(self, **options: Any) -> None:
        if ignored := " and ".join(ignored_services):
            if _holds_a_real_catalogue():
                raise CommandError(
                    f"{settings.HOME} holds a real catalogue, and the demo would run it without {ignored}. "
                    "Use `pressmark serve`, or name another home with PRESSMARK_HOME."
                )
            self.tell(f"The demo ignores {ignored}, and keeps everything in {settings.HOME}.")
        super().run(**options)

    def prepare(self, address: str) -> list[str]:
        if is_real := _holds_a_real_catalogue():
            self.tell(f"{settings.HOME} holds other records or settings, so the demo adds nothing to it.")
        else:
            self._load_sample()
        welcome = [f"\nThe catalogue is at {address}"]
        if not is_real:
            pin = open_sample_system(current_snapshot().today())
            welcome += [f"  Card: {CARD}", f"  PIN: {pin}"]
        welcome.append(f"The admin is at     {address}admin/")
        if User.objects.filter(username=ADMINISTRATOR).exists():
            changing = f"`pressmark changepassword {ADMINISTRATOR}` sets a new password"
            return [*welcome, f"Sign in as before; {changing}."]
        if User.objects.exists():
            return [*welcome, "Sign in with your own account."]
        if is_real:
            return [*welcome, "`pressmark createsuperuser` makes an account for it."]
        password = secrets.token_urlsafe(12)
        User.objects.create_superuser(ADMINISTRATOR, password=password)
        return [*welcome, f"  Username: {ADMINISTRATOR}", f"  Password: {password}"]

    def _load_sample(self) -> None:
        # A second run keeps what was changed in the admin, and only brings the dates up to today.
        if SOURCE not in current_snapshot().sources:
            for file in (SETTINGS_FILE, CONTENT_FILE):
                import_settings(file.read_bytes(), file.name)
        with tempfile.TemporaryDirectory() as folder:
            write_sample(Path(folder) / "sample.mrc", current_snapshot().today())
            write_collections(Path(folder))
            load = load_files([Path(folder)], SOURCE, full=True, force=True, progress=self.progress)
        if load.outcome != load.Outcome.APPLIED:
            raise CommandError(load.message)


def _holds_a_real_catalogue() -> bool:
    """True also of one that has been set up, and has yet to be loaded."""
    snapshot = current_snapshot()
    if SOURCE not in snapshot.sources and (snapshot.sources or snapshot.libraries):
        return True
    return Record.objects.exclude(source=SOURCE).filter(deleted=False).exists()
