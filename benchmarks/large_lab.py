"""Pages of a large lab beside those of a small one: `python -m benchmarks.large_lab`. See docs/scale.md."""

import argparse
import os
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from math import ceil
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import psycopg

from benchmarks.machine import reporting_steal
from lims.cli.lab import open_lab, warm_up

SMALL = 1000
LIMIT_MS, LIMIT_RATIO = 100, 1.5


def prepare(folder: Path, url: str, samples: int) -> list[str]:
    """Open a lab in this process, fill it unless it is filled, and name the pages."""
    os.environ.update(DATABASE_URL=url, REDIS_URL="")
    open_lab(folder)
    from django.conf import settings

    from benchmarks.large import history, pages, schema

    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # The target leaves hashing out.
    schema.follow_the_models()
    if not (folder / "filled").exists():
        start = time.monotonic()
        history.fill(samples)
        (folder / "filled").touch()
        print(f"Filled {folder.name} in {time.monotonic() - start:.0f} s", flush=True)
    warm_up()
    return [*pages.addresses(), pages.APPROVAL]


def milliseconds(name: str) -> float:
    from benchmarks.large import pages

    return pages.milliseconds(name)


def _on_server(server: str, *statements: str) -> None:
    with psycopg.connect(server, autocommit=True) as connection:
        for statement in statements:
            connection.execute(statement)


@contextmanager
def lab(root: Path, server: str, samples: int, *, keep: bool) -> Iterator[tuple[ProcessPoolExecutor, list[str]]]:
    """A process with a lab open in it. On a PostgreSQL server the lab's database is `large_lab_<samples>`."""
    folder, name = root / f"{'postgresql' if server else 'sqlite'}-{samples}", f"large_lab_{samples}"
    url, drop = server and urlsplit(server)._replace(path=f"/{name}").geturl(), f"DROP DATABASE IF EXISTS {name}"
    if not (folder / "filled").exists():
        for left_over in folder.glob("lab.sqlite3*"):
            left_over.unlink()
        if server:
            _on_server(server, drop, f"CREATE DATABASE {name} TEMPLATE template0 LC_COLLATE 'C'")
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        yield process, process.submit(prepare, folder, url, samples).result()
    if server and not keep:
        _on_server(server, drop)


def p95(times: list[float]) -> float:
    return sorted(times)[ceil(0.95 * len(times)) - 1]


@reporting_steal()
def compare(root: Path, server: str, samples: int, options: argparse.Namespace) -> None:
    """Requests go to the two labs in turn, so that whatever else the machine does falls on both."""
    keep = bool(options.keep)
    with lab(root, server, SMALL, keep=keep) as (small, names), lab(root, server, samples, keep=keep) as (large, _):
        print(f"\n{'PostgreSQL' if server else 'SQLite'}, ms{SMALL:>36,}{samples:>16,}")
        print(f"{'':38}{'median':>8}{'p95':>8}{'median':>8}{'p95':>8}{'ratio':>8}")
        for name in (name for name in names if options.only in name):
            rounds = [
                [process.submit(milliseconds, name).result() for process in (small, large)]
                for _ in range(1 + options.repeats)
            ]
            few, many = map(list, zip(*rounds[1:], strict=True))
            ratio = median(many) / median(few)
            figures = "".join(f"{figure:8.1f}" for figure in (median(few), p95(few), median(many), p95(many)))
            missed = "  missed" if p95(many) > LIMIT_MS or ratio > LIMIT_RATIO else ""
            print(f"{name:38}{figures}{ratio:8.2f}{missed}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", default="", help="a server on which databases may be made")
    parser.add_argument("--postgres-samples", type=int, default=1_000_000)
    parser.add_argument("--sqlite-samples", type=int, default=100_000, help="0 leaves SQLite out")
    parser.add_argument("--keep", metavar="FOLDER", type=Path, help="keep the labs, and use those kept before")
    parser.add_argument("--repeats", type=int, default=20)
    parser.add_argument("--only", default="", help="the pages with this in their names")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        root = options.keep or Path(scratch)
        if options.sqlite_samples:
            compare(root, "", options.sqlite_samples, options)
        if options.postgres:
            compare(root, options.postgres, options.postgres_samples, options)


if __name__ == "__main__":
    main()
