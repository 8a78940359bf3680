from django.db import migrations, models

from lims.core.widening import WidenField


class Migration(migrations.Migration):

    dependencies = [
        ('samples', '0001_initial'),
    ]

    operations = [
        WidenField(
            model_name='sampletest',
            name='method',
            field=models.CharField(max_length=40),
        ),
    ]
