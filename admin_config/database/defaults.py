"""What a new catalogue starts with. Only what is missing is added, so no librarian's change is undone."""

from django.contrib.auth.models import Group, Permission
from django.db.models import Q

from admin_config.models import (
    Catalogue,
    Format,
    FormatRule,
    Protection,
    SettingsVersion,
    Shelf,
    ShippedGroup,
    TranslationMap,
)
from admin_config.shipped.formats import FORMATS
from admin_config.shipped.rules import READY_MADE_POSITIONS, READY_MADE_RULES
from admin_config.shipped.shelves import SHELVES
from admin_config.shipped.shelving import SHIPPED_MAPS
from admin_config.snapshot.codes import MapKind

LIBRARIANS = "Librarians"
CATALOGUING_STAFF = "Cataloguing staff"

_WORKBENCH = Q(codename__in=("use_workbench", "group_works"))
_GROUP_PERMISSIONS = {
    LIBRARIANS: _WORKBENCH
    | Q(codename__in=("load_records", "view_usagetally"))
    | Q(content_type__app_label="admin_config")
    | Q(content_type__app_label="indexing", codename__startswith="view_"),
    CATALOGUING_STAFF: _WORKBENCH,
}


def install_defaults() -> None:
    with SettingsVersion.locked():
        if not Catalogue.objects.exists():
            Shelf.objects.bulk_create([Shelf(**each) for each in SHELVES], ignore_conflicts=True)
        for single in (Catalogue, Protection):
            if not single.objects.exists():
                single.load().save()
        _install_formats()
        _install_rules()
        kinds = set(TranslationMap.objects.filter(source=None).values_list("kind", flat=True))
        for kind in MapKind:
            if kind not in kinds:
                TranslationMap.objects.create(kind=kind).write(SHIPPED_MAPS.get(kind, {}))
        for name, permissions in _GROUP_PERMISSIONS.items():
            _install_group(name, permissions)


def _install_formats() -> None:
    codes = Format.codes()
    if missing := [Format(**shipped._asdict()) for shipped in FORMATS if shipped.code not in codes]:
        Format.objects.bulk_create(missing)


def _install_rules() -> None:
    names = set(FormatRule.objects.values_list("name", flat=True))
    missing = [rule for rule in READY_MADE_RULES if rule.name not in names]
    formats = Format.objects.in_bulk(field_name="code") if missing else {}
    for rule in missing:
        row = FormatRule.objects.create(
            name=rule.name,
            enabled=False,
            tags=list(rule.tags),
            subfields=rule.subfields,
            phrases=list(rule.phrases),
            format=formats[rule.format],
            rank=rule.rank,
            position=READY_MADE_POSITIONS[rule.name],
        )
        row.only_formats.add(*(formats[code] for code in rule.only_formats))


def _install_group(name: str, permissions: Q) -> None:
    shipped = ShippedGroup.objects.filter(name=name).first() or ShippedGroup.objects.create(
        name=name, group=Group.objects.get_or_create(name=name)[0]
    )
    wanted = Permission.objects.filter(permissions).values_list("content_type__app_label", "codename", "pk")
    new = {key: pk for app, codename, pk in wanted if (key := f"{app}.{codename}") not in shipped.granted}
    if new and shipped.group:
        shipped.group.permissions.add(*new.values())
        shipped.granted += sorted(new)
        shipped.save()
