import pytest

from admin_config.database.tokens import issue_token


@pytest.fixture
def post(catalogue, monkeypatch):
    """Pushes to a source, and checks the status of the answer."""
    monkeypatch.setattr("indexing.loading.pushes.immediate.PATIENCE_SECONDS", 0)
    issued = issue_token("ils", "Circulation")

    def send(route, body, status=200, token=issued, source="ils"):
        response = catalogue.client.post(
            f"/api/v1/sources/{source}/{route}",
            body,
            "application/marc" if isinstance(body, bytes) else "application/json",
            headers={"Authorization": f"Bearer {token}"},
        )
        assert response.status_code == status, response.content
        return response.json()

    return send
