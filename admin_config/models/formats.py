"""Formats, and the rules that give them to records."""

from collections.abc import Iterable
from functools import partial

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.models.version import Setting
from admin_config.shipped.formats import CATEGORIES, FORMATS, FORMATS_BY_CODE, GROUPS
from admin_config.shipped.rules import READY_MADE_RULES
from admin_config.snapshot.codes import MapKind
from admin_config.snapshot.reading import RANK_FIRST, RANK_LAST, RANK_USUAL, LocalRule
from admin_config.validators import values as validation

KINDS_THAT_GIVE_A_FORMAT = (MapKind.CODE_FORMAT, MapKind.ECONTENT_FORMAT)
RANKS = {
    RANK_FIRST: _("First: ahead of every built-in rule"),
    RANK_USUAL: _("In the format’s usual place"),
    RANK_LAST: _("Last: only when nothing else tells the format"),
}
_GROUP_NAMES = {
    "book": _("Books and audiobooks"),
    "movie": _("Films"),
    "music": _("Music"),
    "comic": _("Comics"),
    "young": _("Young readers’ editions"),
}


def category_choices() -> dict[str, str]:
    return {category: category for category in CATEGORIES}


def icon_choices() -> dict[str, str]:
    return {icon: icon for icon in sorted({shipped.icon for shipped in FORMATS})}


def group_choices() -> dict[str, str]:
    return {group: str(_GROUP_NAMES.get(group, group)) for group in GROUPS}


def unknown_format(code: str, codes: Iterable[str]) -> str:
    return validation.unknown(gettext("No format has the code “%(value)s”."), code, codes)


class Format(Setting):
    code = models.CharField(
        _("code"),
        max_length=64,
        unique=True,
        validators=[validation.validate_format_code],
        help_text=_("Rules and maps know the format by it, so it cannot change. Patrons never see it."),
    )
    label = models.CharField(
        _("label"),
        max_length=200,
        help_text=_("What patrons see. Formats with the same label are one choice in the Format facet."),
    )
    category = models.CharField(
        _("category"),
        max_length=32,
        choices=category_choices,
        default="Other",
        help_text=_("The button above the results that it belongs under."),
    )
    icon = models.CharField(_("icon"), max_length=32, choices=icon_choices, default="box")
    group = models.CharField(
        _("grouped with"),
        max_length=32,
        choices=group_choices,
        default="book",
        help_text=_("Editions of a title become one result only within a group, so a film is not its book."),
    )
    hidden = models.BooleanField(
        _("hidden"),
        default=False,
        help_text=_("Leave it out of the Format facet. Its titles are still found."),
    )

    class Meta:
        ordering = ["label", "code"]
        verbose_name = _("format")
        verbose_name_plural = _("formats")

    def __str__(self) -> str:
        return self.label if self.label == self.code else f"{self.label} ({self.code})"

    @classmethod
    def codes(cls) -> set[str]:
        return set(cls.objects.values_list("code", flat=True))

    @property
    def is_shipped(self) -> bool:
        return self.code in FORMATS_BY_CODE

    @property
    def default_label(self) -> str:
        return FORMATS_BY_CODE[self.code].label if self.is_shipped else self.code

    def needed_by(self) -> list[str]:
        # Those two models import this one.
        model = partial(self._meta.apps.get_model, self._meta.app_label)
        rules = models.Q(format=self) | models.Q(only_formats=self) | models.Q(rank=self.code)
        maps = models.Q(kind__in=KINDS_THAT_GIVE_A_FORMAT, entries__value=self.code)
        maps |= models.Q(kind=MapKind.FORMAT, entries__code=self.code)
        dependants = (
            *FormatRule.objects.filter(rules).distinct(),
            *model("TranslationMap").objects.filter(maps).distinct(),
            *model("Source").objects.filter(profile__format__fixed=self.code),
        )
        return [each.mention for each in dependants]

    def clean(self) -> None:
        if self.code in RANKS:
            raise ValidationError({"code": _("This word is a rule’s rank. Choose another code.")})


class FormatRule(Setting):
    name = models.CharField(
        _("name"),
        max_length=200,
        unique=True,
        help_text=_("Staff see it as the reason for a record’s format."),
    )
    enabled = models.BooleanField(_("switched on"), default=True)
    tags = models.JSONField(
        _("fields"),
        default=list,
        validators=[validation.validate_tags],
        help_text=_("The MARC fields to look in, such as 650 655."),
    )
    subfields = models.CharField(
        _("subfields"),
        max_length=64,
        blank=True,
        validators=[validation.validate_subfields],
        help_text=_("Their letters, such as av. Left empty, every subfield is read."),
    )
    phrases = models.JSONField(
        _("phrases"),
        default=list,
        validators=[validation.validate_phrases],
        help_text=_("One on each line; any one of them is enough. Capitals do not matter."),
    )
    format = models.ForeignKey(
        Format,
        models.PROTECT,
        verbose_name=_("format"),
        related_name="rules",
        help_text=_("The format that a matching record gets."),
    )
    rank = models.CharField(
        _("rank"),
        max_length=64,
        default=RANK_FIRST,
        help_text=_("Decides which wins when a built-in rule gives the record another format."),
    )
    only_formats = models.ManyToManyField(
        Format,
        verbose_name=_("only for records that would be"),
        blank=True,
        related_name="narrowed_rules",
        help_text=_("Choose none to try the rule on every record."),
    )
    position = models.PositiveSmallIntegerField(
        _("order"), default=0, help_text=_("Of two rules with the same rank, the lower number wins.")
    )

    class Meta:
        ordering = ["position", "name"]
        verbose_name = _("format rule")
        verbose_name_plural = _("format rules")

    def __str__(self) -> str:
        return self.name

    @property
    def is_shipped(self) -> bool:
        return any(rule.name == self.name for rule in READY_MADE_RULES)

    def clean(self) -> None:
        if self.rank not in RANKS and self.rank not in (codes := Format.codes()):
            message = gettext("“%(value)s” is not first, usual, last or the code of a format.")
            raise ValidationError({"rank": validation.unknown(message, self.rank, {*RANKS, *codes})})

    def as_local_rule(self) -> LocalRule:
        return LocalRule(
            name=self.name,
            tags=tuple(self.tags),
            subfields=self.subfields,
            phrases=tuple(self.phrases),
            format=self.format.code,
            rank=self.rank,
            only_formats=tuple(sorted(each.code for each in self.only_formats.all())),
        )
