import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('clients', '0001_initial'),
        ('cylinders', '0001_initial'),
        ('methods', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Sample',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('number', models.CharField(editable=False, max_length=20, unique=True)),
                ('reference', models.CharField(help_text="The client's name for it: a cargo, tank or ticket.", max_length=200)),
                ('search_key', models.CharField(db_index=True, editable=False, max_length=200)),
                ('status', models.CharField(choices=[('expected', 'Expected'), ('received', 'Received'), ('certified', 'Certified'), ('rejected', 'Rejected'), ('cancelled', 'Cancelled')], default='received', editable=False, max_length=10)),
                ('emptied_at', models.DateTimeField(editable=False, null=True, verbose_name='emptied')),
                ('priority', models.CharField(choices=[('routine', 'Routine'), ('urgent', 'Urgent')], default='routine', max_length=10)),
                ('sampled_at', models.DateTimeField(blank=True, null=True, verbose_name='sampled')),
                ('sampled_by', models.CharField(blank=True, max_length=200)),
                ('sampling_practice', models.CharField(blank=True, help_text='Such as ASTM D3700 or ISO 4257.', max_length=200)),
                ('sampled_pressure_kpa', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(-101.325), django.core.validators.MaxValueValidator(100000)], verbose_name='pressure at sampling')),
                ('sampled_temperature_c', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(-200), django.core.validators.MaxValueValidator(300)], verbose_name='temperature at sampling, °C')),
                ('received_at', models.DateTimeField(blank=True, null=True, verbose_name='received')),
                ('received_pressure_kpa', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(-101.325), django.core.validators.MaxValueValidator(100000)], verbose_name='pressure on receipt')),
                ('received_temperature_c', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(-200), django.core.validators.MaxValueValidator(300)], verbose_name='temperature on receipt, °C')),
                ('condition', models.CharField(blank=True, max_length=300, verbose_name='condition on receipt')),
                ('due_at', models.DateTimeField(blank=True, null=True, verbose_name='due')),
                ('closed_because', models.TextField(blank=True, editable=False, verbose_name='why it was not tested')),
                ('client', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='samples', to='clients.client')),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('cylinder', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='samples', to='cylinders.cylinder')),
                ('follows', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='samples.sample')),
                ('point', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='samples', to='clients.samplingpoint', verbose_name='sampling point')),
                ('product', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.product')),
                ('specification', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='methods.specification')),
            ],
        ),
        migrations.CreateModel(
            name='SampleTest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('method', models.CharField(choices=[('d2163', 'ASTM D2163: hydrocarbons in LPG'), ('is1448-111', 'IS 1448 (Part 111): hydrocarbons in LPG'), ('iso7941', 'ISO 7941: commercial propane and butane'), ('natural-gas', 'Natural gas composition'), ('d6667', 'ASTM D6667: total volatile sulphur'), ('typed', 'Tests on other apparatus')], max_length=20)),
                ('status', models.CharField(choices=[('pending', 'Pending'), ('draft', 'Draft'), ('submitted', 'Submitted'), ('approved', 'Approved'), ('rejected', 'Rejected'), ('cancelled', 'Cancelled')], default='pending', max_length=10)),
                ('retested_at', models.DateTimeField(null=True)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('sample', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='tests', to='samples.sample')),
            ],
            options={
                'verbose_name': 'test',
            },
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['status', 'id'], name='samples_sam_status_523838_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['client', 'id'], name='samples_sam_client__eb1aee_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['client', 'status', 'id'], name='samples_sam_client__c5a48f_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['point', 'id'], name='samples_sam_point_i_67f5e4_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['point', 'product', 'client', 'id'], name='samples_sam_point_i_d77502_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['product', 'id'], name='samples_sam_product_f8eadb_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['cylinder', 'id'], name='samples_sam_cylinde_74d868_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['client', 'search_key'], name='own_references', opclasses=['int8_ops', 'varchar_pattern_ops']),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['created_at'], name='samples_sam_created_9bc037_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['sampled_at'], name='samples_sam_sampled_6414f1_idx'),
        ),
        migrations.AddIndex(
            model_name='sample',
            index=models.Index(fields=['received_at'], name='samples_sam_receive_18bea5_idx'),
        ),
        migrations.AddConstraint(
            model_name='sample',
            constraint=models.UniqueConstraint(condition=models.Q(('cylinder__isnull', False), ('emptied_at', None)), fields=('cylinder',), name='one_sample_in_a_cylinder'),
        ),
        migrations.AddIndex(
            model_name='sampletest',
            index=models.Index(fields=['status', 'id'], name='samples_sam_status_d0d5a1_idx'),
        ),
        migrations.AddConstraint(
            model_name='sampletest',
            constraint=models.UniqueConstraint(fields=('sample', 'method'), name='one_test_per_method'),
        ),
    ]
