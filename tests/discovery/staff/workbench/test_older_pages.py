"""A decision is about what its page showed, whatever has happened since."""

import html
import re

import pytest

from admin_config.database.defaults import CATALOGUING_STAFF
from indexing.models import FormatReview, Record
from tests.catalogue import book
from tests.discovery.staff.workbench.test_review_queue import QUEUE, REVIEWED, keys, miscoded, waiting

RECORD = "/staff/formats/records/ils/d1"


@pytest.fixture
def colleague(staff, staff_with):
    return staff_with(group=CATALOGUING_STAFF)


def hidden(response):
    fields = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', response.text)
    return {name: html.unescape(value) for name, value in fields}


def send(client, address, **fields):
    """From a page opened just now."""
    return client.post(address, hidden(client.get(address)) | fields, follow=True)


def saved():
    return list(FormatReview.objects.values_list("override", "note", "author"))


def briefs(numbers):
    return [book(f"b{n}", f"Brief {n}") for n in numbers]


@pytest.mark.parametrize("address", [QUEUE, RECORD])
def test_a_conflict_shows_both_decisions_and_changes_nothing_unasked(catalogue, staff, colleague, address):
    catalogue.load(miscoded("d1"))
    old = hidden(staff.get(address)) | {"record": keys("d1"), "action": "confirm", "note": "A disc"}
    send(colleague, RECORD, action="override", override="Kit", note="In a box")
    catalogue.run_worker()

    asked = staff.post(address, old)
    for text in ("<strong>Kit<", "In a box", "by staff-1", "<strong>DVD<", "A disc"):
        assert text in asked.text
    assert saved() == [("Kit", "In a box", "staff-1")]

    staff.post(address, hidden(asked) | {"action": "confirm"})
    catalogue.run_worker()
    assert (saved(), catalogue.counts("format")) == ([("", "A disc", "staff-0")], {"DVD": 1})


def test_agreeing_keeps_the_colleagues_name_and_note_and_the_rest_is_saved(catalogue, staff, colleague):
    catalogue.load(miscoded("d1"), miscoded("d2"))
    old = hidden(staff.get(QUEUE)) | {"record": keys("d1", "d2"), "action": "confirm"}
    send(colleague, RECORD, action="confirm", note="Seen")
    page = staff.post(QUEUE, old, follow=True).text
    assert "1 record is confirmed" in page
    assert "1 record had this decision already, and is unchanged. Decided by staff-1." in page
    assert sorted(saved()) == [("", "", "staff-0"), ("", "Seen", "staff-1")]


@pytest.mark.parametrize("action", ["withdraw", "override"])
def test_a_decision_that_has_changed_is_not_withdrawn_or_replaced(catalogue, staff, colleague, action):
    catalogue.load(miscoded("d1"))
    send(staff, RECORD, action="confirm")
    old = hidden(staff.get(REVIEWED)) | {"record": keys("d1"), "action": action, "override": "Book"}
    send(colleague, RECORD, action="override", override="Kit")
    for sent in (old, {name: old[name] for name in ("record", "action", "override")}):
        assert "Decided since you opened the page" in staff.post(REVIEWED, sent).text
    assert saved() == [("Kit", "", "staff-1")]


def test_a_whole_list_is_the_records_that_were_counted_and_a_second_click_does_nothing(catalogue, staff):
    catalogue.load(*briefs(range(62)))
    old = hidden(staff.get(QUEUE)) | {"action": "confirm", "whole_list": "on"}
    catalogue.load(*briefs(range(1, 67)), full=True)

    page = staff.post(QUEUE, old, follow=True).text
    assert "61 records are confirmed" in page
    assert "1 record has left the catalogue" in page
    assert waiting(staff).keys() == {f"b{n}" for n in range(62, 67)}

    before = list(FormatReview.objects.values())
    assert "61 records had this decision already" in staff.post(QUEUE, old, follow=True).text
    assert "out of date" in staff.post(QUEUE, old | {"listed": old["listed"][1:]}).text
    assert list(FormatReview.objects.values()) == before


@pytest.mark.parametrize(
    ("action", "question", "left"),
    [
        ("withdraw", "Withdraw 2 decisions?", []),
        ("override", "Replace 2 decisions?", [("Book", "", "staff-0")] * 2),
    ],
)
def test_destroying_decisions_says_how_many_first(catalogue, staff, colleague, action, question, left):
    catalogue.load(miscoded("d1"), miscoded("d2"))
    send(colleague, QUEUE, record=keys("d1", "d2"), action="override", override="Kit", note="Boxed")
    asked = send(staff, REVIEWED, record=keys("d1", "d2"), action=action, override="Book")
    assert question in asked.text
    assert "2 by staff-1" in asked.text
    assert saved() == [("Kit", "Boxed", "staff-1")] * 2
    staff.post(REVIEWED, hidden(asked) | {"action": action})
    assert saved() == left


def test_a_record_whose_evidence_has_changed_is_said_to_wait(catalogue, staff):
    catalogue.load(miscoded("d1"))
    old = hidden(staff.get(QUEUE)) | {"record": Record.objects.get().pk, "action": "confirm"}
    catalogue.load(miscoded("d1", coded="vd cvaizq"))
    assert "so it waits in the queue" in staff.post(QUEUE, old, follow=True).text


def test_a_filter_that_has_run_out_does_not_say_that_the_queue_is_empty(catalogue, staff):
    catalogue.load(miscoded("d1"), *briefs(range(2)))
    page = send(staff, f"{QUEUE}?format=DVD", record=keys("d1"), action="confirm").text
    assert "2 other records are waiting" in page
    assert "selected>DVD (0)" in page
    assert "No record is waiting" not in page
