from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0005_corrected_presets"),
    ]

    operations = [
        migrations.CreateModel(
            name="HeadingSpelling",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.TextField()),
                ("text", models.TextField()),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="catalogue",
            name="heading_language",
            field=models.CharField(
                blank=True,
                choices=[
                    ("", "Every language"),
                    ("eng", "English"),
                    ("spa", "Spanish"),
                    ("fre", "French"),
                    ("ger", "German"),
                    ("dut", "Dutch"),
                    ("ita", "Italian"),
                    ("fin", "Finnish"),
                    ("swe", "Swedish"),
                    ("nor", "Norwegian"),
                    ("cze", "Czech"),
                    ("pol", "Polish"),
                ],
                default="eng",
                help_text="Where a record has headings in this language, only those are offered as subjects and genres. All can still be searched for.",
                max_length=3,
                verbose_name="language of subject headings",
            ),
        ),
        migrations.AddField(
            model_name="source",
            name="first_load_dates",
            field=models.CharField(
                choices=[
                    ("first_seen", "On the day of that load"),
                    ("record_created", "On the day that their record was made"),
                    ("already_held", "Long ago: they were already in the collection"),
                ],
                default="first_seen",
                help_text="For copies that have no date of their own. With the first choice, they are all new on the day that you go live. You can change this at any time.",
                max_length=20,
                verbose_name="titles of the first load count as added",
            ),
        ),
    ]
