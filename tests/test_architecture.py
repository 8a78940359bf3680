"""What docs/architecture.md says of the code."""

import ast
import re
from pathlib import Path

from analysis.methods.registry import methods

ROOT = Path(__file__).resolve().parents[1]
MANUAL = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
# Worked examples and simulated instruments are each of one method by their nature.
MAY_NAME_A_METHOD = ("analysis/methods/", "analysis/tables/", "analysis/examples/", "instruments/examples.py")
MAY_NAME_A_METHOD += ("instruments/simulator/", "lims/demo/")
# The same words in other senses: a kind of product, and a time that was typed in.
HOMONYMS = {("lims/clients/models.py", "natural-gas"), ("lims/runs/times.py", "typed")}


def parsed(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def test_no_code_outside_its_own_package_names_a_method():
    """import-linter holds the same of imports."""
    keys, found = set(methods()), set()
    for path in (path for package in ("analysis", "instruments", "lims") for path in (ROOT / package).rglob("*.py")):
        name = path.relative_to(ROOT).as_posix()
        if not name.startswith(MAY_NAME_A_METHOD) and "/migrations/" not in name:
            texts = {node.value for node in ast.walk(parsed(path)) if isinstance(node, ast.Constant)}
            found |= {(name, key) for key in keys & texts}
    assert found == HOMONYMS


def test_each_name_that_the_manual_links_is_defined_in_that_file():
    links = re.findall(r"\[`(?:\w+\.)?(\w+)`\]\(\.\./([\w/]+\.py)\)", MANUAL)
    assert len(links) > 30
    for name, path in links:
        defined = {getattr(node, "name", getattr(node, "id", "")) for node in ast.walk(parsed(ROOT / path))}
        assert name in defined, f"{path} has no {name}"


def test_the_glossary_has_each_term_once_and_in_order():
    terms = re.findall(r"^\| \*\*(.+?)\*\*", (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert len(terms) > 30
    assert terms == sorted(set(terms), key=str.casefold)
