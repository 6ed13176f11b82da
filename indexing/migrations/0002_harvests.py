from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("indexing", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Harvest",
            fields=[
                ("source", models.CharField(max_length=100, primary_key=True, serialize=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting to start"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=7,
                    ),
                ),
                ("message", models.TextField(blank=True)),
                ("tried_at", models.DateTimeField(null=True)),
                ("retry_at", models.DateTimeField(null=True)),
                ("feed", models.JSONField(default=dict)),
                ("round", models.PositiveIntegerField(default=0)),
                ("since", models.DateTimeField(null=True)),
                ("began", models.DateTimeField(null=True)),
                ("sets_done", models.PositiveIntegerField(default=0)),
                ("token", models.TextField(blank=True)),
            ],
            options={
                "verbose_name": "harvest",
                "verbose_name_plural": "harvests",
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="HarvestedRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source", models.CharField(max_length=100)),
                ("identifier", models.TextField()),
                ("kind", models.CharField(blank=True, max_length=1)),
                ("number", models.TextField(blank=True)),
                ("round", models.PositiveIntegerField()),
            ],
            options={
                "default_permissions": (),
                "indexes": [
                    models.Index(fields=["source", "identifier"], name="harvested_by_identifier"),
                    models.Index(fields=["source", "number"], name="harvested_by_number"),
                    models.Index(fields=["source", "round"], name="harvested_by_round"),
                ],
            },
        ),
    ]
