import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import admin_config.search_validation
import admin_config.validation


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="LocalFacet",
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
                        help_text="A short name for web addresses, such as donor. It cannot change.",
                        max_length=40,
                        unique=True,
                        validators=[admin_config.search_validation.validate_local_facet_name],
                        verbose_name="name",
                    ),
                ),
                (
                    "label",
                    models.CharField(
                        help_text="The heading that patrons see.", max_length=200, verbose_name="label"
                    ),
                ),
                (
                    "fields",
                    models.JSONField(
                        default=list,
                        help_text="Where its values are, with spaces between: a tag with subfields (590a, 690ax), a whole field (590), or positions (008/35-37, LDR/06).",
                        validators=[admin_config.search_validation.validate_facet_fields],
                        verbose_name="MARC fields",
                    ),
                ),
            ],
            options={
                "verbose_name": "local facet",
                "verbose_name_plural": "local facets",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Reserve",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "record",
                    models.CharField(
                        help_text="The title’s ISBN or record number. To name the source too, write ils:b1001.",
                        max_length=300,
                        verbose_name="record",
                    ),
                ),
                ("course_id", models.CharField(blank=True, max_length=200, verbose_name="course number")),
                ("course_name", models.CharField(blank=True, max_length=300, verbose_name="course name")),
                ("department", models.CharField(blank=True, max_length=200, verbose_name="department")),
                ("instructor", models.CharField(blank=True, max_length=200, verbose_name="instructor")),
            ],
            options={
                "verbose_name": "course reserve",
                "verbose_name_plural": "course reserves",
                "ordering": ["course_id", "record", "pk"],
            },
        ),
        migrations.CreateModel(
            name="SynonymGroup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "words",
                    models.JSONField(
                        default=list,
                        help_text="One on each line. A search for any of them also finds the others.",
                        validators=[admin_config.search_validation.validate_synonyms],
                        verbose_name="words or phrases",
                    ),
                ),
            ],
            options={
                "verbose_name": "group of synonyms",
                "verbose_name_plural": "synonyms",
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="catalogue",
            name="authors_by_initials",
            field=models.BooleanField(
                default=False,
                help_text="In the Author facet, “Smith, John” and “Smith, J.” become one choice.",
                verbose_name="List authors by surname and initials",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="contact_email",
            field=models.EmailField(
                blank=True,
                help_text="Made public, so that others who harvest your records can reach you.",
                max_length=254,
                verbose_name="contact email address",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="cover_url",
            field=models.CharField(
                blank=True,
                help_text="Left empty, Pressmark draws the covers. For real ones, give a cover service’s address with {isbn} in it. That service can then see which titles your patrons look at.",
                max_length=1000,
                validators=[admin_config.validation.validate_cover_url],
                verbose_name="address of cover pictures",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="harvest_every_hours",
            field=models.PositiveSmallIntegerField(
                default=0,
                help_text="24 is once a day. With 0, it is harvested only when you ask.",
                validators=[django.core.validators.MaxValueValidator(8784)],
                verbose_name="hours between harvests",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="harvest_metadata_prefix",
            field=models.CharField(
                default="oai_dc",
                help_text="The repository’s name for the kind of record to send. Every one has oai_dc.",
                max_length=100,
                validators=[
                    django.core.validators.RegexValidator(
                        "\\A[^\\s\\x00-\\x1f\\x7f]+\\Z",
                        "“%(value)s” cannot be a code, since a code has no spaces.",
                    )
                ],
                verbose_name="metadata prefix",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="harvest_sets",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="The parts of the repository to take, one on each line. Leave it empty to take all.",
                validators=[admin_config.validation.validate_harvest_sets],
                verbose_name="sets",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="harvest_url",
            field=models.CharField(
                blank=True,
                help_text="The repository’s base address, such as https://repository.example.org/oai",
                max_length=1000,
                validators=[admin_config.validation.validate_harvest_url],
                verbose_name="OAI-PMH address",
            ),
        ),
        migrations.CreateModel(
            name="Protection",
            fields=[
                ("id", models.PositiveSmallIntegerField(editable=False, primary_key=True, serialize=False)),
                (
                    "requests_per_minute",
                    models.PositiveIntegerField(
                        default=600,
                        help_text="A visitor who asks for more is told to wait a moment. 0 is no limit.",
                        verbose_name="pages a minute for one visitor",
                    ),
                ),
                (
                    "costly_searches_per_minute",
                    models.PositiveIntegerField(
                        default=120,
                        help_text="Such as searches with many facets ticked, which robots try by the thousand. 0 is no limit.",
                        verbose_name="costly searches a minute for one visitor",
                    ),
                ),
                (
                    "costly_searches_at_once",
                    models.PositiveIntegerField(
                        default=3,
                        help_text="For all visitors together, in each server process. More are turned away, so that plain searches still get an answer. 0 is no limit.",
                        verbose_name="costly searches at one time",
                    ),
                ),
                (
                    "trusted_proxies",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="If visitors come through a proxy or load balancer, give its address, one on each line. Pressmark then believes what it says about who is visiting.",
                        validators=[admin_config.validation.validate_networks],
                        verbose_name="proxies in front of Pressmark",
                    ),
                ),
                (
                    "exempt_networks",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Such as a branch whose computers share one. One on each line: 192.0.2.7 or 192.0.2.0/24.",
                        validators=[admin_config.validation.validate_networks],
                        verbose_name="addresses that are never limited",
                    ),
                ),
            ],
            options={
                "verbose_name": "protection from robots",
                "verbose_name_plural": "protection from robots",
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="one_protection")],
            },
        ),
        migrations.CreateModel(
            name="PushToken",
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
                        help_text="Who will use it, such as Koha circulation.",
                        max_length=200,
                        verbose_name="name",
                    ),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("created", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("last_used", models.DateTimeField(editable=False, null=True, verbose_name="last used")),
                (
                    "source",
                    models.ForeignKey(
                        help_text="The token can change this source’s records and no others.",
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="push_tokens",
                        to="admin_config.source",
                        verbose_name="source",
                    ),
                ),
            ],
            options={
                "verbose_name": "push token",
                "verbose_name_plural": "push tokens",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="FacetSetting",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("facet", models.CharField(max_length=100, verbose_name="facet")),
                (
                    "label",
                    models.CharField(
                        blank=True,
                        help_text="The heading that patrons see.",
                        max_length=200,
                        verbose_name="label",
                    ),
                ),
                (
                    "position",
                    models.SmallIntegerField(
                        blank=True,
                        help_text="Lower numbers come first. Facets start at 10, 20, 30 and so on, so 15 is second.",
                        null=True,
                        verbose_name="position",
                    ),
                ),
                ("visible", models.BooleanField(blank=True, null=True, verbose_name="shown beside results")),
                (
                    "order",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("count", "Most titles first"),
                            ("label", "A to Z"),
                            ("own_count", "The patron’s own library first, then most titles"),
                            ("own_label", "The patron’s own library first, then A to Z"),
                        ],
                        help_text="Only the Library facet can put the patron’s own first.",
                        max_length=20,
                        verbose_name="order of values",
                    ),
                ),
                (
                    "limit",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="How many are listed before patrons must ask for more.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(500),
                        ],
                        verbose_name="number of values",
                    ),
                ),
                (
                    "narrows",
                    models.BooleanField(blank=True, null=True, verbose_name="when several values are ticked"),
                ),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        help_text="What a library leaves unset follows the setting for the whole catalogue.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="facet_settings",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "facet setting",
                "verbose_name_plural": "facet settings",
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("facet", "library"), name="one_facet_setting_for_a_library"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("library", None)),
                        fields=("facet",),
                        name="one_facet_setting_for_the_catalogue",
                    ),
                ],
            },
        ),
    ]
