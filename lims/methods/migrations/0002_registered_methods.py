import lims.methods.models
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('methods', '0001_initial'),
    ]

    operations = [
        migrations.AlterField(
            model_name='setup',
            name='method',
            field=models.CharField(choices=lims.methods.models.instrument_methods, max_length=20),
        ),
    ]
