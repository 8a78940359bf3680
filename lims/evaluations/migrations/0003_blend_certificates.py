import lims.core.fields
from django.db import migrations


class Migration(migrations.Migration):

    dependencies = [
        ('evaluations', '0002_lacking_evidence'),
    ]

    operations = [
        migrations.AddField(
            model_name='evaluation',
            name='blend_certificates',
            field=lims.core.fields.DocumentField(default=dict),
        ),
    ]
