import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import admin_config.validators.hours
import admin_config.validators.logos
import admin_config.validators.values


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0008_connections"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="catalogue",
            name="alert_emails",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="One on each line. They are told when a load, a harvest or a connection goes wrong.",
                validators=[admin_config.validators.values.validate_emails],
                verbose_name="email addresses for alerts",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="embedding_sites",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="One on each line, such as https://www.example.org. No other site can embed a shelf.",
                validators=[admin_config.validators.values.validate_sites],
                verbose_name="sites that may show shelves",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="more_cover_urls",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="One on each line. They are tried in this order, when the one before has no picture.",
                validators=[admin_config.validators.values.validate_cover_urls],
                verbose_name="further addresses of cover pictures",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="open_library_covers",
            field=models.BooleanField(
                default=False,
                help_text="It is free, and is tried last. It too can then see which titles your patrons look at.",
                verbose_name="Show covers from Open Library",
            ),
        ),
        migrations.AddField(
            model_name="catalogue",
            name="show_checklist",
            field=models.BooleanField(
                default=True,
                help_text="It stands on the admin’s first page until every step is done.",
                verbose_name="Show the checklist for going live",
            ),
        ),
        migrations.AddField(
            model_name="library",
            name="catalogue_shelves",
            field=models.BooleanField(
                default=True,
                help_text="Without this, it shows only its own.",
                verbose_name="Show the whole catalogue’s shelves on its home page",
            ),
        ),
        migrations.AddField(
            model_name="library",
            name="embedding_sites",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="One on each line, such as https://www.example.org. No other site can embed a shelf.",
                validators=[admin_config.validators.values.validate_sites],
                verbose_name="sites that may show shelves",
            ),
        ),
        migrations.AddField(
            model_name="settingschange",
            name="libraries",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="settingsversion",
            name="content_token",
            field=models.CharField(db_default="", default="", max_length=32),
        ),
        migrations.AddField(
            model_name="source",
            name="load_every_hours",
            field=models.PositiveSmallIntegerField(
                default=0,
                help_text="24 for a nightly export. An alert is sent when a load is overdue. With 0, none ever is.",
                validators=[django.core.validators.MaxValueValidator(8784)],
                verbose_name="hours between loads",
            ),
        ),
        migrations.AlterField(
            model_name="catalogue",
            name="cover_url",
            field=models.CharField(
                blank=True,
                help_text="Left empty, Pressmark draws the covers. For real ones, give a cover service’s address with {isbn}, {upc}, {oclc} or {issn} in it. That service can then see what your patrons look at.",
                max_length=1000,
                validators=[admin_config.validators.values.validate_cover_url],
                verbose_name="address of cover pictures",
            ),
        ),
        migrations.CreateModel(
            name="AccountLimit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("libraries", models.ManyToManyField(related_name="+", to="admin_config.library")),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="limit",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Link",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                (
                    "starts",
                    models.DateField(
                        blank=True, help_text="Empty for at once.", null=True, verbose_name="first day"
                    ),
                ),
                (
                    "ends",
                    models.DateField(
                        blank=True, help_text="Empty for no end.", null=True, verbose_name="last day"
                    ),
                ),
                (
                    "position",
                    models.IntegerField(
                        blank=True,
                        help_text="Lower numbers come first. Left empty, it goes last.",
                        verbose_name="position",
                    ),
                ),
                ("label", models.CharField(max_length=100, verbose_name="label")),
                ("label_es", models.CharField(blank=True, max_length=100, verbose_name="label in Spanish")),
                (
                    "url",
                    models.CharField(
                        help_text="When a search finds nothing, {q} in it stands for the patron’s words.",
                        max_length=1000,
                        validators=[admin_config.validators.values.validate_link],
                        verbose_name="address",
                    ),
                ),
                (
                    "place",
                    models.CharField(
                        choices=[
                            ("header", "At the top of every page"),
                            ("footer", "At the foot of every page"),
                            ("no_results", "When a search finds nothing"),
                        ],
                        default="header",
                        max_length=20,
                        verbose_name="place",
                    ),
                ),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "link",
                "verbose_name_plural": "links",
                "ordering": ["position", "name"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Notice",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                (
                    "starts",
                    models.DateField(
                        blank=True, help_text="Empty for at once.", null=True, verbose_name="first day"
                    ),
                ),
                (
                    "ends",
                    models.DateField(
                        blank=True, help_text="Empty for no end.", null=True, verbose_name="last day"
                    ),
                ),
                ("text", models.CharField(max_length=1000, verbose_name="text")),
                ("text_es", models.CharField(blank=True, max_length=1000, verbose_name="text in Spanish")),
                (
                    "url",
                    models.CharField(
                        blank=True,
                        max_length=1000,
                        validators=[admin_config.validators.values.validate_link],
                        verbose_name="address to read more",
                    ),
                ),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "notice",
                "verbose_name_plural": "notices",
                "ordering": ["pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="OpeningHours",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("telephone", models.CharField(blank=True, max_length=50, verbose_name="telephone")),
                (
                    "monday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Monday",
                    ),
                ),
                (
                    "tuesday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Tuesday",
                    ),
                ),
                (
                    "wednesday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Wednesday",
                    ),
                ),
                (
                    "thursday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Thursday",
                    ),
                ),
                (
                    "friday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Friday",
                    ),
                ),
                (
                    "saturday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Saturday",
                    ),
                ),
                (
                    "sunday",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[admin_config.validators.hours.validate_hours],
                        verbose_name="Sunday",
                    ),
                ),
                (
                    "closed_days",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="One on each line, such as “2031-01-02 Snow” or “2031-03-03 to 2031-03-07 Repairs”. With no year it holds every year, and Spanish follows a bar: “12-25 Christmas | Navidad”.",
                        validators=[admin_config.validators.hours.validate_closed_days],
                        verbose_name="closed days",
                    ),
                ),
                (
                    "location",
                    models.OneToOneField(
                        error_messages={"unique": "This location has its hours already. Change those."},
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="hours",
                        to="admin_config.location",
                        verbose_name="location",
                    ),
                ),
            ],
            options={
                "verbose_name": "location’s hours",
                "verbose_name_plural": "hours and addresses",
                "ordering": ["location__name", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Portal",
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
                        help_text="A short name for its address: with kids, it is at /?scope=kids.",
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
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("name_es", models.CharField(blank=True, max_length=200, verbose_name="name in Spanish")),
                (
                    "search",
                    models.CharField(
                        blank=True,
                        help_text="Search the catalogue, set the filters and the order, and paste the page’s address here.",
                        max_length=4000,
                        verbose_name="search",
                    ),
                ),
                (
                    "facets",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Choose none to show those of its library.",
                        verbose_name="facets",
                    ),
                ),
                (
                    "for_children",
                    models.BooleanField(
                        default=False, verbose_name="Made for children: large covers and few words"
                    ),
                ),
                (
                    "colour",
                    models.CharField(
                        blank=True,
                        help_text="Such as #6b3fa0. Empty keeps its library’s.",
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
                        blank=True,
                        validators=[admin_config.validators.logos.validate_logo],
                        verbose_name="logo",
                    ),
                ),
                (
                    "scope",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="portals",
                        to="admin_config.scope",
                        verbose_name="within",
                    ),
                ),
            ],
            options={
                "verbose_name": "portal",
                "verbose_name_plural": "portals",
                "ordering": ["name", "code"],
            },
        ),
        migrations.CreateModel(
            name="Promotion",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                (
                    "starts",
                    models.DateField(
                        blank=True, help_text="Empty for at once.", null=True, verbose_name="first day"
                    ),
                ),
                (
                    "ends",
                    models.DateField(
                        blank=True, help_text="Empty for no end.", null=True, verbose_name="last day"
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("title_es", models.CharField(blank=True, max_length=200, verbose_name="title in Spanish")),
                ("text", models.CharField(blank=True, max_length=1000, verbose_name="text")),
                ("text_es", models.CharField(blank=True, max_length=1000, verbose_name="text in Spanish")),
                (
                    "url",
                    models.CharField(
                        blank=True,
                        max_length=1000,
                        validators=[admin_config.validators.values.validate_link],
                        verbose_name="address",
                    ),
                ),
                (
                    "words",
                    models.JSONField(
                        default=list,
                        help_text="One word or phrase on each line. It shows when a search has any of them, in any form.",
                        validators=[admin_config.validators.values.validate_phrases],
                        verbose_name="words",
                    ),
                ),
                (
                    "for_children",
                    models.BooleanField(default=False, verbose_name="Show it in portals for children too"),
                ),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "promotion",
                "verbose_name_plural": "promotions",
                "ordering": ["pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Shelf",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                (
                    "starts",
                    models.DateField(
                        blank=True, help_text="Empty for at once.", null=True, verbose_name="first day"
                    ),
                ),
                (
                    "ends",
                    models.DateField(
                        blank=True, help_text="Empty for no end.", null=True, verbose_name="last day"
                    ),
                ),
                (
                    "position",
                    models.IntegerField(
                        blank=True,
                        help_text="Lower numbers come first. Left empty, it goes last.",
                        verbose_name="position",
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("title_es", models.CharField(blank=True, max_length=200, verbose_name="title in Spanish")),
                (
                    "on_home_page",
                    models.BooleanField(
                        default=True,
                        help_text="Without this, it keeps its page and feed.",
                        verbose_name="Show it on the home page",
                    ),
                ),
                (
                    "picture",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("book", "A book"),
                            ("paw", "A paw"),
                            ("monster", "A monster"),
                            ("wand", "A magic wand"),
                            ("rocket", "A rocket"),
                            ("moon", "The moon"),
                            ("smile", "A smile"),
                            ("leaf", "A leaf"),
                            ("globe", "A globe"),
                            ("film", "A film"),
                            ("music", "Music"),
                            ("headphones", "Headphones"),
                            ("game", "A game"),
                        ],
                        help_text="With one, the home page shows a large button in place of the row of covers.",
                        max_length=20,
                        verbose_name="picture",
                    ),
                ),
                (
                    "search",
                    models.CharField(
                        blank=True,
                        help_text="Search the catalogue, set the filters and the order, and paste the page’s address here.",
                        max_length=4000,
                        verbose_name="search",
                    ),
                ),
                ("records", models.JSONField(blank=True, default=list, verbose_name="titles")),
                ("notes", models.JSONField(blank=True, default=dict, verbose_name="notes")),
                ("notes_es", models.JSONField(blank=True, default=dict, verbose_name="notes in Spanish")),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
                (
                    "portal",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="shelves",
                        to="admin_config.portal",
                        verbose_name="portal",
                    ),
                ),
            ],
            options={
                "verbose_name": "shelf",
                "verbose_name_plural": "shelves",
                "ordering": ["position", "name"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="UploadedCover",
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
                        blank=True,
                        help_text="For its web address, such as staff-picks. Left empty, one is made from the title.",
                        max_length=100,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w-]+\\Z",
                                "“%(value)s” cannot be a name. Use letters, digits and hyphens only.",
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                (
                    "starts",
                    models.DateField(
                        blank=True, help_text="Empty for at once.", null=True, verbose_name="first day"
                    ),
                ),
                (
                    "ends",
                    models.DateField(
                        blank=True, help_text="Empty for no end.", null=True, verbose_name="last day"
                    ),
                ),
                (
                    "record",
                    models.CharField(
                        help_text="Paste the address of the title’s page, or give its ISBN or record number.",
                        max_length=300,
                        verbose_name="title",
                    ),
                ),
                (
                    "picture",
                    models.TextField(
                        validators=[admin_config.validators.logos.validate_logo], verbose_name="picture"
                    ),
                ),
                ("version", models.PositiveBigIntegerField(default=0, editable=False)),
                (
                    "library",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="admin_config.library",
                        verbose_name="library",
                    ),
                ),
            ],
            options={
                "verbose_name": "uploaded cover",
                "verbose_name_plural": "uploaded covers",
                "ordering": ["pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
    ]
