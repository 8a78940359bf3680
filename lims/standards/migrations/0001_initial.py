import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import lims.core.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('core', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Standard',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('code', models.CharField(help_text='Name its runs by this, and they find it.', max_length=40, unique=True)),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='description')),
                ('kind', models.CharField(choices=[('calibration', 'Calibration standard'), ('check', 'Check standard'), ('qc', 'QC material')], default='calibration', max_length=12)),
                ('supplier', models.CharField(blank=True, max_length=200)),
                ('lot', models.CharField(blank=True, max_length=100, verbose_name='lot or batch')),
                ('serial', models.CharField(blank=True, max_length=100, verbose_name="cylinder's serial number")),
                ('expires_on', models.DateField(blank=True, help_text='The last day on which it may be used.', null=True, verbose_name='expires')),
                ('minimum_pressure_kpa', models.FloatField(blank=True, help_text='Below this it is spent.', null=True, validators=[django.core.validators.MinValueValidator(0)], verbose_name='minimum pressure')),
                ('vapour_pressure_kpa', models.FloatField(blank=True, help_text='Of a liquid standard. Empty: estimated from its composition.', null=True, validators=[django.core.validators.MinValueValidator(0)], verbose_name='vapour pressure')),
                ('pressure_kpa', models.FloatField(editable=False, null=True, verbose_name='pressure')),
                ('spent_at', models.DateTimeField(editable=False, null=True, verbose_name='used up')),
                ('recalled_at', models.DateTimeField(editable=False, null=True, verbose_name='recalled')),
                ('unsound_from', models.DateTimeField(editable=False, null=True)),
                ('recall_reason', models.TextField(blank=True, editable=False)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='PressureReading',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('at', models.DateTimeField(default=django.utils.timezone.now, verbose_name='when')),
                ('pressure_kpa', models.FloatField(validators=[django.core.validators.MinValueValidator(0)], verbose_name='pressure')),
                ('note', models.CharField(blank=True, max_length=200)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('standard', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='pressures', to='standards.standard')),
            ],
            options={
                'indexes': [models.Index(fields=['standard', 'at'], name='standards_p_standar_37c636_idx')],
            },
        ),
        migrations.CreateModel(
            name='StandardCertificate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('number', models.PositiveIntegerField(editable=False, verbose_name='version')),
                ('status', models.CharField(choices=[('proposed', 'Proposed'), ('accepted', 'Accepted'), ('superseded', 'Superseded'), ('rejected', 'Rejected')], default='proposed', editable=False, max_length=12)),
                ('reason', models.TextField()),
                ('accepted_at', models.DateTimeField(editable=False, null=True, verbose_name='accepted')),
                ('reference', models.CharField(blank=True, max_length=100, verbose_name="certificate's number")),
                ('file_name', models.CharField(blank=True, max_length=255)),
                ('values', lims.core.fields.DocumentField(null=True)),
                ('coverage_factor', models.FloatField(default=2.0, verbose_name='coverage factor k')),
                ('gravimetric', models.BooleanField(null=True, verbose_name='made by weighing')),
                ('certified_by_mass_and_volume', models.BooleanField(null=True)),
                ('sulphur_mg_kg', models.FloatField(blank=True, null=True, verbose_name='sulphur, mg/kg')),
                ('sulphur_u95', models.FloatField(blank=True, null=True, verbose_name='its expanded uncertainty, mg/kg')),
                ('sulphur_compound', models.CharField(blank=True, max_length=100)),
                ('matrix', models.CharField(blank=True, help_text='What the sulphur compound is dissolved in.', max_length=100)),
                ('density', models.FloatField(blank=True, null=True, verbose_name="matrix's density, g/mL")),
                ('molar_mass', models.FloatField(blank=True, null=True, verbose_name="matrix's molar mass, g/mol")),
                ('accepted_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('file', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.storedfile')),
                ('standard', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='certificates', to='standards.standard')),
            ],
            options={
                'verbose_name': "standard's certificate",
                'constraints': [models.UniqueConstraint(fields=('standard', 'number'), name='standard_certificate_number')],
            },
        ),
    ]
