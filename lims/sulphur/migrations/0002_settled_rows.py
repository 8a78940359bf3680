import django.db.models.deletion
import lims.core.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('samples', '0003_retests'),
        ('sulphur', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='sequence',
            name='continued_in',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='sulphur.sequence'),
        ),
        migrations.AddField(
            model_name='sequence',
            name='is_undated',
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AddField(
            model_name='sequence',
            name='settled_at_upgrade',
            field=lims.core.fields.DocumentField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name='sequenceversion',
            name='shared',
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.CreateModel(
            name='SampleRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=60)),
                ('sample', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='samples.sample')),
                ('sequence', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='sulphur.sequence')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('sample', 'sequence', 'key'), name='one_row_of_a_sample')],
            },
        ),
    ]
