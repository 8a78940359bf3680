"""Starting the demo: seeding it the first time, and giving its users the password each time."""

from django.apps import apps
from django.contrib.auth.hashers import make_password
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.models import Lab
from lims.demo import seed
from lims.demo.lab import USERS


def create_tables() -> None:
    """In an empty database, straight from the models: the migrations take seconds to arrive at the same tables."""
    if connection.introspection.table_names():
        return
    migrations = MigrationLoader(None).graph.nodes
    applied = MigrationRecorder.Migration
    with connection.constraint_checks_disabled(), writing():
        with connection.schema_editor() as editor:
            for model in (applied, *apps.get_models()):
                editor.create_model(model)
        applied.objects.bulk_create(applied(app=app, name=name) for app, name in migrations)
        emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)


def start_demo(password: str, url: str) -> None:
    lab = Lab.objects.first()
    if lab is None:
        print("Simulating a lab…", flush=True)
        seed(password, url)
        return
    if not lab.is_demo:
        raise InputError(f"This is the real lab “{lab}”, and the demo does not mix with it. Give another --data-dir.")
    records.update(lab, by=None, url=url)
    hashed = make_password(password)
    for user in User.objects.filter(username__in=USERS):
        records.update(user, by=None, action="user.password_set", password=hashed)
