import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [('reports', '0001_initial')]

    operations = [
        migrations.RemoveIndex(model_name='certificate', name='reports_cer_client__9bea6c_idx'),
        migrations.RenameField(model_name='certificate', old_name='client', new_name='addressee'),
        migrations.AlterField(
            model_name='certificate',
            name='addressee',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clients.client', verbose_name='client'),
        ),
        migrations.AddIndex(
            model_name='certificate',
            index=models.Index(fields=['addressee', 'id'], name='reports_cer_address_a0e370_idx'),
        ),
    ]
