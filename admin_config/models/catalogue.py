from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from admin_config.models.version import Setting
from admin_config.validators.time_zones import machine_time_zone
from admin_config.validators.values import (
    validate_cover_url,
    validate_cover_urls,
    validate_emails,
    validate_sites,
    validate_time_zone,
)

ON_ORDER_LABEL = _("Include On Order records in all date added facet values")
ON_ORDER_HELP = _(
    "When this is on, a title that is only on order is found under every choice of Added in the Last, from "
    "Day to Year. When it is off, the title is found under On Order alone."
)
EMBEDDING_LABEL = _("sites that may show shelves")
EMBEDDING_HELP = _("One on each line, such as https://www.example.org. No other site can embed a shelf.")
HEADING_LANGUAGES = {
    "": _("Every language"),
    "eng": _("English"),
    "spa": _("Spanish"),
    "fre": _("French"),
    "ger": _("German"),
    "dut": _("Dutch"),
    "ita": _("Italian"),
    "fin": _("Finnish"),
    "swe": _("Swedish"),
    "nor": _("Norwegian"),
    "cze": _("Czech"),
    "pol": _("Polish"),
}


class Catalogue(Setting):
    """The settings of the whole catalogue. There is one row."""

    id = models.PositiveSmallIntegerField(primary_key=True, editable=False)
    name = models.CharField(
        _("name"), max_length=200, default="Library catalogue", help_text=_("Patrons see it on every page.")
    )
    include_on_order_in_date_added = models.BooleanField(
        ON_ORDER_LABEL,
        default=True,
        help_text=_("For searches of the whole catalogue. Each library and location has its own setting."),
    )
    time_zone = models.CharField(
        _("time zone"),
        max_length=64,
        default=machine_time_zone,
        validators=[validate_time_zone],
        help_text=_("Decides when a new day begins for Added in the Last."),
    )
    max_deleted_percent = models.PositiveSmallIntegerField(
        _("most that a full load may delete (%)"),
        default=10,
        validators=[MaxValueValidator(100)],
        help_text=_(
            "A full load that would delete a larger share of a source’s records is refused, "
            "since the export was probably cut short."
        ),
    )
    authors_by_initials = models.BooleanField(
        _("List authors by surname and initials"),
        default=False,
        help_text=_("In the Author facet, “Smith, John” and “Smith, J.” become one choice."),
    )
    heading_language = models.CharField(
        _("language of subject headings"),
        max_length=3,
        blank=True,
        default="eng",
        choices=HEADING_LANGUAGES,
        help_text=_(
            "Where a record has headings in this language, only those are offered as subjects and genres. "
            "All can still be searched for."
        ),
    )
    search_by_meaning = models.BooleanField(
        _("Find titles by the meaning of a description"),
        default=False,
        help_text=_(
            "Helps patrons who remember a plot but no title. A small model is downloaded once and runs on "
            "this server, so nothing that patrons type leaves it. The first page shows how far it has got."
        ),
    )
    cover_url = models.CharField(
        _("address of cover pictures"),
        max_length=1000,
        blank=True,
        validators=[validate_cover_url],
        help_text=_(
            "Left empty, Pressmark draws the covers. For real ones, give a cover service’s address with "
            "{isbn}, {upc}, {oclc} or {issn} in it. That service can then see what your patrons look at."
        ),
    )
    more_cover_urls = models.JSONField(
        _("further addresses of cover pictures"),
        default=list,
        blank=True,
        validators=[validate_cover_urls],
        help_text=_("One on each line. They are tried in this order, when the one before has no picture."),
    )
    open_library_covers = models.BooleanField(
        _("Show covers from Open Library"),
        default=False,
        help_text=_("It is free, and is tried last. It too can then see which titles your patrons look at."),
    )
    embedding_sites = models.JSONField(
        EMBEDDING_LABEL, default=list, blank=True, validators=[validate_sites], help_text=EMBEDDING_HELP
    )
    show_record_images = models.BooleanField(
        _("Show the pictures that records link to"),
        default=False,
        help_text=_(
            "Museum and repository records link to pictures on other servers. "
            "Those servers can then see which records your patrons look at."
        ),
    )
    patron_idle_minutes = models.PositiveSmallIntegerField(
        _("minutes until an idle patron is signed out"),
        default=15,
        validators=[MinValueValidator(1), MaxValueValidator(24 * 60)],
        help_text=_("Keep it short if patrons share computers."),
    )
    contact_email = models.EmailField(
        _("contact email address"),
        blank=True,
        help_text=_("Made public, so that others who harvest your records can reach you."),
    )
    alert_emails = models.JSONField(
        _("email addresses for alerts"),
        default=list,
        blank=True,
        validators=[validate_emails],
        help_text=_("One on each line. They are told when a load, a harvest or a connection goes wrong."),
    )
    show_checklist = models.BooleanField(
        _("Show the checklist for going live"),
        default=True,
        help_text=_("It stands on the admin’s first page until every step is done."),
    )

    class Meta:
        verbose_name = _("catalogue")
        verbose_name_plural = _("catalogue")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_catalogue")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def load(cls) -> "Catalogue":
        return cls.objects.first() or cls(id=1)


class SettingsFile(Catalogue):
    """Gives the page for the settings file its place in the admin's menu."""

    class Meta:
        proxy = True
        default_permissions = ()
        verbose_name = _("settings file")
        verbose_name_plural = _("settings file")
