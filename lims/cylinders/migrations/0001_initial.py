import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('clients', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Cylinder',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('serial', models.CharField(max_length=60, unique=True)),
                ('barcode', models.CharField(blank=True, db_index=True, help_text='If it already carries one that is not its serial.', max_length=100)),
                ('kind', models.CharField(blank=True, choices=[('floating-piston', 'Floating piston'), ('two-valve', 'Two-valve')], max_length=20, verbose_name='type')),
                ('volume_ml', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1)], verbose_name='volume, mL')),
                ('coating', models.CharField(blank=True, max_length=100)),
                ('is_treated', models.BooleanField(default=False, verbose_name='treated for sulphur')),
                ('pressure_rating_kpa', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1)], verbose_name='pressure rating')),
                ('requalify_on', models.DateField(blank=True, db_index=True, null=True, verbose_name='requalify by')),
                ('status', models.CharField(choices=[('clean', 'Clean'), ('dispatched', 'Dispatched'), ('filled', 'Filled'), ('received', 'Received'), ('analysed', 'Analysed'), ('emptied', 'Emptied'), ('retired', 'Retired')], db_index=True, default='clean', editable=False, max_length=10)),
                ('due_back_on', models.DateField(editable=False, null=True, verbose_name='due back')),
                ('contents', models.CharField(blank=True, db_index=True, editable=False, max_length=20, verbose_name='holds')),
                ('cleaned_at', models.DateTimeField(editable=False, null=True, verbose_name='last cleaned')),
                ('client', models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.client', verbose_name='out with')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('owner', models.ForeignKey(blank=True, help_text="Leave empty for the lab's own.", null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.client')),
            ],
        ),
        migrations.CreateModel(
            name='CylinderRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('quantity', models.PositiveIntegerField(validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(500)], verbose_name='how many')),
                ('kind', models.CharField(blank=True, choices=[('floating-piston', 'Floating piston'), ('two-valve', 'Two-valve')], max_length=20, verbose_name='type')),
                ('is_treated', models.BooleanField(default=False, verbose_name='treated for sulphur')),
                ('needed_on', models.DateField(blank=True, null=True, verbose_name='needed by')),
                ('note', models.TextField(blank=True, help_text='Where to send them, and what they are for.', max_length=1000)),
                ('sent', models.PositiveIntegerField(default=0, editable=False)),
                ('status', models.CharField(choices=[('requested', 'Requested'), ('sent', 'Sent'), ('cancelled', 'Cancelled')], db_index=True, default='requested', editable=False, max_length=10)),
                ('closed_because', models.TextField(blank=True, editable=False, verbose_name='why it was cancelled')),
                ('client', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.client')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Movement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('status', models.CharField(choices=[('clean', 'Clean'), ('dispatched', 'Dispatched'), ('filled', 'Filled'), ('received', 'Received'), ('analysed', 'Analysed'), ('emptied', 'Emptied'), ('retired', 'Retired')], max_length=10, verbose_name='step')),
                ('contents', models.CharField(blank=True, db_index=True, max_length=20, verbose_name='sample')),
                ('note', models.TextField(blank=True)),
                ('client', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.client')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('cylinder', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='movements', to='cylinders.cylinder')),
                ('request', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='movements', to='cylinders.cylinderrequest')),
            ],
        ),
        migrations.AddIndex(
            model_name='cylinder',
            index=models.Index(django.db.models.functions.text.Upper('barcode'), name='barcode_in_any_case'),
        ),
        migrations.AddConstraint(
            model_name='cylinder',
            constraint=models.UniqueConstraint(django.db.models.functions.text.Upper('serial'), name='serial_in_any_case', violation_error_message='Another cylinder has this serial.'),
        ),
        migrations.AddIndex(
            model_name='movement',
            index=models.Index(fields=['cylinder', 'id'], name='cylinders_m_cylinde_732541_idx'),
        ),
    ]
