import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Counter',
            fields=[
                ('name', models.CharField(max_length=40, primary_key=True, serialize=False)),
                ('value', models.BigIntegerField(default=0)),
                ('last_hash', models.CharField(blank=True, max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name='KeptAnswer',
            fields=[
                ('key', models.CharField(max_length=64, primary_key=True, serialize=False)),
                ('request', models.CharField(max_length=64)),
                ('at', models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ('status', models.PositiveSmallIntegerField()),
                ('headers', lims.core.fields.DocumentField()),
                ('body', lims.core.fields.DocumentField()),
            ],
        ),
        migrations.CreateModel(
            name='StoredFile',
            fields=[
                ('sha256', models.CharField(max_length=64, primary_key=True, serialize=False)),
                ('size', models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name='AuditEvent',
            fields=[
                ('id', models.BigIntegerField(primary_key=True, serialize=False, verbose_name='entry')),
                ('at', models.DateTimeField(db_index=True, verbose_name='when')),
                ('actor', models.CharField(blank=True, max_length=150, verbose_name='who')),
                ('action', models.CharField(max_length=60)),
                ('record', models.CharField(max_length=60)),
                ('parent', models.CharField(blank=True, max_length=60)),
                ('label', models.CharField(max_length=200, verbose_name='record')),
                ('before', lims.core.fields.DocumentField(default=dict)),
                ('after', lims.core.fields.DocumentField(default=dict)),
                ('reason', models.TextField(blank=True)),
                ('hash', models.CharField(max_length=64)),
            ],
            options={
                'verbose_name': 'audit entry',
                'verbose_name_plural': 'audit trail',
                'indexes': [models.Index(fields=['record', 'id'], name='core_audite_record_70be21_idx'), models.Index(fields=['parent', 'id'], name='core_audite_parent_65f6e6_idx'), models.Index(fields=['actor', 'id'], name='core_audite_actor_a38c84_idx'), models.Index(fields=['action', 'id'], name='core_audite_action_df7dc4_idx'), models.Index(fields=['actor', 'action', 'id'], name='core_audite_actor_d6bb00_idx')],
            },
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(max_length=100)),
                ('arguments', lims.core.fields.DocumentField(default=dict)),
                ('queue', models.CharField(max_length=20)),
                ('status', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], default='queued', max_length=10)),
                ('attempts', models.PositiveIntegerField(default=0)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, verbose_name='created')),
                ('due_at', models.DateTimeField(default=django.utils.timezone.now, verbose_name='due')),
                ('error', models.TextField(blank=True)),
            ],
            options={
                'indexes': [models.Index(fields=['status', 'queue', 'due_at'], name='core_job_status_dcbbd5_idx')],
            },
        ),
        migrations.CreateModel(
            name='Signature',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('role', models.CharField(max_length=20)),
                ('meaning', models.CharField(max_length=200)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('record', models.CharField(db_index=True, max_length=60)),
                ('digest', models.CharField(max_length=64)),
                ('user', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Notification',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(default=django.utils.timezone.now, verbose_name='when')),
                ('text', models.TextField()),
                ('url', models.CharField(max_length=200)),
                ('read', models.BooleanField(default=False)),
                ('user', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'indexes': [models.Index(fields=['user', 'id'], name='core_notifi_user_id_2b774c_idx'), models.Index(fields=['user', 'read', 'id'], name='core_notifi_user_id_0fded9_idx')],
            },
        ),
        migrations.CreateModel(
            name='Lab',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200, verbose_name="laboratory's name")),
                ('address', models.TextField(blank=True, max_length=500)),
                ('accreditation', models.CharField(blank=True, help_text='Printed on certificates as typed.', max_length=200)),
                ('time_zone', models.CharField(choices=lims.core.fields.time_zones, default='UTC', max_length=64)),
                ('units', models.CharField(choices=[('si', 'SI (MJ/m³)'), ('us', 'US (Btu/ft³)')], default='si', help_text="Of a natural gas's properties, in new methods.", max_length=2)),
                ('pressure_unit', models.CharField(choices=[('kPa', 'kPa'), ('bar', 'bar'), ('psi', 'psi')], default='kPa', help_text="That of the lab's gauges. Certificates and the API state kPa.", max_length=3)),
                ('url', models.URLField(blank=True, help_text='Where clients reach this lab. QR codes lead there.', verbose_name='web address')),
                ('locked_checks', lims.core.fields.DocumentField(blank=True, default=list, verbose_name='checks that nobody may override')),
                ('idle_minutes', models.PositiveSmallIntegerField(default=30, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(720)], verbose_name='sign out after idle minutes')),
                ('requires_totp', models.BooleanField(default=False, verbose_name='everybody must use an authenticator app')),
                ('is_demo', models.BooleanField(default=False, editable=False)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('logo', models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
            ],
            options={
                'verbose_name': 'laboratory',
                'verbose_name_plural': 'laboratory',
                'constraints': [models.CheckConstraint(condition=models.Q(('id', 1)), name='one_lab')],
            },
        ),
    ]
