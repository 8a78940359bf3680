from django.db import migrations, models


def keep_the_files_times(apps, schema_editor):
    injections = apps.get_model("runs", "Injection").objects.using(schema_editor.connection.alias)
    injections.filter(time_is_known=True).update(file_time=models.F("injected_at"))
    injections.filter(time_is_known=False).update(time_source="missing")


class Migration(migrations.Migration):

    dependencies = [
        ('runs', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='injection',
            name='file_time',
            field=models.DateTimeField(null=True, verbose_name='time in the file'),
        ),
        migrations.AddField(
            model_name='injection',
            name='time_correction',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='injection',
            name='time_source',
            field=models.CharField(default='file', max_length=15),
        ),
        migrations.AlterField(
            model_name='injection',
            name='time_is_known',
            field=models.BooleanField(default=True),
        ),
        migrations.RunPython(keep_the_files_times, migrations.RunPython.noop),
    ]
