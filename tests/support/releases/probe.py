"""Prints as JSON the commands and the jobs of the checkout on PYTHONPATH. It names none of that checkout's parts."""

import json
import os
import runpy
import sys
from unittest.mock import patch

import django
import typer


def _parameters(command):
    """Options by each of their flags, and arguments by their position."""
    found, position = {}, 0
    for parameter in command.params:
        names = [*parameter.opts, *parameter.secondary_opts]
        if parameter.param_type_name == "argument":
            names = [f"argument {(position := position + 1)}"]
        choices = parameter.type_descriptor.choices
        facts = {
            "required": parameter.required,
            "type": "a flag" if getattr(parameter, "is_flag", False) else "a value",
            "choices": choices and [str(getattr(choice, "value", choice)) for choice in choices],
        }
        found |= dict.fromkeys(names, facts)
    return found


def commands():
    with patch.object(typer.Typer, "__call__", autospec=True) as call:
        runpy.run_module("lims.cli", run_name="__main__")
    group = typer.main.get_command(call.call_args.args[0])
    named = {f"gaslims {name}": command for name, command in group.commands.items()}
    return {name: _parameters(command) for name, command in {"gaslims": group, **named}.items()}


def jobs():
    """Whatever can be enqueued, in the modules that are loaded when Django starts."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "lims.settings"
    django.setup()
    ours = [module for name, module in list(sys.modules.items()) if name.startswith("lims.")]
    return sorted({each.name for module in ours for each in vars(module).values() if hasattr(type(each), "enqueue")})


if __name__ == "__main__":
    print(json.dumps({"jobs": jobs(), "commands": commands()}))
