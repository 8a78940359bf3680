import lims.methods.models
from django.db import migrations, models

from lims.core.widening import WidenField


class Migration(migrations.Migration):

    dependencies = [
        ('methods', '0001_initial'),
    ]

    operations = [
        WidenField(
            model_name='setup',
            name='method',
            field=models.CharField(choices=lims.methods.models.instrument_methods, max_length=40),
        ),
    ]
