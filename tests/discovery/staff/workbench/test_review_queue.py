from indexing.formats.doubts import CONFLICT_007, NO_EVIDENCE
from indexing.models import FormatReview, Record
from tests.catalogue import DVD_LEADER, book

QUEUE = "/staff/formats/queue"
REVIEWED = "/staff/formats/reviewed"


def miscoded(number, title="Harbour", coded="vf cbahou"):
    return book(number, title, f"007 {coded}", "300 ## $a1 videodisc", "538 ## $aDVD.", leader=DVD_LEADER)


def waiting(client, **parameters):
    return {entry.record.number: entry.reason for entry in client.get(QUEUE, parameters).context["entries"]}


def keys(*numbers):
    return list(Record.objects.filter(number__in=numbers).values_list("pk", flat=True))


def test_doubtful_records_wait_until_confirmed(catalogue, staff, download):
    catalogue.load(miscoded("d1"), book("b1", "Brief"), book("b2", "Sound", "300 ## $a200 pages"))
    assert waiting(staff) == {"d1": CONFLICT_007, "b1": NO_EVIDENCE}
    assert waiting(staff, format="DVD").keys() == {"d1"}
    assert "2 records have a doubtful format" in staff.get("/admin/").text

    staff.post(QUEUE, {"action": "confirm", "record": keys("d1"), "note": "=Seen"})
    assert waiting(staff).keys() == {"b1"}
    assert download(staff, REVIEWED)[0][-4:-1] == ["Confirmed", "'=Seen", "staff-0"]


def test_an_override_survives_reloads_and_returns_when_the_evidence_changes(catalogue, staff):
    catalogue.load(miscoded("d/1"))
    staff.post("/staff/formats/records/ils/d/1", {"action": "override", "override": "Kit", "note": "Boxed"})
    assert "data-poll" in staff.get(QUEUE).text
    catalogue.run_worker()
    assert "data-poll" not in staff.get("/staff/formats/progress").text
    assert (catalogue.counts("format"), waiting(staff)) == ({"Kit": 1}, {})

    catalogue.load(miscoded("d/1", "Harbour lights"))
    assert (catalogue.counts("format"), waiting(staff)) == ({"Kit": 1}, {})

    catalogue.load(miscoded("d/1", coded="vd cvaizq"))
    assert catalogue.counts("format") == {"Kit": 1}
    assert waiting(staff) == {"d/1": "The evidence has changed since it was reviewed"}
    assert staff.get(QUEUE).context["queue_size"] == 1

    staff.post(QUEUE, {"action": "confirm", "record": keys("d/1")})
    assert (FormatReview.objects.values_list("override", "note").get(), waiting(staff)) == (
        ("Kit", "Boxed"),
        {},
    )

    staff.post(REVIEWED, {"action": "withdraw", "record": keys("d/1")})
    catalogue.run_worker()
    assert catalogue.counts("format") == {"DVD": 1}


def test_a_whole_list_is_overridden_at_once(catalogue, staff):
    catalogue.load(miscoded("d1"), *(book(f"b{n}", f"Brief {n}") for n in range(60)))
    staff.post(f"{QUEUE}?reason={NO_EVIDENCE}", {"action": "override", "override": "Kit", "whole_list": "on"})
    catalogue.run_worker()
    assert (catalogue.counts("format"), waiting(staff).keys()) == ({"Kit": 60, "DVD": 1}, {"d1"})


def test_a_decision_about_older_evidence_leaves_the_record_waiting(catalogue, staff):
    catalogue.load(miscoded("d1"))
    key, shown = Record.objects.values_list("pk", "format_fingerprint").get()
    catalogue.load(miscoded("d1", coded="vd cvaizq"))
    staff.post(QUEUE, {"action": "confirm", "record": key, f"evidence-{key}": shown})
    assert waiting(staff).keys() == {"d1"}


def test_a_decision_that_makes_no_sense_is_explained(catalogue, staff):
    catalogue.load(miscoded("d1"))
    for sent, message in (
        ({"action": "confirm", "record": ["x", "9" * 30]}, "Tick at least one record"),
        ({"action": "override", "record": keys("d1")}, "Choose the format"),
        ({"action": "override", "record": keys("d1"), "override": "Nonsense"}, "has been deleted since"),
        ({"action": "confirm", "record": keys("d1"), "override": "Kit"}, "Press Override"),
    ):
        assert message in staff.post(QUEUE, sent).text
    assert not FormatReview.objects.exists()


def test_a_download_keeps_the_leading_zeros_of_a_number(catalogue, staff, download):
    catalogue.load(miscoded("00123"))
    for rows in (download(staff, QUEUE), download(staff, "/staff/formats/format", name="DVD")):
        assert rows[0][1] == '="00123"'
