"""R at a specification's limit."""

from analysis.determination import Basis
from analysis.tables.d2163 import precision


def reproducibility(_: object, component: str, basis: Basis | None, level: float) -> dict[str, float]:
    stated = precision(component, level) if basis == Basis.VOL else None
    return {"": stated[1]} if stated else {}
