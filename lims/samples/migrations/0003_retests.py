import lims.core.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('samples', '0002_registered_methods'),
    ]

    operations = [
        migrations.AddField(
            model_name='sampletest',
            name='discarded',
            field=lims.core.fields.DocumentField(default=list),
        ),
        migrations.AddField(
            model_name='sampletest',
            name='retested_after',
            field=models.PositiveIntegerField(default=0),
        ),
    ]
