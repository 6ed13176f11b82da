"""Alerts, through a real SMTP server on loopback."""

import email
import email.policy
import socket
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from indexing import alerts
from indexing.alerts import send_alerts
from indexing.models import Alert, ConnectionState, Harvest, Load
from tests.catalogue import book

ADDRESSES = '[catalogue]\nalert_emails = ["it@example.org", "desk@example.org"]\n'


class MailServer:
    def __init__(self):
        self.received, self.reply = [], "250 OK"

    async def handle_DATA(self, _server, _session, envelope):
        if self.reply.startswith("250"):
            self.received.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return self.reply

    def subjects(self):
        return [each["Subject"].strip().removeprefix("Test Libraries: ") for each in self.received]


@pytest.fixture
def server(settings):
    with socket.create_server(("127.0.0.1", 0)) as free:
        settings.EMAIL_HOST, settings.EMAIL_PORT = free.getsockname()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    running = Controller(MailServer(), hostname=settings.EMAIL_HOST, port=settings.EMAIL_PORT)
    running.start()
    yield running
    running.stop()


@pytest.fixture
def mail(server, catalogue):
    catalogue.configure(ADDRESSES)
    return server.handler


def test_a_refused_load_is_told_once_with_its_cause(catalogue, mail):
    catalogue.load(*(book(f"b{n}", f"Title {n}") for n in range(40)))
    send_alerts()
    for _night in range(2):
        refused = catalogue.load(book("b1", "Title 1"), full=True)
        send_alerts()
    assert mail.subjects() == ["A load of “ils” was refused"]
    assert mail.received[0]["To"] == "it@example.org, desk@example.org"
    assert refused.message in mail.received[0].get_content()


def test_a_load_that_was_killed_is_told(mail):
    Load.objects.create(source="ils", files="nightly.mrc")
    send_alerts()
    assert mail.subjects() == ["A load of “ils” failed"]


def test_a_load_is_overdue_only_once_it_is_expected_and_late(catalogue, mail):
    catalogue.load(book("b1", "Otters"))
    catalogue.configure('[[sources]]\nname = "ils"\nload_every_hours = 24')
    for hours, told in ((25, 0), (27, 1), (50, 1)):
        Load.objects.update(started_at=timezone.now() - timedelta(hours=hours))
        send_alerts()
        assert mail.subjects() == ["A load of “ils” is overdue"] * told


def test_a_harvest_is_told_of_when_it_keeps_failing_and_again_after_it_has_recovered(catalogue, mail):
    catalogue.configure('[[sources]]\nname = "ils"\n[sources.harvest]\nurl = "http://127.0.0.1:1/oai"')
    harvest, told = Harvest.objects.create(source="ils"), []
    for state in ["failed"] * 4 + ["done"] + ["failed"] * 3:
        harvest.finish(state, "No answer.")
        send_alerts()
        told.append(len(mail.received))
    assert told == [0, 0, 1, 1, 1, 1, 1, 2]


def test_a_connection_is_told_of_when_it_keeps_failing(catalogue, mail):
    catalogue.configure('[[connections]]\nsource = "ils"\nkind = "koha"\naddress = "https://127.0.0.1:1"')
    for minutes, told in ((5, 0), (20, 1)):
        since = timezone.now() - timedelta(minutes=minutes)
        ConnectionState.objects.update_or_create(source="ils", defaults={"failing_since": since})
        send_alerts()
        assert mail.subjects() == ["The connection of “ils” keeps failing"] * told


def test_an_email_that_the_server_refuses_is_shown_and_tried_again(mail, admin_client):
    Load.objects.create(source="ils", outcome="interrupted")
    mail.reply = "451 Try later"
    send_alerts()
    assert "Try later" in admin_client.get("/staff/alerts/").text
    mail.reply = "250 OK"
    Alert.objects.update(tried_at=timezone.now() - alerts.RETRY_AFTER)
    send_alerts()
    admin_client.post("/staff/alerts/")
    assert mail.subjects() == ["A load of “ils” failed", "A test of the alerts"]


def test_the_index_command_tells_of_a_refusal_with_no_worker_running(home, server):
    home.environment |= {"EMAIL_HOST": server.hostname, "EMAIL_PORT": str(server.port)}
    home.configure(ADDRESSES)
    (junk := home.folder / "junk.mrc").write_text("Not MARC")
    refused = home.start("index", junk)
    refused.communicate()
    assert refused.returncode
    assert server.handler.subjects() == ["Library catalogue: A load of “main” was refused"]
