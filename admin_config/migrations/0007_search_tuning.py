from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("admin_config", "0006_public_library_records"),
    ]

    operations = [
        migrations.CreateModel(
            name="RequestWord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "words",
                    models.CharField(
                        help_text="As patrons type it, such as talking books. Capitals and accents make no difference.",
                        max_length=100,
                        unique=True,
                        verbose_name="word or phrase",
                    ),
                ),
                (
                    "facet",
                    models.CharField(
                        blank=True,
                        help_text="Leave this empty for words that only ask, such as “have you got”.",
                        max_length=100,
                        verbose_name="facet",
                    ),
                ),
                (
                    "value",
                    models.CharField(
                        blank=True,
                        help_text="As it is shown beside the results.",
                        max_length=300,
                        verbose_name="value",
                    ),
                ),
            ],
            options={
                "verbose_name": "request word",
                "verbose_name_plural": "request words",
                "ordering": ["words"],
            },
        ),
        migrations.CreateModel(
            name="SearchCheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "search",
                    models.CharField(
                        help_text="As a patron types it.", max_length=200, unique=True, verbose_name="search"
                    ),
                ),
                (
                    "record",
                    models.CharField(
                        help_text="Paste the address of the title’s page, or give its ISBN or record number.",
                        max_length=300,
                        verbose_name="title that it should find",
                    ),
                ),
                (
                    "pinned",
                    models.BooleanField(
                        default=False,
                        help_text="It then comes first, even if it lacks the words, wherever there is a copy of it.",
                        verbose_name="Pin the title to this search",
                    ),
                ),
            ],
            options={
                "verbose_name": "search to check",
                "verbose_name_plural": "searches to check",
                "ordering": ["search"],
            },
        ),
        migrations.AddField(
            model_name="catalogue",
            name="search_by_meaning",
            field=models.BooleanField(
                default=False,
                help_text="Helps patrons who remember a plot but no title. A small model is downloaded once and runs on this server, so nothing that patrons type leaves it. The first page shows how far it has got.",
                verbose_name="Find titles by the meaning of a description",
            ),
        ),
    ]
