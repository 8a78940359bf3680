"""For migrations."""

from typing import Any

from django.db.migrations import AlterField


class WidenField(AlterField):
    """A greater `max_length`. SQLite enforces none, and would copy the whole table for it."""

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        if schema_editor.connection.vendor != "sqlite":
            super().database_forwards(app_label, schema_editor, from_state, to_state)
