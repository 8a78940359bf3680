"""`gaslims serve` and `gaslims demo`."""

import secrets
import signal
import socket
import sys
from contextlib import AbstractContextManager, nullcontext
from typing import Annotated, Any

import typer

from analysis.errors import InputError
from instruments.limits import MAX_UPLOAD_BYTES, MB
from lims.cli.lab import DataDir, open_lab, show_progress, warm_up

Port = Annotated[int, typer.Option(min=1, max=65535)]
Host = Annotated[str, typer.Option(help="The address to listen on: 0.0.0.0 opens the lab to the network.")]
# Only the proxy can reach the port, so the last address in its header is the caller's.
_BEHIND_A_PROXY: dict[str, Any] = {
    "url_scheme": "https",
    "trusted_proxy": "*",
    "trusted_proxy_headers": "x-forwarded-for",
}


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that a second start fails before it touches the lab."""
    try:
        return socket.create_server((host, port), backlog=1024)
    except OSError as error:
        raise InputError(f"Cannot listen on {host}:{port} ({error.strerror}). Choose another --port.") from None


def _address(host: str, port: int) -> str:
    from django.conf import settings

    if settings.HTTPS:  # People come through the proxy.
        names = [name for name in settings.ALLOWED_HOSTS if name not in settings.LOOPBACK_HOSTS]
        return f"https://{names[0] if names else 'localhost'}"
    return f"http://{socket.gethostname() if host == '0.0.0.0' else host}:{port}"


def _have_to_oneself() -> AbstractContextManager[object]:
    """A server that runs the jobs itself, or that migrates SQLite, must be the only one. A crash frees the lock."""
    from django.conf import settings
    from django.db import connection
    from filelock import FileLock, Timeout

    if settings.REDIS_URL and connection.vendor == "postgresql":
        return nullcontext()
    try:
        return FileLock(settings.DATA_DIR / "server.lock").acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"Another server is running on {settings.DATA_DIR}. Use that one, stop it, or give another --data-dir."
        ) from None


def _upgrade() -> None:
    from lims.operations.upgrade import upgrade

    if backup := upgrade(track=show_progress):
        print(f"The lab was upgraded. As it was before, it is in {backup}")


def _run(listener: socket.socket, greeting: str) -> None:
    import waitress
    from django.conf import settings
    from django.db import connection

    from lims.cli.refusals import shape_refusals
    from lims.core.workers.threads import JobThreads
    from lims.operations.jobs import schedule_pruning
    from lims.wsgi import application

    warm_up()
    schedule_pruning()
    connection.close()
    if not settings.REDIS_URL:
        JobThreads().start()
    shape_refusals()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # waitress then lets the requests under way end.
    print(greeting, flush=True)
    waitress.serve(
        application,
        sockets=[listener],
        threads=8,
        max_request_body_size=MAX_UPLOAD_BYTES + 10 * MB,
        ident="",
        **(_BEHIND_A_PROXY if settings.HTTPS else {}),
    )


def serve(port: Port = 8000, data_dir: DataDir = None, host: Host = "127.0.0.1") -> None:
    """Run a real lab. The first start leads to creating its administrator."""
    listener = _listen(host, port)
    open_lab(data_dir)
    from django.conf import settings

    from lims.accounts.models import User
    from lims.accounts.views import setup_code

    with _have_to_oneself():
        _upgrade()
        address = _address(host, port)
        first = "" if User.objects.exists() else f"\nSet it up at {address}/setup/?code={setup_code()}"
        _run(listener, f"gaslims is at {address}, with its data in {settings.DATA_DIR}{first}")


def demo(
    port: Port = 8000,
    data_dir: DataDir = None,
    password: Annotated[str | None, typer.Option(help="For all four users. Default: a new random one.")] = None,
    host: Host = "127.0.0.1",
) -> None:
    """Run a simulated lab, with the users analyst, supervisor, admin and client."""
    listener = _listen(host, port)
    open_lab(data_dir, "demo")
    from lims.demo.start import start_demo

    with _have_to_oneself():
        _upgrade()
        address, password = _address(host, port), password or secrets.token_urlsafe(9)
        start_demo(password, address)
        _run(listener, f"The demo is at {address}\nUsers: analyst, supervisor, admin, client\nPassword: {password}")
