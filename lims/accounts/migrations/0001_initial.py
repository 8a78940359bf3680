import django.contrib.auth.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('username', models.CharField(max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='user name')),
                ('full_name', models.CharField(help_text='As it stands under signatures and on certificates.', max_length=200)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('role', models.CharField(choices=[('analyst', 'Analyst'), ('supervisor', 'Supervisor'), ('administrator', 'Administrator'), ('client', 'Client')], default='analyst', max_length=20)),
                ('is_active', models.BooleanField(default=True, verbose_name='may sign in')),
                ('must_change_password', models.BooleanField(default=False, editable=False)),
                ('wrong_passwords', models.PositiveSmallIntegerField(default=0, editable=False)),
                ('locked_until', models.DateTimeField(editable=False, null=True)),
                ('sessions_ended', models.PositiveIntegerField(default=0, editable=False)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Token',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now, editable=False, verbose_name='created')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(help_text='What it is for.', max_length=100)),
                ('prefix', models.CharField(editable=False, max_length=12, verbose_name='begins with')),
                ('secret_hash', models.CharField(editable=False, max_length=64, unique=True)),
                ('scope', models.CharField(choices=[('full', 'All that its user may do'), ('read', 'Only reading'), ('send', 'Only sending for one instrument')], default='full', max_length=4, verbose_name='allows')),
                ('instrument', models.CharField(blank=True, help_text='Its code, for a token that only sends.', max_length=30)),
                ('expires_at', models.DateTimeField(blank=True, help_text='Never, if left empty.', null=True, verbose_name='expires')),
                ('revoked', models.BooleanField(default=False, editable=False)),
                ('created_by', models.ForeignKey(db_index=False, editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('made_with', models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='made', to='accounts.token')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tokens', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'API token',
            },
        ),
        migrations.AddConstraint(
            model_name='user',
            constraint=models.UniqueConstraint(django.db.models.functions.text.Lower('username'), name='user_name_in_any_case', violation_error_message='This user name is taken.'),
        ),
        migrations.AddConstraint(
            model_name='token',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('scope', 'send'), models.Q(('instrument', ''), _negated=True)), models.Q(models.Q(('scope', 'send'), _negated=True), ('instrument', '')), _connector='OR'), name='sending_token_has_instrument', violation_error_message='A token that only sends needs an instrument, and no other token has one.'),
        ),
    ]
