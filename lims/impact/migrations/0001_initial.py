import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('calibrations', '0001_initial'),
        ('evaluations', '0001_initial'),
        ('results', '0001_initial'),
        ('runs', '0001_initial'),
        ('standards', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Recall',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('cause', models.TextField()),
                ('status', models.CharField(choices=[('open', 'Open'), ('closed', 'Closed')], db_index=True, default='open', max_length=10)),
                ('activity', models.CharField(blank=True, choices=[('listing', 'Finding what rests on it'), ('previewing', 'Working out what would change'), ('recalculating', 'Recalculating'), ('clearing', 'Clearing its doubts, as the injection counts again')], max_length=15)),
                ('turn', models.PositiveIntegerField(default=0)),
                ('error', models.TextField(blank=True)),
                ('calibration', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='recalls', to='calibrations.calibration')),
                ('certificate', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='standards.standardcertificate', verbose_name='corrected certificate')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('evaluations', models.ManyToManyField(related_name='recalls', to='evaluations.evaluation')),
                ('injection', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='runs.injection')),
                ('standard', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='recalls', to='standards.standard')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='AffectedResult',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('obstacle', models.TextField(blank=True)),
                ('differences', lims.core.fields.DocumentField(null=True)),
                ('failed_checks', lims.core.fields.DocumentField(default=list)),
                ('verdict_before', models.CharField(blank=True, max_length=40)),
                ('verdict_after', models.CharField(blank=True, max_length=40)),
                ('doubt', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='results.doubt')),
                ('replacement', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='results.result')),
                ('result', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='results.result')),
                ('recall', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='affected', to='impact.recall')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('recall', 'result'), name='one_entry_per_result')],
            },
        ),
        migrations.CreateModel(
            name='StandardUse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('run_at', models.DateTimeField()),
                ('certificate', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='standards.standardcertificate')),
                ('result', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='standard_uses', to='results.result')),
                ('standard', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='standards.standard')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('standard', 'result'), name='one_use_of_a_standard')],
            },
        ),
    ]
