import pytest
from django.urls import reverse

GROUPING = {
    "staff:grouping": ["w"],
    "staff:merge": ["w", "x"],
    "staff:split": [1],
    "staff:undo": [1],
}
LOADING = {"admin:indexing_load_upload": [], "admin:indexing_load_preview": ["token"]}
REPORTS = {
    "admin:indexing_load_changelist": [],
    "admin:indexing_load_change": [1],
    "admin:indexing_load_problems": [1],
    "admin:indexing_job_changelist": [],
    "admin:indexing_job_change": [1],
    "admin:indexing_job_progress": [],
}
DECISIONS = {"admin:indexing_workdecision_changelist": []}
ROUTES = GROUPING | LOADING | REPORTS | DECISIONS


@pytest.mark.parametrize(
    ("permissions", "allowed"),
    [
        ((), {}),
        (("group_works",), GROUPING | DECISIONS),
        (("load_records",), LOADING | REPORTS),
        (("view_load", "view_job", "view_workdecision"), REPORTS | DECISIONS),
    ],
)
def test_each_route_needs_its_permission(staff_with, permissions, allowed):
    client = staff_with(*permissions)
    for ask in (client.get, client.post):
        statuses = {
            name: ask(reverse(name, args=arguments)).status_code for name, arguments in ROUTES.items()
        }
        assert {name for name, status in statuses.items() if status != 403} == set(allowed)


def test_strangers_are_sent_to_sign_in(db, client):
    for name, arguments in ROUTES.items():
        assert client.get(reverse(name, args=arguments)).url.startswith("/admin/login/")
