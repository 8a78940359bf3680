import django.db.models.deletion
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('core', '0001_initial'),
        ('runs', '0002_injection_times'),
        ('samples', '0003_retests'),
        ('standards', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name='injection',
            name='fingerprint',
            field=models.CharField(db_index=True, default='', max_length=32),
        ),
        migrations.AddField(
            model_name='injection',
            name='first_form',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='later_forms', to='runs.injection'),
        ),
        migrations.AddField(
            model_name='run',
            name='already_stored',
            field=lims.core.fields.DocumentField(default=list),
        ),
        migrations.AddField(
            model_name='run',
            name='unread',
            field=lims.core.fields.DocumentField(default=list),
        ),
        migrations.AddIndex(
            model_name='injection',
            index=models.Index(fields=['file_time'], name='runs_inject_file_ti_8e9645_idx'),
        ),
    ]
