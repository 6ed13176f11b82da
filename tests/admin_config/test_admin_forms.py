from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import format_html

from admin_config import extensions
from admin_config.admin import map_editor
from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import export_settings
from admin_config.models import (
    Catalogue,
    Format,
    FormatRule,
    Library,
    Location,
    SettingsChange,
    Source,
    TranslationMap,
)
from admin_config.shipped.presets import PRESETS

ON_ORDER = "include_on_order_in_date_added"
RULE = {"name": "Zines", "tags": "650, 655", "phrases": "zine\r\n\r\nfanzine "}


def url(model, view="change", **lookup):
    args = [model.objects.get(**lookup).pk] if lookup else []
    return reverse(f"admin:admin_config_{model._meta.model_name}_{view}", args=args)


def test_saving_a_form_as_it_is_changes_nothing(submit):
    before = export_settings()
    for model in (Catalogue, Library, Location, Source, TranslationMap, FormatRule):
        for row in model.objects.all():
            assert submit(url(model, pk=row.pk), {}).status_code == 302, row
    assert export_settings() == before


def test_a_location_follows_its_library_until_told_otherwise(submit):
    submit(url(Library, code="north"), {ON_ORDER: "on"})
    assert current_snapshot().locations["lake"].on_order_in_date_added
    change = SettingsChange.objects.first()
    assert change.author == "lena"
    assert "Include On Order records in all date added facet values: from off to on" in change.summary
    submit(url(Location, code="lake"), {ON_ORDER: "false"})
    assert not current_snapshot().locations["lake"].on_order_in_date_added
    submit(url(Location, code="lake"), {ON_ORDER: "unknown"})
    assert current_snapshot().locations["lake"].on_order_in_date_added


def test_a_logo_is_checked_kept_and_removed(submit):
    page = url(Library, code="north")
    refused = submit(page, {"new_logo": SimpleUploadedFile("logo.svg", b"<svg/>")})
    assert "not a whole PNG" in refused.text
    submit(page, {"new_logo": SimpleUploadedFile("logo.gif", b"GIF89a1234567;")})
    submit(page, {"includes": []})
    north = current_snapshot().libraries["north"]
    assert (north.logo[:15], north.includes) == ("data:image/gif;", ())
    submit(page, {"remove_logo": "on"})
    assert current_snapshot().libraries["north"].logo == ""


def test_a_source_starts_from_a_preset_and_keeps_what_was_typed(submit):
    typed = {"items-barcode": "b", "map-status-code": ["m"], "map-status-value": ["hidden"]}
    submit(url(Source, "add"), {"name": "city", "start_from": "sierra"} | typed)
    source = current_snapshot().sources["city"]
    assert (source.profile.items.tag, source.profile.items.barcode) == ("945", "b")
    assert source.maps["status"] == PRESETS["sierra"].maps["status"] | {"m": "hidden"}


def test_a_bad_option_is_shown_at_its_field(submit):
    response = submit(url(Source, name="ils"), {"items-date_format": "soon"})
    assert list(response.context["adminform"].form.errors) == ["items-date_format"]
    assert current_snapshot().sources["ils"].profile.items.date_format == "%m-%d-%y"


def test_editing_a_map_keeps_what_someone_else_added_meanwhile(submit):
    statuses = TranslationMap.objects.get(kind="status", source=None)
    rows = {
        "rows-code": ["*", "-", "q", "w", " m ", ""],
        "rows-value": ["unavailable", "library_use", "on_order", "hidden", "hidden", ""],
        "rows-remove": ["3"],
    }
    submit(url(TranslationMap, pk=statuses.pk), rows, meanwhile=lambda: statuses.write({"t": "hidden"}))
    expected = {"*": "unavailable", "-": "library_use", "q": "on_order", "m": "hidden", "t": "hidden"}
    assert current_snapshot().maps["status"] == expected


def test_a_map_refuses_a_code_with_no_value_or_two(submit):
    rows = {"rows-code": ["a", "b", "b"], "rows-value": ["", "hidden", "available"]}
    page = submit(url(TranslationMap, kind="status", source=None), rows).text
    assert "“a”: Give it a value." in page
    assert "“b” is here twice" in page


def test_a_map_too_long_to_show_loses_nothing(submit, monkeypatch):
    monkeypatch.setattr(map_editor, "MAX_ROWS_SHOWN", 2)
    submit(url(TranslationMap, kind="status", source=None), {"rows-code": ["m"], "rows-value": ["hidden"]})
    assert set(current_snapshot().maps["status"]) == {"*", "-", "q", "w", "m"}


def test_a_source_gets_one_map_of_a_kind(submit):
    new = {"kind": "collection", "source": Source.objects.get(name="ils").pk}
    assert submit(url(TranslationMap, "add"), new).status_code == 302
    assert "already exists" in submit(url(TranslationMap, "add"), new).text


def test_formats_merge_hide_and_go_back(librarian):
    page = url(Format, "changelist")
    chosen = {"_selected_action": [each.pk for each in Format.objects.filter(code__in=["DVD", "Book"])]}
    before = export_settings()
    assert "one choice" in librarian.post(page, chosen | {"action": "merge"}).text
    librarian.post(page, chosen | {"action": "merge", "merge": "Merge", "label": "Things"})
    librarian.post(page, chosen | {"action": "hide"})
    formats = [current_snapshot().format(code) for code in ("DVD", "Book")]
    assert {(each.label, each.hidden) for each in formats} == {("Things", True)}
    librarian.post(page, chosen | {"action": "restore"})
    assert export_settings() == before
    assert SettingsChange.objects.filter(author="lena").count() == 3


def test_a_rule_is_written_in_a_form(submit):
    submit(url(FormatRule, "add"), RULE | {"format": Format.objects.get(code="Kit").pk, "rank": "Book"})
    rule = next(rule for rule in current_snapshot().local_rules if rule.name == "Zines")
    assert (rule.tags, rule.phrases, rule.rank) == (("650", "655"), ("zine", "fanzine"), "Book")


def test_a_rule_needs_fields_and_phrases(submit):
    response = submit(url(FormatRule, "add"), {"name": "Empty", "tags": "65"})
    assert set(response.context["adminform"].form.errors) == {"tags", "phrases", "format"}


def test_ready_made_rules_are_switched_on_but_never_deleted(librarian):
    rule = FormatRule.objects.get(name="Illustrated edition")
    librarian.post(url(FormatRule, "changelist"), {"action": "switch_on", "_selected_action": [rule.pk]})
    assert rule.name in [each.name for each in current_snapshot().local_rules]
    assert librarian.post(url(FormatRule, "delete", pk=rule.pk), {"post": "yes"}).status_code == 403


def test_what_others_need_cannot_be_deleted(librarian):
    for model, code, needer in [
        (Library, "north", "Lakeside"),
        (Library, "south", "partner"),
        (Format, "Telescope", "Telescopes"),
    ]:
        assert needer in librarian.post(url(model, "delete", code=code), {"post": "yes"}).text
        assert model.objects.filter(code=code).exists()


def test_deletions_reach_the_snapshot_and_the_history(librarian):
    chosen = list(Location.objects.values_list("pk", flat=True))
    librarian.post(
        url(Location, "changelist"), {"action": "delete_selected", "_selected_action": chosen, "post": "yes"}
    )
    librarian.post(url(Source, "delete", name="ils"), {"post": "yes"})
    assert (current_snapshot().locations, list(current_snapshot().sources)) == ({}, ["partner"])
    assert SettingsChange.objects.first().summary == "Source “ils” removed"


def test_a_preview_sees_the_proposed_settings_and_saves_nothing(submit, librarian, monkeypatch):
    def preview(request, row, present, proposed):
        tags = [each.source(row.name).profile.items.tag for each in (present, proposed)]
        return format_html("<p>{} becomes {}, with {} rules</p>", *tags, len(proposed.local_rules))

    monkeypatch.setattr(extensions, "previewers", {Source: preview, FormatRule: preview})
    before, changes = export_settings(), SettingsChange.objects.count()
    assert "Preview the effect" in librarian.get(url(Source, "add")).text
    assert "Preview the effect" not in librarian.get(url(Library, "add")).text
    page = submit(url(Source, name="ils"), {"items-tag": "949", "_preview": "1"}).text
    assert "945 becomes 949" in page
    assert 'value="949"' in page
    assert "correct the error" not in page
    rule = RULE | {"format": Format.objects.get(code="Kit").pk, "_preview": "1"}
    assert "with 3 rules" in submit(url(FormatRule, "add"), rule).text
    assert "becomes" not in submit(url(Source, name="ils"), {"items-tag": "9", "_preview": "1"}).text
    assert (export_settings(), SettingsChange.objects.count()) == (before, changes)


def test_a_group_of_synonyms_is_not_added_twice(submit):
    page = "/admin/admin_config/synonymgroup/add/"
    assert submit(page, {"words": "sofa\ncouch"}).status_code == 302
    assert "in the list already" in submit(page, {"words": "Couch\nsofa"}).text
