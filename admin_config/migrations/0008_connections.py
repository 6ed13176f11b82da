import django.core.validators
from django.db import migrations, models

import admin_config.validators.connections
import admin_config.validators.values


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0007_search_tuning"),
    ]

    operations = [
        migrations.CreateModel(
            name="Connection",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "source",
                    models.CharField(
                        help_text="The source whose records come from this system.",
                        max_length=100,
                        unique=True,
                        verbose_name="source",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("koha", "Koha"),
                            ("folio", "FOLIO"),
                            ("sierra", "Sierra"),
                            ("sip2", "SIP2"),
                            ("sample", "The demo’s own"),
                        ],
                        help_text="For any other system, choose SIP2.",
                        max_length=10,
                        verbose_name="kind of system",
                    ),
                ),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        help_text="Such as https://ils.example.org or, for SIP2, tls://ils.example.org:6001 or tcp://…",
                        max_length=500,
                        verbose_name="address",
                    ),
                ),
                (
                    "username",
                    models.CharField(
                        blank=True,
                        help_text="For Koha the client ID, for Sierra the key.",
                        max_length=200,
                        verbose_name="user name",
                    ),
                ),
                (
                    "password_variable",
                    models.CharField(
                        blank=True,
                        help_text="Only if whoever runs the server has set one. It is used in place of a typed password.",
                        max_length=100,
                        validators=[admin_config.validators.connections.validate_variable],
                        verbose_name="environment variable with the password",
                    ),
                ),
                ("sealed_password", models.TextField(blank=True, editable=False)),
                (
                    "institution",
                    models.CharField(
                        blank=True,
                        help_text="FOLIO’s tenant, or SIP2’s institution ID.",
                        max_length=200,
                        verbose_name="institution",
                    ),
                ),
                (
                    "poll_seconds",
                    models.PositiveIntegerField(
                        default=60,
                        help_text="With 0, only loads and work pages bring changes. SIP2 cannot list changes.",
                        validators=[django.core.validators.MaxValueValidator(86400)],
                        verbose_name="seconds between looks for changes",
                    ),
                ),
                (
                    "pay_url",
                    models.CharField(
                        blank=True,
                        max_length=1000,
                        validators=[admin_config.validators.values.validate_link],
                        verbose_name="address for paying fines",
                    ),
                ),
                (
                    "remove_card_spaces",
                    models.BooleanField(
                        default=False,
                        help_text="Tick this if cards are printed with spaces that your system does not have.",
                        verbose_name="Remove spaces from card numbers",
                    ),
                ),
                (
                    "folio_passwords",
                    models.BooleanField(
                        default=False, verbose_name="FOLIO: patrons give their password, not a PIN"
                    ),
                ),
                (
                    "sip2_location",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="SIP2: location code for logging in"
                    ),
                ),
                (
                    "sip2_encoding",
                    models.CharField(
                        default="cp850",
                        max_length=30,
                        validators=[admin_config.validators.connections.validate_encoding],
                        verbose_name="SIP2: encoding",
                    ),
                ),
                (
                    "sip2_checksums",
                    models.BooleanField(
                        default=True, verbose_name="SIP2: send checksums, and check those in replies"
                    ),
                ),
                (
                    "sip2_date_format",
                    models.CharField(
                        blank=True,
                        help_text="Such as MM/dd/yyyy. Not needed where the year comes first.",
                        max_length=100,
                        validators=[admin_config.validators.connections.validate_date_format],
                        verbose_name="SIP2: spelling of due dates",
                    ),
                ),
                (
                    "sip2_holds",
                    models.BooleanField(
                        default=True,
                        help_text="Evergreen can only cancel them. Without this, the source’s hold link is offered.",
                        verbose_name="SIP2: patrons can place holds",
                    ),
                ),
            ],
            options={
                "verbose_name": "connection",
                "verbose_name_plural": "connections",
                "ordering": ["source"],
            },
        ),
        migrations.AddField(
            model_name="catalogue",
            name="patron_idle_minutes",
            field=models.PositiveSmallIntegerField(
                default=15,
                help_text="Keep it short if patrons share computers.",
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(1440),
                ],
                verbose_name="minutes until an idle patron is signed out",
            ),
        ),
        migrations.AddField(
            model_name="location",
            name="pickup_code",
            field=models.CharField(
                blank=True,
                help_text="What your system calls this branch in a hold, if that is not this location’s own code.",
                max_length=100,
                verbose_name="code for picking up holds",
            ),
        ),
        migrations.AlterField(
            model_name="source",
            name="hold_url",
            field=models.CharField(
                blank=True,
                help_text="Without a connection: the page of your own system where a patron places a hold, such as https://ils.example.org/hold?record={number}. You can also use {isbn}, {title}, and for Sierra {sierra_number} (b1234567) or {bare_number} (1234567).",
                max_length=1000,
                validators=[admin_config.validators.values.validate_hold_url],
                verbose_name="address for placing a hold",
            ),
        ),
    ]
