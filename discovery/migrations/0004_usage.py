from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("discovery", "0003_patrons"),
    ]

    operations = [
        migrations.CreateModel(
            name="UsageTally",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                ("library", models.CharField(blank=True, max_length=100)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("searches", "Searches"),
                            ("no_hits", "Searches with no results"),
                            ("works", "Titles opened"),
                            ("holds", "Holds placed"),
                            ("facet", "Facets used"),
                            ("format", "Collection by format"),
                            ("audience", "Collection by audience"),
                            ("age", "Collection by age"),
                        ],
                        max_length=10,
                    ),
                ),
                ("item", models.CharField(blank=True, max_length=200)),
                ("count", models.PositiveIntegerField(default=0)),
            ],
            options={
                "verbose_name": "report",
                "verbose_name_plural": "reports",
                "default_permissions": ("view",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("month", "library", "kind", "item"), name="one_figure_a_month"
                    )
                ],
            },
        ),
    ]
