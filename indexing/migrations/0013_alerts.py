from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("indexing", "0012_connections"),
    ]

    operations = [
        migrations.CreateModel(
            name="Alert",
            fields=[
                ("key", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("tried_at", models.DateTimeField(null=True)),
                ("is_sent", models.BooleanField(default=False)),
                ("failure", models.TextField(blank=True)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="harvest",
            name="failures",
            field=models.PositiveIntegerField(default=0),
        ),
    ]
