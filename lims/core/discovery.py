"""Finding the modules in which apps declare their hooks, jobs, resources and routes."""

import inspect
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType

from django.apps import apps
from django.conf import settings


def import_all(name: str) -> list[ModuleType]:
    """The module of this name in each app, and in each of an app's subpackages, in the order of `LAB_APPS`."""
    found = []
    for app in settings.LAB_APPS:
        folder = Path(apps.get_app_config(app.rpartition(".")[2]).path)
        for file in (*folder.glob(f"{name}.py"), *sorted(folder.glob(f"*/{name}.py"))):
            found.append(import_module(".".join([app, *file.relative_to(folder).with_suffix("").parts])))
    return found


def position(function: Callable[..., object]) -> tuple[int, str, int]:
    """By app, module and line. What apps register is called in this order, whichever was imported first."""
    app = ".".join(function.__module__.split(".")[:2])
    rank = settings.LAB_APPS.index(app) if app in settings.LAB_APPS else len(settings.LAB_APPS)
    return rank, function.__module__, inspect.unwrap(function).__code__.co_firstlineno
