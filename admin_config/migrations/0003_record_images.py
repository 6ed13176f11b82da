from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0002_searching_and_services"),
    ]

    operations = [
        migrations.AddField(
            model_name="catalogue",
            name="show_record_images",
            field=models.BooleanField(
                default=False,
                help_text="Museum and repository records link to pictures on other servers. "
                "Those servers can then see which records your patrons look at.",
                verbose_name="Show the pictures that records link to",
            ),
        ),
        migrations.AlterField(
            model_name="facetsetting",
            name="order",
            field=models.CharField(
                blank=True,
                choices=[
                    ("count", "Most titles first"),
                    ("label", "A to Z"),
                    ("own_count", "The patron’s own library first, then most titles"),
                    ("own_label", "The patron’s own library first, then A to Z"),
                    ("own", "The patron’s own library first, then the usual order of libraries"),
                ],
                help_text="Only the Library facet can put the patron’s own first.",
                max_length=20,
                verbose_name="order of values",
            ),
        ),
    ]
