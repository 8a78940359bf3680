"""R at a specification's limit."""

from analysis.components import COMPONENTS, UNIDENTIFIED
from analysis.determination import Basis, Determination
from analysis.methods.gc import GcInput
from analysis.methods.iso7941.precision import LOWEST_MASS_PCT, precision
from analysis.methods.iso7941.settings import Iso7941Settings
from analysis.methods.lpg.product import product_type


def reproducibility(settings: Iso7941Settings, component: str, basis: Basis | None, level: float) -> dict[str, float]:
    if basis != Basis.MASS or component not in COMPONENTS or component == UNIDENTIFIED or level < LOWEST_MASS_PCT:
        return {}
    return {product: row[1] for product in ("propane", "butane") if (row := precision(settings, product, level))}


def precision_product(settings: Iso7941Settings, given: GcInput, found: Determination, _: str) -> str:
    return given.evidence.product or settings.product or product_type(found.bases[Basis.MASS])
