"""The default figures of control charts, laid out for comparing with ASTM D6299."""

from dataclasses import fields

from analysis.qc.limits import D2
from analysis.qc.settings import DEFAULT_POLICY, DEFAULT_RULES
from analysis.tables.registry import Rows
from analysis.uncertainty import PRECISION_FACTOR


def rows(key: str) -> Rows:
    defaults = [(f.metadata["label"], f.default) for each in (DEFAULT_POLICY, DEFAULT_RULES) for f in fields(each)]
    return (
        ("Figure", "Value"),
        ("Mean moving range, σ", f"{D2:g}"),
        ("Site precision R′, σ", f"{PRECISION_FACTOR:g}"),
        *((label, f"{value:g}") for label, value in defaults if type(value) in (int, float)),
    )
