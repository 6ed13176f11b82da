import pytest
from django.test import Client, RequestFactory

from admin_config.models import Protection
from discovery.web.policy import Errors, policy_of
from tests.discovery.protection.routes import filled, routes


def test_every_route_of_the_api_gives_its_errors_as_json():
    addresses = [filled(route, "x") for route in routes() if route.startswith("/api/v1/")]
    assert len(addresses) > 10
    for address in [*addresses, "/api/v1/nothing", "/api/v2/search", "/healthz"]:
        assert policy_of(RequestFactory().get(address)).errors is Errors.JSON, address
    assert policy_of(RequestFactory().get("/nothing")).errors is Errors.PAGE


@pytest.mark.django_db
def test_being_signed_in_gives_none_of_the_exemptions_of_staff(django_user_model):
    Protection(id=1, requests_per_minute=2).save()
    patron = Client(REMOTE_ADDR="192.0.2.1")
    patron.force_login(django_user_model.objects.create_user("patron"))
    assert patron.post("/language", {"language": "x" * 2**21}).status_code == 413
    assert 429 in [patron.get("/search/tips").status_code for _ in range(4)]
