import pytest
from django.db.models import F
from django.test import Client

from discovery.models import SignInFailure
from discovery.web.protection.sign_in import MOST_FAILURES, MOST_FAILURES_IN_ALL, REMEMBERED_FOR

pytestmark = pytest.mark.usefixtures("admin_user")


def attempt(password, address="192.0.2.1", name="admin", browser=None):
    """A new client has middleware of its own, as another server would."""
    form = {"username": name, "password": password}
    return (browser or Client()).post("/admin/login/", form, REMOTE_ADDR=address)


def test_guessing_is_stopped_for_minutes_and_only_at_that_address():
    for guess in range(MOST_FAILURES):
        assert attempt(f"guess {guess}", name=" ａdmin" if guess else "admin").status_code == 200
    refused = attempt("password")
    assert (refused.status_code, "try again in 5 minutes" in refused.text) == (429, True)
    assert 0 < int(refused["Retry-After"]) <= REMEMBERED_FOR.total_seconds()
    assert attempt("password", "192.0.2.2").status_code == 302
    SignInFailure.objects.update(at=F("at") - REMEMBERED_FOR)
    assert attempt("password").status_code == 302
    assert not SignInFailure.objects.exists()


def test_strangers_everywhere_cannot_lock_out_a_browser_that_signed_in_before():
    own = Client()
    assert attempt("password", browser=own).status_code == 302
    del own.cookies[next(name for name in own.cookies if "session" in name)]
    for number in range(MOST_FAILURES_IN_ALL):
        assert attempt("guess", f"203.0.113.{number}").status_code == 200
    assert attempt("guess", "198.51.100.1").status_code == 429
    assert attempt("password", browser=own).status_code == 302
    answers = [attempt("guess", browser=own).status_code for _ in range(MOST_FAILURES + 1)]
    assert answers == [200] * MOST_FAILURES + [429]


def test_one_address_cannot_try_account_after_account():
    answers = [attempt("guess", name=f"user{each}").status_code for each in range(MOST_FAILURES_IN_ALL + 1)]
    assert answers == [200] * MOST_FAILURES_IN_ALL + [429]
