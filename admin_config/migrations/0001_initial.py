import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import admin_config.logos
import admin_config.models.formats
import admin_config.models.maps
import admin_config.time_zones
import admin_config.validation


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        migrations.CreateModel(
            name="Format",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        help_text="Rules and maps know the format by it, so it cannot change. Patrons never see it.",
                        max_length=64,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_-]*\\Z",
                                "“%(value)s” cannot be a format’s code. Use letters, digits and hyphens, as in BoardGame.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                (
                    "label",
                    models.CharField(
                        help_text="What patrons see. Formats with the same label are one choice in the Format facet.",
                        max_length=200,
                        verbose_name="label",
                    ),
                ),
                (
                    "category",
                    models.CharField(
                        choices=admin_config.models.formats.category_choices,
                        default="Other",
                        help_text="The button above the results that it belongs under.",
                        max_length=32,
                        verbose_name="category",
                    ),
                ),
                (
                    "icon",
                    models.CharField(
                        choices=admin_config.models.formats.icon_choices,
                        default="box",
                        max_length=32,
                        verbose_name="icon",
                    ),
                ),
                (
                    "group",
                    models.CharField(
                        choices=admin_config.models.formats.group_choices,
                        default="book",
                        help_text="Editions of a title become one result only within a group, so a film is not its book.",
                        max_length=32,
                        verbose_name="grouped with",
                    ),
                ),
                (
                    "hidden",
                    models.BooleanField(
                        default=False,
                        help_text="Leave it out of the Format facet. Its titles are still found.",
                        verbose_name="hidden",
                    ),
                ),
            ],
            options={
                "verbose_name": "format",
                "verbose_name_plural": "formats",
                "ordering": ["label", "code"],
            },
        ),
        migrations.CreateModel(
            name="Scope",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        error_messages={"unique": "Another library or location already has this code."},
                        help_text="A short name for web addresses, such as north. Changing it breaks patrons’ bookmarks.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[^\\s\\x00-\\x1f\\x7f]+\\Z",
                                "“%(value)s” cannot be a code, since a code has no spaces.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="As patrons know it.", max_length=200, verbose_name="name"),
                ),
                (
                    "count_included_in_date_added",
                    models.BooleanField(
                        default=True,
                        help_text="Switch this off if only your own copies should decide when a title was added.",
                        verbose_name="Count included copies in date added facet values",
                    ),
                ),
                (
                    "includes",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Patrons who search here also find the copies of these libraries and locations.",
                        related_name="included_by",
                        to="admin_config.scope",
                        verbose_name="also show copies from",
                    ),
                ),
            ],
            options={
                "verbose_name": "library or location",
                "verbose_name_plural": "libraries and locations",
                "ordering": ["name", "code"],
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="SettingsChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("made", models.DateTimeField(auto_now_add=True, verbose_name="when")),
                ("author", models.CharField(blank=True, max_length=200, verbose_name="who")),
                ("summary", models.TextField(verbose_name="what")),
                ("differences", models.JSONField(default=list)),
            ],
            options={
                "verbose_name": "change of settings",
                "verbose_name_plural": "history of changes",
                "ordering": ["-id"],
                "default_permissions": ("view", "change"),
            },
        ),
        migrations.CreateModel(
            name="SettingsVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("token", models.CharField(max_length=32)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="A short name, such as ils. It is part of every record’s address, so it cannot change.",
                        max_length=100,
                        unique=True,
                        validators=[admin_config.validation.validate_source_name],
                        verbose_name="name",
                    ),
                ),
                (
                    "label",
                    models.CharField(
                        blank=True,
                        help_text="What patrons see. Left empty, the name is used.",
                        max_length=200,
                        verbose_name="label",
                    ),
                ),
                (
                    "preset",
                    models.CharField(blank=True, max_length=100, verbose_name="started from the preset"),
                ),
                ("profile", models.JSONField(blank=True, default=dict, verbose_name="profile")),
                (
                    "hold_url",
                    models.CharField(
                        blank=True,
                        help_text="The page of your own system where a patron places a hold. {number} stands for the record’s number, as in https://ils.example.org/hold?record={number}",
                        max_length=1000,
                        validators=[admin_config.validation.validate_hold_url],
                        verbose_name="address for placing a hold",
                    ),
                ),
            ],
            options={
                "verbose_name": "source",
                "verbose_name_plural": "sources",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Catalogue",
            fields=[
                ("id", models.PositiveSmallIntegerField(editable=False, primary_key=True, serialize=False)),
                (
                    "name",
                    models.CharField(
                        default="Library catalogue",
                        help_text="Patrons see it on every page.",
                        max_length=200,
                        verbose_name="name",
                    ),
                ),
                (
                    "include_on_order_in_date_added",
                    models.BooleanField(
                        default=True,
                        help_text="For searches of the whole catalogue. Each library and location has its own setting.",
                        verbose_name="Include On Order records in all date added facet values",
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(
                        default=admin_config.time_zones.machine_time_zone,
                        help_text="Decides when a new day begins for Added in the Last.",
                        max_length=64,
                        validators=[admin_config.validation.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                (
                    "max_deleted_percent",
                    models.PositiveSmallIntegerField(
                        default=10,
                        help_text="A full load that would delete a larger share of a source’s records is refused, since the export was probably cut short.",
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="most that a full load may delete (%)",
                    ),
                ),
            ],
            options={
                "verbose_name": "catalogue",
                "verbose_name_plural": "catalogue",
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="one_catalogue")],
            },
        ),
        migrations.CreateModel(
            name="SettingsFile",
            fields=[],
            options={
                "verbose_name": "settings file",
                "verbose_name_plural": "settings file",
                "proxy": True,
                "default_permissions": (),
                "indexes": [],
                "constraints": [],
            },
            bases=("admin_config.catalogue",),
        ),
        migrations.CreateModel(
            name="FormatRule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="Staff see it as the reason for a record’s format.",
                        max_length=200,
                        unique=True,
                        verbose_name="name",
                    ),
                ),
                ("enabled", models.BooleanField(default=True, verbose_name="switched on")),
                (
                    "tags",
                    models.JSONField(
                        default=list,
                        help_text="The MARC fields to look in, such as 650 655.",
                        validators=[admin_config.validation.validate_tags],
                        verbose_name="fields",
                    ),
                ),
                (
                    "subfields",
                    models.CharField(
                        blank=True,
                        help_text="Their letters, such as av. Left empty, every subfield is read.",
                        max_length=64,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[0-9A-Za-z]*\\Z",
                                "Give only the letters or digits of subfields, with no $ or space.",
                            )
                        ],
                        verbose_name="subfields",
                    ),
                ),
                (
                    "phrases",
                    models.JSONField(
                        default=list,
                        help_text="One on each line; any one of them is enough. Capitals do not matter.",
                        validators=[admin_config.validation.validate_phrases],
                        verbose_name="phrases",
                    ),
                ),
                (
                    "rank",
                    models.CharField(
                        default="first",
                        help_text="Decides which wins when a built-in rule gives the record another format.",
                        max_length=64,
                        verbose_name="rank",
                    ),
                ),
                (
                    "position",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Of two rules with the same rank, the lower number wins.",
                        verbose_name="order",
                    ),
                ),
                (
                    "format",
                    models.ForeignKey(
                        help_text="The format that a matching record gets.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rules",
                        to="admin_config.format",
                        verbose_name="format",
                    ),
                ),
                (
                    "only_formats",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Choose none to try the rule on every record.",
                        related_name="narrowed_rules",
                        to="admin_config.format",
                        verbose_name="only for records that would be",
                    ),
                ),
            ],
            options={
                "verbose_name": "format rule",
                "verbose_name_plural": "format rules",
                "ordering": ["position", "name"],
            },
        ),
        migrations.CreateModel(
            name="Library",
            fields=[
                (
                    "scope",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        related_name="as_library",
                        serialize=False,
                        to="admin_config.scope",
                    ),
                ),
                (
                    "include_on_order_in_date_added",
                    models.BooleanField(
                        default=True,
                        help_text="When this is on, a title that is only on order is found under every choice of Added in the Last, from Day to Year. When it is off, the title is found under On Order alone.",
                        verbose_name="Include On Order records in all date added facet values",
                    ),
                ),
                (
                    "colour",
                    models.CharField(
                        blank=True,
                        help_text="The colour of this library’s pages, such as #1f5c63. Empty keeps the catalogue’s.",
                        max_length=7,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A#(?:[0-9A-Fa-f]{3}){1,2}\\Z",
                                "“%(value)s” is not a colour. Write one like #1f5c63.",
                            )
                        ],
                        verbose_name="colour",
                    ),
                ),
                (
                    "logo",
                    models.TextField(
                        blank=True, validators=[admin_config.logos.validate_logo], verbose_name="logo"
                    ),
                ),
                (
                    "host_name",
                    models.CharField(
                        blank=True,
                        help_text="Patrons who come by this name, such as north.example.org, start in this library.",
                        max_length=253,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9](?:[A-Za-z0-9.-]*[A-Za-z0-9])?\\Z",
                                "“%(value)s” is not a host name. Write one like north.example.org, with no https://.",
                            )
                        ],
                        verbose_name="host name",
                    ),
                ),
            ],
            options={
                "verbose_name": "library",
                "verbose_name_plural": "libraries",
            },
            bases=("admin_config.scope",),
        ),
        migrations.CreateModel(
            name="SeenCode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=32)),
                ("source", models.CharField(max_length=100)),
                ("code", models.TextField(blank=True)),
            ],
            options={
                "verbose_name": "code met in a load",
                "verbose_name_plural": "unmapped codes",
                "default_permissions": (),
                "constraints": [
                    models.UniqueConstraint(fields=("kind", "source", "code"), name="one_seen_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="ShippedGroup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=150, unique=True)),
                ("granted", models.JSONField(default=list)),
                (
                    "group",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="auth.group",
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="TranslationMap",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=admin_config.models.maps.kind_choices, max_length=32, verbose_name="kind"
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        blank=True,
                        help_text="A source’s own map is tried before the one for the whole catalogue.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="maps",
                        to="admin_config.source",
                        verbose_name="source",
                    ),
                ),
            ],
            options={
                "verbose_name": "translation map",
                "verbose_name_plural": "translation maps",
            },
        ),
        migrations.CreateModel(
            name="MapEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(blank=True, max_length=500, verbose_name="code")),
                ("value", models.CharField(blank=True, max_length=500, verbose_name="value")),
                (
                    "map",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="admin_config.translationmap",
                    ),
                ),
            ],
            options={
                "verbose_name": "map entry",
                "verbose_name_plural": "map entries",
            },
        ),
        migrations.AddField(
            model_name="source",
            name="libraries",
            field=models.ManyToManyField(
                blank=True,
                help_text="Records with no location, such as e-books, show only in these libraries. Choose none to show them everywhere.",
                related_name="sources",
                to="admin_config.library",
                verbose_name="libraries",
            ),
        ),
        migrations.CreateModel(
            name="Location",
            fields=[
                (
                    "scope",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        related_name="as_location",
                        serialize=False,
                        to="admin_config.scope",
                    ),
                ),
                (
                    "item_locations",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="The codes that your system gives the copies here, one on each line. nm* is every code that starts with nm, and ils:ref is the code ref in the source ils only. Left empty, this location’s own code is used.",
                        validators=[admin_config.validation.validate_item_locations],
                        verbose_name="location codes on items",
                    ),
                ),
                (
                    "include_on_order_in_date_added",
                    models.BooleanField(
                        blank=True,
                        help_text="When this is on, a title that is only on order is found under every choice of Added in the Last, from Day to Year. When it is off, the title is found under On Order alone.",
                        null=True,
                        verbose_name="Include On Order records in all date added facet values",
                    ),
                ),
                (
                    "library",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="locations",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "location",
                "verbose_name_plural": "locations",
            },
            bases=("admin_config.scope",),
        ),
        migrations.AddConstraint(
            model_name="translationmap",
            constraint=models.UniqueConstraint(
                fields=("kind", "source"), name="one_map_of_a_kind_for_a_source"
            ),
        ),
        migrations.AddConstraint(
            model_name="translationmap",
            constraint=models.UniqueConstraint(
                condition=models.Q(("source", None)),
                fields=("kind",),
                name="one_map_of_a_kind_for_the_catalogue",
            ),
        ),
        migrations.AddConstraint(
            model_name="mapentry",
            constraint=models.UniqueConstraint(fields=("map", "code"), name="one_entry_for_a_code"),
        ),
    ]
