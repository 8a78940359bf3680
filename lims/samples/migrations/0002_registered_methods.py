import lims.methods.models
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('samples', '0001_initial'),
    ]

    operations = [
        migrations.AlterField(
            model_name='sampletest',
            name='method',
            field=models.CharField(choices=lims.methods.models.all_tests, max_length=20),
        ),
    ]
