import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('core', '0001_initial'),
        ('equipment', '0001_initial'),
        ('runs', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Evaluation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('number', models.CharField(editable=False, max_length=20, unique=True)),
                ('title', models.CharField(max_length=200)),
                ('status', models.CharField(choices=[('draft', 'Draft'), ('running', 'Running'), ('signed', 'Signed'), ('void', 'Void')], default='draft', editable=False, max_length=10)),
                ('design', lims.core.fields.DocumentField(default=dict)),
                ('facility', lims.core.fields.DocumentField(default=dict)),
                ('instruments', lims.core.fields.DocumentField(default=dict)),
                ('certificates', lims.core.fields.DocumentField(default=dict)),
                ('locked_at', models.DateTimeField(editable=False, null=True, verbose_name='plan locked')),
                ('authors', models.CharField(blank=True, max_length=500)),
                ('discussion', models.TextField(blank=True, max_length=50000)),
                ('conclusions', models.TextField(blank=True, max_length=50000)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('locked_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='AnalysisDecision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('analysis', models.PositiveIntegerField()),
                ('excluded', models.BooleanField(default=True)),
                ('reason', models.TextField()),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('evaluation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='exclusions', to='evaluations.evaluation')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='AnalysisBatch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=255, verbose_name='source')),
                ('first', models.PositiveIntegerField(verbose_name='first analysis')),
                ('count', models.PositiveIntegerField(verbose_name='analyses')),
                ('values', lims.core.fields.DocumentField()),
                ('origins', lims.core.fields.DocumentField(default=list)),
                ('assumptions', lims.core.fields.DocumentField(default=list)),
                ('status', models.CharField(choices=[('accepted', 'Accepted'), ('withdrawn', 'Withdrawn')], default='accepted', max_length=10)),
                ('withdrawal_reason', models.TextField(blank=True, verbose_name='withdrawn because')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile', verbose_name='SHA-256')),
                ('injections', models.ManyToManyField(related_name='evaluation_batches', to='runs.injection')),
                ('evaluation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='batches', to='evaluations.evaluation')),
            ],
            options={
                'verbose_name': "evaluation's data",
                'verbose_name_plural': "evaluations' data",
            },
        ),
        migrations.CreateModel(
            name='Workings',
            fields=[
                ('evaluation', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='workings', serialize=False, to='evaluations.evaluation')),
                ('changes', models.PositiveIntegerField(default=0)),
                ('asked', models.PositiveIntegerField(default=0)),
                ('done', models.PositiveIntegerField(default=0)),
                ('verdicts', lims.core.fields.DocumentField(default=dict)),
                ('problem', models.TextField(blank=True)),
                ('file', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
            ],
        ),
        migrations.CreateModel(
            name='CycleFeed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('gc', models.TextField()),
                ('stream', models.CharField(blank=True, max_length=255)),
                ('test', models.CharField(max_length=30)),
                ('block', models.PositiveIntegerField()),
                ('phase', models.CharField(max_length=10)),
                ('conditions', lims.core.fields.DocumentField(default=dict)),
                ('since', models.DateTimeField()),
                ('until', models.DateTimeField(null=True)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('instrument', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='equipment.instrument')),
                ('evaluation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='feeds', to='evaluations.evaluation')),
            ],
            options={
                'indexes': [models.Index(fields=['instrument', 'since'], name='evaluations_instrum_93167c_idx')],
            },
        ),
        migrations.CreateModel(
            name='EvaluationReport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('issue', models.PositiveIntegerField()),
                ('content', lims.core.fields.DocumentField()),
                ('status', models.CharField(choices=[('queued', 'Queued'), ('signed', 'Signed'), ('superseded', 'Superseded'), ('failed', 'Failed'), ('void', 'Void')], default='queued', max_length=12)),
                ('error', models.TextField(blank=True)),
                ('doubt', models.TextField(blank=True)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('evaluation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reports', to='evaluations.evaluation')),
                ('pdf', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile', verbose_name="PDF's SHA-256")),
                ('workbook', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile', verbose_name="workbook's SHA-256")),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('evaluation', 'issue'), name='evaluation_report_issue')],
            },
        ),
    ]
