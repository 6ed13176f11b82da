from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("indexing", "0010_near_matches_and_spellings"),
    ]

    operations = [
        migrations.CreateModel(
            name="MeaningState",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("model", models.CharField(blank=True, max_length=500)),
                ("index", models.CharField(blank=True, max_length=300)),
                ("is_ready", models.BooleanField(default=False)),
                ("revision", models.CharField(blank=True, max_length=32)),
                ("problem", models.TextField(blank=True)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="StaleText",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("work", models.CharField(max_length=36)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="TextVector",
            fields=[
                ("digest", models.BigIntegerField(primary_key=True, serialize=False)),
                ("vector", models.BinaryField()),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="WorkText",
            fields=[
                ("work", models.CharField(max_length=36, primary_key=True, serialize=False)),
                ("digest", models.BigIntegerField()),
                ("text", models.TextField(blank=True)),
                ("has_summary", models.BooleanField()),
                ("is_sent", models.BooleanField(default=False)),
            ],
            options={
                "default_permissions": (),
                "indexes": [
                    models.Index(
                        condition=models.Q(("is_sent", False)),
                        fields=["-has_summary", "work"],
                        name="unsent_texts",
                    )
                ],
            },
        ),
    ]
