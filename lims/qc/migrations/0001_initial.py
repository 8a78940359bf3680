import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('core', '0001_initial'),
        ('methods', '0001_initial'),
        ('results', '0001_initial'),
        ('standards', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='ControlChart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('kind', models.CharField(choices=[('amount', "A component's amount"), ('sulphur', 'Sulphur'), ('property', 'A property'), ('total', 'The unnormalised total'), ('area', "A peak's area"), ('response-factor', 'A response factor: area per certified %'), ('retention-time', 'A retention time')], default='amount', max_length=20, verbose_name='what is charted')),
                ('subject', models.CharField(blank=True, max_length=80)),
                ('label', models.CharField(max_length=200, verbose_name='quantity')),
                ('unit', models.CharField(blank=True, max_length=40)),
                ('against_certificate', models.BooleanField(default=False, verbose_name='charted as result − certified')),
                ('blocks', models.BooleanField(default=True, verbose_name='a failure blocks results')),
                ('policy_values', lims.core.fields.DocumentField(default=dict)),
                ('changeover', models.CharField(blank=True, choices=[('overlap', 'Overlap: run both batches until the new one has its limits'), ('q-procedure', 'Q-procedure: judge the new batch at once, by the old σ and a running mean')], max_length=12, verbose_name='change of batch')),
                ('judging_since', models.DateTimeField(null=True)),
                ('retired_at', models.DateTimeField(null=True, verbose_name='retired')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('material', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='charts', to='standards.standard')),
                ('predecessor', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='successor', to='qc.controlchart', verbose_name='earlier batch')),
                ('setup', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='charts', to='methods.setup', verbose_name='method')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='ControlLimits',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('number', models.PositiveIntegerField(editable=False, verbose_name='version')),
                ('status', models.CharField(choices=[('proposed', 'Proposed'), ('accepted', 'Accepted'), ('superseded', 'Superseded'), ('rejected', 'Rejected')], default='proposed', editable=False, max_length=12)),
                ('reason', models.TextField()),
                ('accepted_at', models.DateTimeField(editable=False, null=True, verbose_name='accepted')),
                ('source', models.CharField(choices=[('results', "The chart's results"), ('update', 'Periodic update: the limits in force, pooled with the results since'), ('batch', 'Change of batch: the new mean, and the pooled σ'), ('known', 'A mean and σ that the lab already has'), ('rules', 'The limits in force, with other rules')], max_length=10, verbose_name='limits from')),
                ('values', lims.core.fields.DocumentField()),
                ('rule_values', lims.core.fields.DocumentField()),
                ('check_values', lims.core.fields.DocumentField(default=list)),
                ('point_ids', lims.core.fields.DocumentField(default=list)),
                ('outlier_ids', lims.core.fields.DocumentField(default=list)),
                ('through', models.DateTimeField(null=True, verbose_name='last result used')),
                ('in_force_from', models.DateTimeField(null=True)),
                ('accepted_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('chart', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='limits', to='qc.controlchart')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'control limits',
                'verbose_name_plural': 'control limits',
            },
        ),
        migrations.CreateModel(
            name='Investigation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('number', models.CharField(max_length=20, unique=True)),
                ('status', models.CharField(choices=[('open', 'Open'), ('closed', 'Closed')], db_index=True, default='open', max_length=10)),
                ('failed_at', models.DateTimeField(verbose_name='QC failed')),
                ('since', models.DateTimeField(null=True, verbose_name='last good point')),
                ('cause', models.TextField(blank=True)),
                ('corrective_action', models.TextField(blank=True)),
                ('decision', models.CharField(blank=True, choices=[('stand', 'They stand: the fault did not affect them'), ('retest', 'They must be tested again: each stays held or flagged until it is replaced')], max_length=10, verbose_name='results in doubt')),
                ('justification', models.TextField(blank=True, verbose_name='why')),
                ('returned_at', models.DateTimeField(null=True, verbose_name='returned to service')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('setup', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='investigations', to='methods.setup', verbose_name='method')),
            ],
            options={
                'verbose_name': 'QC investigation',
            },
        ),
        migrations.CreateModel(
            name='QcImport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=255, verbose_name='file')),
                ('options', lims.core.fields.DocumentField(default=dict)),
                ('count', models.PositiveIntegerField(verbose_name='results')),
                ('digest', models.CharField(max_length=64)),
                ('assumptions', lims.core.fields.DocumentField(default=list)),
                ('withdrawn', models.BooleanField(default=False)),
                ('chart', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='imports', to='qc.controlchart')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile', verbose_name='SHA-256')),
            ],
            options={
                'verbose_name': 'imported history',
                'verbose_name_plural': 'imported histories',
            },
        ),
        migrations.CreateModel(
            name='QcPoint',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('at', models.DateTimeField(verbose_name='measured')),
                ('is_dated', models.BooleanField(default=True)),
                ('value', models.FloatField()),
                ('certified', models.FloatField(null=True, verbose_name='certified value, already subtracted')),
                ('conditions', lims.core.fields.DocumentField(default=dict)),
                ('status', models.CharField(choices=[('counted', 'Counted'), ('excluded', 'Excluded'), ('withdrawn', 'Withdrawn'), ('superseded', 'Superseded')], default='counted', max_length=12)),
                ('note', models.TextField(blank=True)),
                ('verdict', models.CharField(choices=[('not_judged', 'Not Judged'), ('pass', 'Pass'), ('warn', 'Warn'), ('fail', 'Fail')], default='not_judged', max_length=12)),
                ('broken', lims.core.fields.DocumentField(default=list, verbose_name='rules broken')),
                ('running', lims.core.fields.DocumentField(null=True)),
                ('in_hindsight', models.BooleanField(default=False, verbose_name='judged in hindsight')),
                ('chart', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='points', to='qc.controlchart')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('imported_from', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='points', to='qc.qcimport')),
                ('investigation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='points', to='qc.investigation')),
                ('limits', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='qc.controllimits')),
                ('result', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='qc_points', to='results.result')),
            ],
            options={
                'verbose_name': 'QC point',
            },
        ),
        migrations.CreateModel(
            name='QcSchedule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('frequency', lims.core.fields.DocumentField()),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('setup', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='methods.setup')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddConstraint(
            model_name='controllimits',
            constraint=models.UniqueConstraint(fields=('chart', 'number'), name='control_limits_number'),
        ),
        migrations.AddIndex(
            model_name='investigation',
            index=models.Index(fields=['setup', 'returned_at'], name='qc_investig_setup_i_a4d155_idx'),
        ),
        migrations.AddConstraint(
            model_name='investigation',
            constraint=models.UniqueConstraint(condition=models.Q(('status', 'open')), fields=('setup',), name='one_open_investigation'),
        ),
        migrations.AddIndex(
            model_name='qcpoint',
            index=models.Index(fields=['chart', 'at', 'id'], name='qc_qcpoint_chart_i_d6b9a4_idx'),
        ),
    ]
