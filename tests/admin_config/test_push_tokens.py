import re

from admin_config.database.tokens import source_of_token
from admin_config.files.settings_file import export_settings
from admin_config.models import PushToken, SettingsChange, Source

PAGE = "/admin/admin_config/pushtoken/"


def test_a_token_is_shown_once_works_and_can_be_revoked(submit, librarian):
    before = export_settings(), SettingsChange.objects.count()
    answer = submit(f"{PAGE}add/", {"name": "Circulation", "source": Source.objects.get(name="ils").pk})
    text = re.search(r"pm_[\w-]{40,}", answer.text)[0]
    assert "no-store" in answer["Cache-Control"]
    assert PushToken.objects.get().last_used is None

    assert source_of_token(text) == "ils"
    assert {
        source_of_token(wrong) for wrong in ("", text[:-1], "\ud800", PushToken.objects.get().digest)
    } == {None}
    assert PushToken.objects.get().last_used
    assert text not in librarian.get(PAGE).text + str(PushToken.objects.values().get())
    assert (export_settings(), SettingsChange.objects.count()) == before

    librarian.post(PAGE, {"action": "revoke", "_selected_action": PushToken.objects.get().pk})
    assert source_of_token(text) is None
