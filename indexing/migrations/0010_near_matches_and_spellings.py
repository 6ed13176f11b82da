from typing import Any

from django.db import migrations, models


def mark_first_loads(apps: Any, schema_editor: Any) -> None:
    """Earlier versions did not note a first load, so all that came on a source's first day counts as that."""
    records = apps.get_model("indexing", "Record").objects.using(schema_editor.connection.alias)
    for source, day in records.values_list("source").annotate(models.Min("first_seen")):
        records.filter(source=source, first_seen=day).update(first_load_day=day)


class Migration(migrations.Migration):
    dependencies = [
        ("indexing", "0009_failed_works_and_index_checks"),
    ]

    operations = [
        migrations.CreateModel(
            name="LikelyDuplicate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("family", models.BigIntegerField(db_index=True)),
                ("key", models.CharField(max_length=36)),
                ("other", models.CharField(max_length=36)),
                ("dismissed_by", models.CharField(blank=True, max_length=150)),
            ],
            options={
                "verbose_name": "likely duplicate",
                "verbose_name_plural": "likely duplicates",
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="SpellingUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.BigIntegerField()),
                ("is_series", models.BooleanField()),
                ("text", models.TextField()),
                ("uses", models.BigIntegerField()),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="indexstate",
            name="last_spelling",
            field=models.BigIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="keylink",
            name="family",
            field=models.BigIntegerField(db_index=True, null=True),
        ),
        migrations.AddField(
            model_name="load",
            name="undated",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="record",
            name="family",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="record",
            name="first_load_day",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="sourcereading",
            name="first_load_dates",
            field=models.CharField(default="first_seen", max_length=20),
        ),
        migrations.AddField(
            model_name="sourcereading",
            name="in_first_load",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="keylink",
            name="oclc",
            field=models.BigIntegerField(db_index=True, null=True),
        ),
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(("family__isnull", False)),
                fields=["family", "group_key"],
                name="records_by_family",
            ),
        ),
        migrations.AddConstraint(
            model_name="spellinguse",
            constraint=models.UniqueConstraint(fields=("digest", "text"), name="one_use_of_a_spelling"),
        ),
        migrations.RunPython(mark_first_loads, migrations.RunPython.noop),
    ]
