from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate, pre_migrate

from lims.core.discovery import import_all


class CoreConfig(AppConfig):
    name = "lims.core"

    def ready(self) -> None:
        from lims.core import planner, triggers

        # Altering a table on SQLite silently drops its triggers, so they are laid anew after every migration.
        pre_migrate.connect(triggers.remove, sender=self)
        post_migrate.connect(triggers.install, sender=self)
        post_migrate.connect(planner.fix_statistics, sender=self)
        connection_created.connect(planner.set_costs)
        import_all("hooks")
        import_all("jobs")
