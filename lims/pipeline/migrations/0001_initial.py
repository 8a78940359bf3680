import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('methods', '0001_initial'),
        ('results', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Reprocessing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('since', models.DateTimeField(verbose_name='injected from')),
                ('until', models.DateTimeField(blank=True, null=True, verbose_name='injected until')),
                ('with_approved', models.BooleanField(default=False, help_text='Each that changes gets a new draft, to be approved again.', verbose_name='include approved results')),
                ('replace_manual', models.BooleanField(default=False, help_text='Otherwise limits and names set by hand are kept.', verbose_name='replace manual integrations')),
                ('purpose', models.TextField(blank=True, verbose_name='reason')),
                ('status', models.CharField(choices=[('previewing', 'Previewing'), ('previewed', 'Previewed'), ('running', 'Running'), ('done', 'Done'), ('cancelled', 'Cancelled'), ('failed', 'Failed')], default='previewing', max_length=12)),
                ('error', models.TextField(blank=True)),
                ('applied_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('method_version', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='methods.methodversion', verbose_name='settings')),
                ('setup', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='methods.setup', verbose_name='method')),
            ],
            options={
                'verbose_name': 'reprocessing batch',
                'verbose_name_plural': 'reprocessing',
            },
        ),
        migrations.CreateModel(
            name='ReprocessedResult',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('status', models.CharField(choices=[('waiting', 'Waiting'), ('changes', 'Changes'), ('unchanged', 'Unchanged'), ('done', 'Done'), ('skipped', 'Skipped')], default='waiting', max_length=10)),
                ('is_manual', models.BooleanField(default=False)),
                ('differences', lims.core.fields.DocumentField(default=list)),
                ('obstacle', models.TextField(blank=True)),
                ('replacement', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='results.result')),
                ('result', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='results.result')),
                ('batch', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='items', to='pipeline.reprocessing')),
            ],
        ),
    ]
