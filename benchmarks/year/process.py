"""Each year is played in a process and a lab of its own. Django can be loaded only once that lab has its folder."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from lims.cli.lab import open_lab


def play_in_a_new_lab(*arguments):
    for service in ("DATABASE_URL", "REDIS_URL", "GASLIMS_S3_BUCKET"):
        os.environ.pop(service, None)
    with TemporaryDirectory() as folder:
        open_lab(Path(folder))
        from django.db import connection

        from benchmarks.year.play import play
        from lims.operations.upgrade import upgrade

        upgrade()
        connection.cursor().execute("PRAGMA synchronous=OFF")
        try:
            return play(*arguments)
        finally:
            connection.close()
