"""The one suite that all four connectors must pass, through the pages that patrons use."""

from datetime import date, timedelta

import icalendar
import pytest

from admin_config.database.current import current_snapshot
from indexing.ils import consulting
from indexing.ils.checking import check_connection
from indexing.ils.polling import poll
from indexing.models import ConnectionState
from tests.library_systems.circulation import CARD, PIN
from tests.library_systems.connected import Patron


def bib(library, title):
    return next(each for each in library.bibs.values() if each.title == title)


def copy_of(library, title):
    return library.copies_of(bib(library, title).id)[0]


def pickup_named(page, name):
    return next(each.get("value") for each in page.tree.cssselect("#pickup option") if each.text == name)


def test_only_the_right_pin_signs_in(system):
    for card, pin in ((CARD, "wrong"), (CARD, ""), ("nobody", PIN), ("2*1", PIN), (f"{CARD}|AD{PIN}", "x")):
        assert "were not accepted" in Patron().sign_in(card, pin).text
    assert "Hello" in Patron().sign_in(f" {CARD} ").text


def test_loans_fines_and_renewals(library, patron):
    assert "2.50" in patron.get("/account/fines").text
    page = patron.get("/account/loans")
    assert len(page.links(".entry h2 a")) == 3
    everything, first, *_others = page.forms("renew")

    assert "Badgers: Renewed." in patron.send(first).text
    patron.send(first)
    assert copy_of(library, "Badgers").renewals == 1

    copy_of(library, "Herons").renewals = 2
    text = patron.send(everything).text
    assert "Herons: Too many renewals" in text
    assert "Voles: Renewed." in text
    events = icalendar.Calendar.from_ical(patron.client.get("/account/loans/calendar").content).walk("VEVENT")
    assert [(each["dtstart"].dt - date.today()).days for each in events] == [2, 23, 44]


def test_a_hold_from_placing_to_cancelling(system, library, patron):
    page = patron.hold_page("otters")
    form, quay = page.forms("holds/new")[0], pickup_named(page, "Quayside")
    holds = patron.send(form, pickup=quay)
    patron.send(form, pickup=quay)
    [hold] = library.holds.values()
    assert (hold.bib, hold.item, hold.pickup) == (bib(library, "Otters").id, None, "sq")
    assert "Your hold is placed. You will pick it up at Quayside." in holds.text

    again = patron.hold_page("otters")
    assert "You already have a hold on this title." in again.text
    assert "A copy is on the shelf at Quayside now." in again.text
    assert "already have a hold" in patron.send(again.forms("holds/new")[0]).text

    assert bool(holds.forms("freeze")) == (system.KIND in ("koha", "sierra"))
    for frozen in holds.forms("freeze"):
        thaw = patron.send(frozen).forms("freeze")[0]
        assert hold.frozen
        patron.send(thaw)
        assert not hold.frozen
    assert bool(holds.links("a[href*=move]")) == (system.KIND != "sip2")
    for address in holds.links("a[href*=move]"):
        moving = patron.get(address)
        patron.send(moving.forms("move")[0], pickup=pickup_named(moving, "Main Street"))
        assert hold.pickup == "nm"

    hold.ready = True
    assert "Ready to collect" in patron.get("/account").text
    assert "You have no holds" in patron.send(holds.forms("cancel")[0]).text


def test_volumes_and_refusals(library, patron):
    assert "You already have this title on loan." in patron.hold_page("voles").text
    page = patron.hold_page("atlas")
    assert [each.get("value") for each in page.tree.cssselect("#volume option")] == ["", "v.2", "v.10"]
    assert "Choose a volume" in patron.place_hold("atlas").tree.cssselect("[role=alert] p")[0].text

    patron.place_hold("atlas", volume="v.2")
    assert [library.items[each.item].volume for each in library.holds.values()] == ["v.2"]
    for title in ("badgers", "herons"):
        patron.place_hold(title)
    assert "Hold limit reached" in patron.place_hold("otters").text


def test_nobody_acts_on_another_patrons_loan_or_hold(library, patron):
    theirs = patron.get("/account/loans").forms("renew")[1], patron.place_hold("otters").forms("cancel")[0]
    other = Patron()
    token = other.sign_in("21002", "other").tree.cssselect("[name=csrfmiddlewaretoken]")[0].value
    for form in theirs:
        assert "no longer on your account" in other.send(form, csrfmiddlewaretoken=token).text
    assert (len(library.holds), copy_of(library, "Badgers").renewals) == (1, 0)


def test_a_blocked_patron_is_told_why(library, patron):
    renew, hold = (
        patron.get("/account/loans").forms("renew")[1],
        patron.hold_page("otters").forms("holds/new")[0],
    )
    library.patrons[1].blocked = True
    for page in (patron.get("/account"), patron.send(renew), patron.send(hold)):
        assert "There is a block on your account." in page.text
    assert (library.holds, copy_of(library, "Badgers").renewals) == ({}, 0)


def test_a_write_with_no_answer_is_not_repeated(library, patron, monkeypatch):
    monkeypatch.setitem(consulting.SECONDS, consulting.Purpose.WRITE, 1)
    library.trouble = "lose_writes"
    assert "Your hold is placed." in patron.place_hold("otters").text
    assert len(library.holds) == 1


def test_expired_tokens_and_outages(system, library, patron, monkeypatch):
    system.tokens.clear()
    assert "Badgers" in patron.get("/account/loans").text
    monkeypatch.setitem(consulting.SECONDS, consulting.Purpose.ACCOUNT, 0.3)
    for library.trouble in ("down", "hang", "babble"):
        page = patron.get("/account/loans")
        assert (page.response.status_code, "is not answering" in page.text) == (503, True)


def test_a_work_page_learns_the_live_status(catalogue, library, patron):
    patron.place_hold("otters")
    library.check_out(copy_of(library, "Otters"))
    work = patron.get("/works/" + catalogue.search(q="otters")["results"][0]["id"])
    assert "Availability as of" in work.text
    live = patron.get(work.tree.get_element_by_id("freshness").get("hx-get")).text
    assert "checked just now. Book: 1 hold waiting." in live
    assert "0 of 1 available" in live
    assert catalogue.titles(q="otters", availability="available") == []


def test_the_hold_page_has_the_live_status_too(library, patron):
    library.check_out(copy_of(library, "Otters"))
    text = patron.hold_page("otters").text
    assert "0 of 1 available" in text
    assert "on the shelf" not in text


def test_a_page_from_an_earlier_sign_in_does_nothing_and_leads_to_the_account(library, patron):
    everything = patron.get("/account/loans").forms("renew")[0]
    patron.client.cookies.clear()
    patron.sign_in()
    assert "Hello" in patron.send(everything).text
    assert copy_of(library, "Badgers").renewals == 0


def test_polling_follows_every_kind_of_change(catalogue, system, library):
    if system.KIND == "sip2":
        pytest.skip("SIP2 lists no changes.")

    def polled(**search):
        poll(system.source)
        assert ConnectionState.objects.get().message == ""
        return catalogue.titles(sort="title", **search)

    assert polled(availability="available") == ["Atlas of rivers", "Otters"]
    library.check_out(copy_of(library, "Otters"))
    copy_of(library, "Voles").change(borrower=0, due=None)
    library.add_copy(bib(library, "Herons"), branch="sq").change()
    new, _copies = library.add_title("Kingfishers", {})
    new.change()
    system.tokens.clear()
    assert polled(availability="available") == ["Atlas of rivers", "Herons", "Kingfishers", "Voles"]

    library.trouble = "down"
    copy_of(library, "Voles").change(branch="sq")
    library.copies_of(bib(library, "Herons").id)[1].change(deleted=True)
    bib(library, "Badgers").change(deleted=True)
    new.change(title="Kestrels")
    poll(system.source)
    assert ConnectionState.objects.get().failing_since
    library.trouble = ""
    assert polled(location="quay") == ["Otters", "Voles"]
    assert catalogue.titles(sort="title") == ["Atlas of rivers", "Herons", "Kestrels", "Otters", "Voles"]
    assert "Otters" not in catalogue.titles(availability="available")


def test_a_poll_that_breaks_off_goes_on_from_its_place(catalogue, system, library, monkeypatch):
    if system.KIND == "sip2":
        pytest.skip("SIP2 lists no changes.")
    monkeypatch.setattr("indexing.ils.polling._sweep", lambda *_arguments: None)
    for number in range(5):
        library.add_title(f"Pamphlet {number}", {"due": date.today() + timedelta(1)})[0].change()
    answer, until = system.answer, library.requests_seen + 7
    with monkeypatch.context() as patch:
        patch.setattr(system, "answer", lambda *a: answer(*a) if library.requests_seen < until else (502, ""))
        poll(system.source)
    assert ConnectionState.objects.get().failing_since
    poll(system.source)
    assert len(catalogue.titles(q="pamphlet")) == 5
    assert catalogue.titles(q="pamphlet", availability="available") == []


def test_the_test_says_what_works_and_what_is_missing(system, library):
    checks = list(check_connection(current_snapshot(), system.source, CARD, PIN))
    assert [each for each in checks if not each.works] == []
    assert {"Signing in", "Loans", "Holds", "Fines", "Status of copies"} <= {each.subject for each in checks}
    library.trouble = "forbid"
    failure = next(each for each in check_connection(current_snapshot(), system.source) if not each.works)
    assert ("refuses the user name" if system.KIND == "sip2" else "Its account needs") in failure.detail
