"""Fills an empty home with something of every kind that a library would miss."""

from datetime import date
from pathlib import Path

from django.contrib.auth.models import Group, User
from django.utils import timezone

from admin_config.database.defaults import LIBRARIANS
from admin_config.database.tokens import issue_token
from admin_config.files.settings_file import import_settings
from discovery.models import PatronAccount, SearchTally, UsageTally
from discovery.operations.first_use import prepare_database, solr_running
from discovery.staff.workbench import reviews
from indexing.loading.backlog import catch_up
from indexing.loading.load import load_files
from indexing.loading.store.merges import merge, split
from indexing.loading.store.statuses import StatusChange, set_statuses
from indexing.models import Harvest, HarvestedRecord, IndexState, Job, Record
from tests.catalogue import book, large_print
from tests.records import marc, write_export

FIRST_SEEN = date(2020, 1, 15)
FINDING_AID = (
    '<ead><eadheader><eadid>mill</eadid></eadheader><archdesc level="collection">'
    "<did><unittitle>Mill papers</unittitle></did>"
    '<dsc><c id="1" level="file"><did><unittitle>Ledgers</unittitle></did></c></dsc></archdesc></ead>'
)
PLACE = {"machine": "server", "home": "home", "address": "home/pressmark.sqlite3", "identity": "sqlite 1"}
"""Stands for where the database was, so that no real path or host name is stored."""
RECORDS = [
    book("b1", "Otters", "590 ## $aThe Friends", "945 ## $i31001$lnm$s-$tbk$z2019-05-01"),
    large_print("b2", "Sea otters", "945 ## $i31002$lsq$s-$z2019-06-01"),
    book("b3", "Voles", "945 ## $i31003$lnm$s-"),
    large_print("b4", "Voles", "945 ## $lsq$sq"),
    book("b5", "Stoats", "650 #0 $aCookery."),
    book("b6", "Crème brûlée", "300 ## $a40 pages"),
    book("b7", "Night sky", "655 #7 $aTelescopes."),
    book("b8", "Weasels"),
    marc("001 h1", "004 b5", "852 ## $bsq$xRebind", leader="00000nx  a22000001n 4500"),
    marc("001 n1", "100 1# $aOkafor, Ada", "400 1# $aRivers, Adaeze", leader="00000nz  a2200000n  4500"),
]


def fill():
    """Files are named without a folder, so that the load reports hold no path."""
    prepare_database()
    import_settings(Path(__file__).with_name("every_setting.toml").read_bytes(), "settings.toml", "librarian")
    User.objects.create_user("librarian", is_staff=True).groups.add(Group.objects.get(name=LIBRARIANS))
    issue_token("ils", "Circulation")
    with solr_running():
        _load()
        _decide()
        catch_up()
    IndexState.objects.update(place=PLACE)
    Harvest.objects.update_or_create(source="archive", defaults={"state": "done", "since": timezone.now()})
    HarvestedRecord.objects.create(source="archive", identifier="oai:x:1", kind="a", number="mill", round=0)
    Job.objects.create(kind="load", title="Load all.mrc", author="librarian", state=Job.State.DONE)
    SearchTally.objects.create(day=FIRST_SEEN, query="otters", searches=3)
    UsageTally.objects.create(month=FIRST_SEEN.replace(day=1), library="north", kind="searches", count=3)
    patron = PatronAccount.objects.create(source="ils", key="0" * 64, pickup="main")
    otters = Record.objects.get(number="b1")
    patron.lists.create(name="Holiday").titles.create(work=otters.work, record="ils:b1", title="Otters")
    patron.searches.create(address="/search?q=voles", title="voles")


def _load():
    export = write_export("all.mrc", RECORDS)
    export.write_bytes(export.read_bytes() + export.read_bytes()[:40])
    load_files([export], "ils")
    Path("mill.xml").write_text(FINDING_AID)
    load_files([Path("mill.xml")], "archive")
    Record.objects.update(first_seen=FIRST_SEEN)
    load_files([write_export("gone.mrc", [marc("001 b8", leader="00000dam a2200000 i 4500")])], "ils")


def _decide():
    records = {record.number: record for record in Record.objects.all()}
    merge(records["b2"].work, records["b1"].work, note="Retitled", author="librarian")
    split(records["b4"], note="Abridged", author="librarian")
    reviews.override(
        [(records["b6"].pk, records["b6"].format_fingerprint)], "Kit", "With a whisk", "librarian"
    )
    assert not set_statuses("ils", [StatusChange("m", record="b3", barcode="31003")])
