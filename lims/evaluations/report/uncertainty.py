"""How the uncertainties were derived (8.3.6, 8.4)."""

from collections.abc import Mapping

from analysis.components import label, report_order
from analysis.evaluation.catalogue import TESTS
from analysis.evaluation.equations import Propagation
from lims.core.documents.blocks import Block, Folded, Table, Text
from lims.evaluations.report import tables
from lims.evaluations.report.cells import AMOUNT_PLACES, by_gas, fixed
from lims.evaluations.workings import Study

_LINEAR = (
    "U(x), of the raw amount, joins the uncertainty of the calibration gas and the repeatability of the areas in "
    "the calibration and in the test (equation 11). U95 of the normalised amount is by equation 12, that of the "
    "heating value by 8.3.7, and that of the other properties by equation 5. “With cov.” carries the same inputs "
    "through the normalisation with covariance."
)
_POLYNOMIAL = (
    "A polynomial response takes the place of equation 11 as follows. The function f(x) = c0 + c1·x + c2·x² + c3·x³ "
    "(equation 7) is fitted by least squares to each calibration gas's certified amount y(j) and mean area A(j), with "
    "weights of n / y(j)² for n runs. A component with too few different amounts gets a lower degree.",
    "The amount x solves f(x) = A, the test gas's mean area. With the slope f′ = c1 + 2·c2·x + 3·c3·x², "
    "∂x/∂A = 1 / f′. If w(j) is the change of the fitted area at x for a unit change of A(j), then "
    "∂x/∂A(j) = −w(j) / f′(x) and ∂x/∂y(j) = w(j) · f′(y(j)) / f′(x).",
    "By equation 5, U(x)² = [r(A) / f′]² + Σ [∂x/∂y(j) · U(y(j))]² + Σ [∂x/∂A(j) · r(A(j))]². The tables give the root "
    "of each of these three terms in mol %, for the first block of each gas. Equation 12 follows as before.",
)


def uncertainty(study: Study) -> list[Block]:
    """The steps of equations 11 and 12 for each gas, in the baseline or else in the first test that ran it."""
    shown: dict[str, Block] = {}
    for key in TESTS:
        for gas, by_gc in by_gas(study, key).items():
            shown.setdefault(gas, Folded(f"{gas}: {TESTS[key].title.lower()}", tables.uncertainty_tables(by_gc)))
    return [Text(_LINEAR), *shown.values(), *_polynomials(study)]


def _polynomials(study: Study) -> list[Block]:
    shown: dict[tuple[str, str], Block] = {}
    for name, gc in study.outcome.gcs.items():
        for key, block in ((key, block) for key, test in gc.tests.items() for block in test.blocks):
            if block.propagation and (name, block.gas) not in shown:
                source = f"{TESTS[key].title}, {block.name}, calibrated with {', '.join(block.calibration_gases)}."
                parts = [Text(source, small=True), *_steps(block.propagation)]
                shown[name, block.gas] = Folded(f"{block.gas} on {name}: through the polynomial", parts)
    return [*map(Text, _POLYNOMIAL), *shown.values()] if shown else []


def _steps(propagation: Mapping[str, Propagation]) -> list[Block]:
    rows = {label(c): propagation[c] for c in sorted(propagation, key=report_order)}
    count = max(len(steps.coefficients) for steps in rows.values())
    functions = [
        (name, *(f"{c:.7g}" for c in (*steps.coefficients, 0, 0)[:count]), f"{steps.area:.7g}", f"{steps.slope:.7g}")
        for name, steps in rows.items()
    ]
    terms = [
        (
            name,
            fixed(steps.amount, AMOUNT_PLACES),
            *(
                fixed(u95, AMOUNT_PLACES + 1)
                for u95 in (steps.from_area, steps.from_certificates, steps.from_calibration_areas, steps.u95)
            ),
        )
        for name, steps in rows.items()
    ]
    return [
        Table(
            ("Component", *(f"c{n}" for n in range(count)), "Area, A", "Slope, f′"),
            functions,
            groups=[("", 1), ("Response function", count), ("At the test gas", 2)],
        ),
        Table(
            ("Component", "Raw, x", "Its area", "Certificates", "Calibration areas", "U(x)"),
            terms,
            groups=[("", 2), ("Uncertainty from", 3), ("", 1)],
        ),
    ]
