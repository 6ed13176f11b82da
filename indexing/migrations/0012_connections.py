from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("indexing", "0011_meaning"),
    ]

    operations = [
        migrations.CreateModel(
            name="ConnectionState",
            fields=[
                ("source", models.CharField(max_length=100, primary_key=True, serialize=False)),
                ("lacks", models.JSONField(default=list)),
                ("address", models.CharField(blank=True, max_length=500)),
                ("since", models.DateTimeField(null=True)),
                ("began", models.DateTimeField(null=True)),
                ("place", models.JSONField(default=dict)),
                ("last_load", models.BigIntegerField(default=0)),
                ("swept_up_to", models.BigIntegerField(default=0)),
                ("tried_at", models.DateTimeField(null=True)),
                ("polled_at", models.DateTimeField(null=True)),
                ("failing_since", models.DateTimeField(null=True)),
                ("message", models.TextField(blank=True)),
            ],
            options={
                "default_permissions": (),
            },
        ),
    ]
