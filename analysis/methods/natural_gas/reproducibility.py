"""R at a specification's limit."""

from analysis.components import COMPONENTS
from analysis.determination import Basis, Determination
from analysis.evaluation.criteria import limits
from analysis.methods.gc import GcInput
from analysis.methods.natural_gas.settings import NaturalGasInput, NaturalGasSettings


def reproducibility(
    settings: NaturalGasSettings, component: str, basis: Basis | None, level: float
) -> dict[str, float]:
    big_r = limits(settings.bands, component, level)[1] if basis == Basis.MOL and component in COMPONENTS else None
    return {"": big_r} if big_r else {}


def precision_product(settings: NaturalGasSettings, given: GcInput, _: Determination, component: str) -> str | None:
    """The GC's precision says nothing of what other apparatus measured."""
    own = given.elsewhere if isinstance(given, NaturalGasInput) else ()
    return None if any(other.component == component for other in (*settings.elsewhere, *own)) else ""
