"""What the demo leaves alone."""

from django.contrib.auth.models import User

from discovery.management.commands.demo import Command
from indexing.models import Record
from indexing.support.progress import SILENT
from tests.catalogue import book


def test_a_real_catalogue_gets_neither_the_sample_nor_an_administrator(catalogue):
    def welcome():
        command = Command()
        command.progress = SILENT
        return " ".join(command.prepare("http://127.0.0.1:8000/"))

    assert "createsuperuser" in welcome()
    assert not Record.objects.exists()
    catalogue.load(book("b1", "Bees"))
    User.objects.create_superuser("librarian")
    assert "your own account" in welcome()
    assert (User.objects.get().username, Record.objects.get().title) == ("librarian", "Bees")
