"""Results from other apparatus: from what was typed to a determination, and from that to what a verdict takes."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.methods.method import Method
from analysis.properties.catalogue import Kind, Property, describe
from analysis.settings import setting
from analysis.specification import Limit, TypedResult, described_by, key_of, read_figure, squeezed, unit_of

KEY = "typed"
MAX_ROWS, MAX_TEXT = 100, 200
_BASES = {basis.unit: basis for basis in Basis}


@dataclass(frozen=True)
class Reading:
    """One row as it is typed. Once it is `understood`, `test` is its name and `key` that of the limits on it."""

    test: str = setting("Test")
    result: str = setting("Result", "")
    unit: str = setting("Unit", "")
    method: str = setting("Method", "", help="Such as ASTM D1838.")
    reproducibility: float | None = setting("R", None, help="For a guarded rule: the method's R at the limit.")


@dataclass(frozen=True)
class Readings:
    """A result's inputs, by the key that a limit on each would have."""

    rows: dict[str, Reading]


def _unit(row: Reading, described: Property, expected: Sequence[str]) -> str:
    if not row.unit and len(expected) == 1:
        return expected[0]
    if not expected:
        return row.unit
    for unit in expected:
        if squeezed(row.unit) in (squeezed(unit), squeezed(unit.removeprefix("liquid"))):
            return unit
    needed = f"in {' or '.join(expected)}" if any(expected) else "with no unit"
    raise InputError(f"{described.label}: give the result {needed}. Units are not converted.")


def _understood(row: Reading, key: str, limits: Sequence[Limit]) -> Reading:
    own = [limit for limit in limits if limit.property == key]
    known = describe(key)
    described = known or (described_by(own[0]) if own else Property(row.test, kind=Kind.TEXT))
    if max(map(len, (row.test, row.result, row.unit, row.method))) > MAX_TEXT:
        raise InputError(f"{described.label[:40]}: an entry holds at most {MAX_TEXT} characters.")
    if not row.method:
        raise InputError(f"{described.label}: name the method, which the certificate must state.")
    usual = list(_BASES) if described.kind is Kind.AMOUNT else [known.unit] if known else []
    unit = _unit(row, described, list(dict.fromkeys(map(unit_of, own))) or usual)
    text = row.result
    try:
        figure = read_figure(text.casefold().replace("less than", "<"), described)
        text = text if described.kind is Kind.RATING else f"{figure.sign}{figure.number:f}"
    except InputError:
        if described.kind is not Kind.TEXT:
            raise
    TypedResult(key, text, row.method, _BASES.get(unit), row.reproducibility)  # Refuses what could not be judged.
    return replace(row, test=own[0].label or described.label if own else described.label, result=text, unit=unit)


def understand(rows: Sequence[Reading], limits: Sequence[Limit]) -> Readings:
    """Check and tidy what was typed. A row with no result is a test that was not made."""
    if len(rows) > MAX_ROWS:
        raise InputError(f"At most {MAX_ROWS} results can be typed for one sample.")
    found: dict[str, Reading] = {}
    for row in (row for row in rows if row.result):
        key = key_of(row.test, limits)
        if key in found:
            raise InputError(f"{found[key].test} has two results. Keep one.")
        found[key] = _understood(row, key, limits)
    if not found:
        raise InputError("Type at least one result.")
    return Readings(found)


def _quantity(key: str, row: Reading) -> Quantity:
    quantity = Quantity(row.test, None, row.unit, row.result, R=row.reproducibility, source=row.method)
    described = describe(key) or Property(row.test)
    if described.kind in (Kind.NUMBER, Kind.AMOUNT):
        with suppress(InputError):  # A test of the lab's own may have a worded result.
            figure = read_figure(row.result, described)
            if not figure.sign:
                return replace(quantity, value=float(figure.number))
            state = State.BELOW_LIMIT if figure.sign in "<≤" else State.MEASURED
            return replace(quantity, state=state, extra={"limit": float(figure.number)})
    return quantity


def calculate(_: None, readings: Readings) -> Determination:
    return Determination(KEY, None, {key: _quantity(key, row) for key, row in readings.rows.items()})


def as_typed_results(found: Determination, limits: Sequence[Limit]) -> list[TypedResult]:
    """The results that are in their limit's unit, which may have changed since they were typed."""
    return [
        TypedResult(limit.property, quantity.reported, quantity.source, limit.basis, quantity.R)
        for limit in limits
        if (quantity := found.components.get(limit.property)) and quantity.unit == unit_of(limit)
    ]


METHOD = Method(
    key=KEY,
    title="Tests on other apparatus",
    citation="",
    technique="typed",
    input_type=Readings,
    calculate=calculate,
    as_typed_results=as_typed_results,
)
