from functools import cache

from analysis.determination import Basis
from analysis.methods.defined.calculation import Entry, calculate, precision_at
from analysis.methods.defined.definition import Definition
from analysis.methods.method import Method

BENCH = "bench"  # The technique of every test that a lab defines, and the kind of the one instrument that runs them.


def _reproducibility(definition: Definition, quantity: str, _: Basis | None, level: float) -> dict[str, float]:
    big_r = precision_at(definition.reproducibility, level) if quantity == definition.key else None
    return {} if big_r is None else {"": big_r}


@cache
def defined_method(code: str) -> Method:
    """All but its code is in its settings, and so has versions."""
    return Method(
        key=code,
        title=code,
        citation="",
        technique=BENCH,
        input_type=Entry,
        calculate=calculate,
        settings_type=Definition,
        reproducibility=_reproducibility,
        expects_qc=False,
    )
