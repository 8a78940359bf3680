import lims.core.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('evaluations', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='workings',
            name='lacking_evidence',
            field=lims.core.fields.DocumentField(default=dict),
        ),
    ]
