import lims.core.fields
from django.db import migrations


class Migration(migrations.Migration):

    dependencies = [
        ('methods', '0002_registered_methods'),
    ]

    operations = [
        migrations.AddField(
            model_name='specificationversion',
            name='out_of_scope',
            field=lims.core.fields.DocumentField(default=list),
        ),
    ]
