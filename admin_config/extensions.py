"""Where an app that knows the records adds to the admin. Register from that app's `admin` module."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from django.db.models import Model
from django.http import HttpRequest
from django.utils.safestring import SafeString
from django_stubs_ext import StrOrPromise

from admin_config.snapshot import CodeKind, Snapshot, SourceCode


class ReservedTitle(NamedTuple):
    title: str
    address: str
    """Of its page. Empty if the record is hidden from patrons."""


Previewer = Callable[[HttpRequest, Any, Snapshot, Snapshot], SafeString]
"""Takes the edited row, the present settings, and the settings as they would be. Nothing has been saved."""
IndexSection = Callable[[HttpRequest], SafeString | None]
"""Checks the user's permissions itself, and returns None to stay off the page."""
CodeCounter = Callable[[CodeKind], Mapping[SourceCode, int] | None]
"""The number of works with each source's codes of one kind, or None while that cannot be told."""
TitleFinder = Callable[[Collection[str]], Mapping[str, list[ReservedTitle]]]
"""The titles behind reserves' record numbers and ISBNs. It leaves out those that cannot be looked up."""

previewers: dict[type[Model], Previewer] = {}
"""The change form of each of these models gets a "Preview the effect" button."""
index_sections: list[IndexSection] = []
"""Shown in this order, above the settings on the admin's first page."""
code_counters: list[CodeCounter] = []
"""The first that answers gives the counts beside unmapped codes."""
title_finders: list[TitleFinder] = []
"""They give the titles in the list of course reserves."""
facet_names: dict[str, StrOrPromise] = {}
"""The label of each shipped facet, by its name, in the shipped order."""
