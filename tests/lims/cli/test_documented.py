import re
from importlib import import_module
from pathlib import Path

import pytest
import typer

PAGE = Path(__file__).parents[3] / "docs" / "commands.md"


@pytest.mark.parametrize("name", ["read", "integrate", "quantify", "sulphur", "properties", "chart"])
def test_a_calculator_has_the_options_that_the_manual_promises_and_no_others(name):
    app = typer.Typer(add_completion=False)
    app.command()(getattr(import_module(f"lims.cli.{name}"), name))
    options = {flag for param in typer.main.get_command(app).params for flag in param.opts if flag.startswith("--")}
    (row,) = (line for line in PAGE.read_text(encoding="utf-8").splitlines() if line.startswith(f"| `{name}` |"))
    assert options == {"--json", *re.findall(r"`(--[\w-]+)`", row)}
