"""Decides whether the live index is this catalogue's, so that no catalogue writes to another's.

An index is created as NAME-OWNER-RANDOM, where OWNER is a digest of the database that built it. Version 0.1.0
created it as NAME-RANDOM. Either way the database notes that name, and the place where the database then was.
"""

import hashlib
import re
import secrets
import socket
from contextlib import suppress
from pathlib import Path
from typing import Self

import msgspec
from django.conf import settings
from django.db import connection

from indexing.models import IndexState, MeaningState
from indexing.solr.client import live_index, managed_solr
from indexing.solr.deployments import deployment
from indexing.solr.errors import ForeignIndex, SolrProblem


class Place(msgspec.Struct, frozen=True):
    """Where a database is. It tells a catalogue that has moved from a copy of one."""

    machine: str
    home: str
    address: str
    """The SQLite file, or PostgreSQL's host, port and name."""
    identity: str
    """The file's inode, or PostgreSQL's own numbers. A move keeps it, and a copy does not."""

    @classmethod
    def here(cls) -> Self:
        database = connection.settings_dict
        if connection.vendor == "sqlite":
            address, identity = str(database["NAME"]), f"sqlite {Path(database['NAME']).stat().st_ino}"
        else:
            address = f"{database['HOST']}:{database['PORT']}/{database['NAME']}"
            identity = f"postgresql {_postgresql_numbers() or address}"
        return cls(socket.gethostname(), str(settings.HOME), address, identity)

    @property
    def is_file(self) -> bool:
        return self.identity.startswith("sqlite")

    @property
    def owner(self) -> str:
        """The same for every server of a PostgreSQL database. A managed Solr goes wherever its home goes."""
        text = self.identity
        if self.is_file:
            text = "this home" if managed_solr() else f"{self.machine} {self.address} {self.identity}"
        return hashlib.sha256(text.encode()).hexdigest()[:12]

    def is_copy_of(self, former: Self) -> bool:
        """Says whether the database may still be in its former place. On another machine, it may."""
        if self.identity == former.identity:
            return False
        if self.machine != former.machine:
            return True
        try:
            return (
                self.address != former.address
                and Path(former.address if former.is_file else former.home).exists()
            )
        except PermissionError:
            return True


def _postgresql_numbers() -> str:
    """The cluster's and the database's, however a server spells their address. Empty if they are withheld."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT has_function_privilege('pg_control_system()', 'execute')")
        if not cursor.fetchone()[0]:
            return ""
        cursor.execute(
            "SELECT system_identifier, oid FROM pg_control_system(), pg_database"
            " WHERE datname = current_database()"
        )
        return " ".join(map(str, cursor.fetchone()))


def new_index_name() -> str:
    return f"{live_index().name}-{Place.here().owner}-{secrets.token_hex(4)}"


def owner_in(name: str) -> str | None:
    """The owner that an index's name gives. None unless Pressmark made it to become the live index."""
    found = re.fullmatch(rf"{re.escape(live_index().name)}-([0-9a-f]{{12}})(-[0-9a-f]{{8}})?", name)
    return found[1] if found else None


def require_own_index() -> None:
    """Raises `ForeignIndex` unless the live name is this catalogue's, or is free."""
    solr, live = deployment(), live_index().name
    state, here = IndexState.get(), Place.here()
    original = None if managed_solr() else _original_of(state, here)
    noted_owner = None if original else owner_in(state.built_as)
    if built_as := solr.built_as(live):
        is_own = (owner := owner_in(built_as)) is not None and owner in (here.owner, noted_owner)
    elif live in solr.names():
        # A core that will not open does not say what it was built as. A collection here is never Pressmark's.
        is_own = not solr.has_replicas and bool(noted_owner or managed_solr())
    else:
        is_own = True
    if not is_own:
        raise ForeignIndex(_refusal(live, original))


def note_place() -> None:
    """Notes where the database is after an upgrade or a move, so that a copy made later is known as one."""
    state, here = IndexState.get(), Place.here()
    place = msgspec.to_builtins(here)
    if place != state.place and not _original_of(state, here):
        IndexState.objects.update(place=place)


def keep_index_after_restore(before: IndexState) -> None:
    """Has the index rebuilt. It stays this home's if it was before the restore, or at the backup."""
    state, here = IndexState.get(), Place.here()
    if before.built_as:
        state.built_as, state.place = before.built_as, before.place
    elif state.place and (state.place["machine"], state.place["home"]) == (here.machine, here.home):
        state.place = None
    state.version = ""
    state.save()
    MeaningState.objects.update(index="", is_ready=False)
    note_place()


def _original_of(state: IndexState, here: Place) -> Place | None:
    """Where the database is that this one was copied from, if it was."""
    former = msgspec.convert(state.place, Place) if state.place else None
    return former if former and here.is_copy_of(former) else None


def _refusal(live: str, original: Place | None) -> str:
    documents = "what it holds"
    with suppress(SolrProblem, KeyError):
        documents = (
            f"the {live_index().search({'q': '*:*', 'rows': 0})['response']['numFound']:,} documents in it"
        )
    why = (
        f" This database is a copy of {original.address}, as used on {original.machine}." if original else ""
    )
    another = (
        "Check DATABASE_URL, or use another home"
        if managed_solr()
        else "Give this catalogue an index of its own with PRESSMARK_SOLR_INDEX"
    )
    return (
        f"The index “{live}” in Solr is not this catalogue's, so it was left alone.{why} {another}. "
        f"Or `pressmark reindex --force` takes the index over, and deletes {documents}."
    )
